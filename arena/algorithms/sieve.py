"""Sieve-Streaming."""

import math
from typing import Annotated

from arena import Between, Rules, Solution, StreamingSubmodular


class Sieve(StreamingSubmodular):
    """For each guess v of OPT, takes e when its gain is at least (v/2 − f(S)) / (k − |S|).

    The guesses are the powers of 1 + `epsilon` in [m, 2km], where m is the largest singleton so
    far. It has 1/2 − `epsilon` in any order.

    From Badanidiyuru, Mirzasoleiman, Karbasi and Krause, "Streaming Submodular Maximization:
    Massive Data Summarization on the Fly".
    """

    epsilon: Annotated[float, Between(0.001, 1)] = 0.1

    def guarantee(self, rules: Rules) -> float | None:
        return 1 / 2 - self.epsilon if self.epsilon < 1 / 2 else None

    def start(self) -> None:
        self.m = 0.0
        self.sieves: dict[float, Solution] = {}

    def on_element(self, e: int) -> None:
        self.sift(e, self.ctx.oracle.value([e]))

    def sift(self, e: int, alone: float) -> None:
        """Offers every sieve the current element, whose value on its own is `alone`."""
        k = self.ctx.k
        if alone > self.m:
            self.m = alone
            self.move_to(powers(1 + self.epsilon, self.m, 2 * k * self.m))
        for v, s in self.sieves.items():
            places, needed = k - len(s), v / 2 - s.value
            # No gain exceeds the element's value alone, which saves many a query.
            may_pass = places > 0 and alone * places >= needed
            if may_pass and s.gain(e) * places >= needed and self.ctx.memory.try_keep(e):
                s.add(e)

    def finish(self) -> list[int]:
        return list(max(self.sieves.values(), key=lambda s: s.value, default=()))

    def move_to(self, guesses: list[float]) -> None:
        """A new guess starts empty, and what only the old ones held is let go."""
        self.sieves = {v: self.sieves.get(v, self.ctx.oracle.solution()) for v in guesses}
        for e in set(self.ctx.memory).difference(*self.sieves.values()):
            self.ctx.memory.drop(e)


def powers(base: float, least: float, most: float) -> list[float]:
    """The powers of `base` from `least` to `most`, with a margin for rounding."""
    lowest = math.ceil(math.log(max(least, 1e-300), base) - 1e-9)
    highest = math.floor(math.log(most, base) + 1e-9)
    return [base**j for j in range(lowest, highest + 1)]
