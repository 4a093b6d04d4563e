"""Marking-Greedy."""

import math
from typing import Annotated

from arena import Between, OnlineMatching, Rules


class MarkingGreedy(OnlineMatching):
    """Leaves out some edges of an early greedy matching, and later takes their wings.

    In the first `prefix` of the stream (by time, where there is one) it builds a virtual greedy
    matching T, and accepts each of its edges with probability `keep`. After that it accepts an
    edge when both ends are free and exactly one is in T. It does all this with `probability`,
    and is plain greedy otherwise, which alone proves (1 − probability) / 2.

    After Guruganesh and Singla, "Online Matroid Intersection: Beating Half for Random Arrival".
    The rule and its constants are a reconstruction that was not checked against that paper.
    """

    probability: Annotated[float, Between(0, 1)] = 0.0018
    prefix: Annotated[float, Between(0, 1)] = 0.07
    keep: Annotated[float, Between(0, 1)] = 0.64

    def guarantee(self, rules: Rules) -> float | None:
        return (1 - self.probability) / 2 or None

    def start(self) -> None:
        self.marking = self.toss(self.probability)
        self.early_edges = math.ceil(self.prefix * self.ctx.horizon - 1e-9)
        self.arrivals = 0
        self.matched: set[int] = set()
        self.in_t: set[int] = set()

    def on_edge(self, u: int, v: int) -> bool:
        self.arrivals += 1
        if u in self.matched or v in self.matched:
            return False
        if self.marking and self.is_early():
            if u in self.in_t or v in self.in_t:
                return False
            self.in_t |= {u, v}
            if not self.toss(self.keep):
                return False
        elif self.marking and (u in self.in_t) == (v in self.in_t):
            return False
        self.matched |= {u, v}
        return True

    def toss(self, probability: float) -> bool:
        return self.ctx.choose([probability, 1 - probability]) == 0

    def is_early(self) -> bool:
        time: float | None = self.ctx.time
        return self.arrivals <= self.early_edges if time is None else time < self.prefix
