"""SALSA."""

import math
from typing import Annotated

from arena import Between, Rules, Solution, StreamingSubmodular


class Salsa(StreamingSubmodular):
    """For each guess v of OPT, fills three sets, whose thresholds change with the position.

    Each of `fixed`, `high_low` and `dense` is an early threshold, the share of the stream for
    which it holds, and a late threshold, in units of v/k. The guesses are those of `sieve`.

    After Norouzi-Fard, Tarnawski, Mitrović, Zandieh, Mousavifar and Svensson, "Beyond
    1/2-Approximation for Submodular Maximization on Massive Data Streams". The constants are
    practical ones, and were not checked against that paper. They are the defaults of a third
    party's code (github.com/sbuschjaeger/SubmodularStreamingMaximization), but that divides by the
    late 0.2 of `dense`, where this multiplies: `dense=[10,0.8,5]` is its reading.
    """

    epsilon: Annotated[float, Between(0.001, 1)] = 0.1
    fixed: tuple[float, ...] = (2 / 3, 1, 2 / 3)
    high_low: tuple[float, ...] = (0.55, 0.1, 0.475)
    dense: tuple[float, ...] = (10, 0.8, 0.2)

    def declines(self, rules: Rules) -> str | None:
        schedules = self.fixed, self.high_low, self.dense
        are_numbers = (isinstance(x, int | float) and 0 <= x < 1e100 for s in schedules for x in s)
        if all(are_numbers) and all(len(s) == 3 for s in schedules):
            return None
        return "fixed, high_low and dense are three finite, non-negative numbers each"

    def start(self) -> None:
        self.m = 0.0
        self.sets: dict[float, list[Solution]] = {}

    def on_element(self, e: int) -> None:
        k, alone = self.ctx.k, self.ctx.oracle.value([e])
        if alone > self.m:
            self.m = alone
            self.move_to(powers(1 + self.epsilon, self.m, 2 * k * self.m))
        for which, (early, share, late) in enumerate((self.fixed, self.high_low, self.dense)):
            factor = (early if e < share * self.ctx.horizon else late) / k
            for v, sets in self.sets.items():
                s, threshold = sets[which], factor * v
                # No gain exceeds the element's value alone, which saves many a query.
                may_pass = len(s) < k and alone >= threshold
                if may_pass and s.gain(e) >= threshold and self.ctx.memory.try_keep(e):
                    s.add(e)

    def finish(self) -> list[int]:
        return list(max(self.all_sets(), key=lambda s: s.value, default=()))

    def all_sets(self) -> list[Solution]:
        return [s for sets in self.sets.values() for s in sets]

    def move_to(self, guesses: list[float]) -> None:
        """A new guess starts empty, and what only the old ones held is let go."""
        empty = self.ctx.oracle.solution
        self.sets = {v: self.sets.get(v) or [empty(), empty(), empty()] for v in guesses}
        for e in set(self.ctx.memory).difference(*self.all_sets()):
            self.ctx.memory.drop(e)


def powers(base: float, least: float, most: float) -> list[float]:
    """The powers of `base` from `least` to `most`, with a margin for rounding."""
    lowest = math.ceil(math.log(max(least, 1e-300), base) - 1e-9)
    highest = math.floor(math.log(most, base) + 1e-9)
    return [base**j for j in range(lowest, highest + 1)]
