"""Sieve-Streaming++."""

import math
from typing import Annotated

from arena import Between, Rules, Solution, StreamingSubmodular


class SievePlus(StreamingSubmodular):
    """For each fixed threshold, takes e when its gain reaches it.

    The thresholds are the powers of 1 + `epsilon` from max(best value, m) / (2k(1 + `epsilon`))
    to m, the largest singleton so far. It has 1/2 − `epsilon` in any order, with O(k/ε) elements.

    From Kazemi, Mitrovic, Zadimoghaddam, Lattanzi and Karbasi, "Submodular Streaming in All Its
    Glory: Tight Approximation, Minimum Memory and Low Adaptive Complexity".
    """

    epsilon: Annotated[float, Between(0.001, 1)] = 0.1

    def guarantee(self, rules: Rules) -> float | None:
        return 1 / 2 - self.epsilon if self.epsilon < 1 / 2 else None

    def start(self) -> None:
        self.m = self.best = 0.0
        self.sieves: dict[float, Solution] = {}

    def on_element(self, e: int) -> None:
        alone, best_before = self.ctx.oracle.value([e]), self.best
        if alone > self.m:
            self.m = alone
            self.move_thresholds()
        for threshold, s in self.sieves.items():
            # No gain exceeds the element's value alone, which saves many a query.
            may_pass = len(s) < self.ctx.k and alone >= threshold
            if may_pass and s.gain(e) >= threshold and self.ctx.memory.try_keep(e):
                s.add(e)
                self.best = max(self.best, s.value)
        if self.best > best_before:
            self.move_thresholds()

    def finish(self) -> list[int]:
        return list(max(self.sieves.values(), key=lambda s: s.value, default=()))

    def move_thresholds(self) -> None:
        """A new threshold starts empty, and what only the old ones held is let go."""
        base = 1 + self.epsilon
        thresholds = powers(base, max(self.best, self.m) / (2 * self.ctx.k * base), self.m)
        self.sieves = {t: self.sieves.get(t, self.ctx.oracle.solution()) for t in thresholds}
        for e in set(self.ctx.memory).difference(*self.sieves.values()):
            self.ctx.memory.drop(e)


def powers(base: float, least: float, most: float) -> list[float]:
    """The powers of `base` from `least` to `most`, with a margin for rounding."""
    lowest = math.ceil(math.log(max(least, 1e-300), base) - 1e-9)
    highest = math.floor(math.log(most, base) + 1e-9)
    return [base**j for j in range(lowest, highest + 1)]
