"""SALSA."""

import numpy as np

from arena.algorithms.sieve import Sieves, move_guesses, new_sieves
from arena.core.arrays import Floats, Ints
from arena.core.compiled import step
from arena.core.entrants import Batched
from arena.core.ledger import arrive
from arena.core.parameters import Accuracy
from arena.core.rules import Rules
from arena.problems.submodular.entrants import StreamingSubmodular
from arena.problems.submodular.oracle.oracle import solutions_of
from arena.problems.submodular.oracle.solutions import Solutions, add, best_members, gain, singleton

_EARLY, _SWITCH, _LATE = range(3)


class Salsa(Batched, StreamingSubmodular):
    """For each guess v of OPT, fills three sets, whose thresholds change with the position.

    Each of `fixed`, `high_low` and `dense` is an early threshold, the share of the stream for
    which it holds, and a late threshold, in units of v/k. The guesses are those of `sieve`.

    After Norouzi-Fard, Tarnawski, Mitrović, Zandieh, Mousavifar and Svensson, "Beyond
    1/2-Approximation for Submodular Maximization on Massive Data Streams". The constants are
    practical ones, and were not checked against that paper. They are the defaults of a third
    party's code (github.com/sbuschjaeger/SubmodularStreamingMaximization), but that divides by the
    late 0.2 of `dense`, where this multiplies: `dense=[10,0.8,5]` is its reading.
    """

    epsilon: Accuracy = 0.1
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
        self._sieves = new_sieves(self.ctx.k, self.epsilon)
        self._schedules = np.array([self.fixed, self.high_low, self.dense], np.float64)
        self._schedules[:, _SWITCH] *= self.ctx.horizon
        self._slots = 3 * len(self._sieves.guesses)

    def on_batch(self, first: int, stop: int, edges: Ints) -> None:
        _sift(
            self._sieves, self._schedules, solutions_of(self.ctx.oracle, self._slots), first, stop
        )

    def answer(self) -> Ints:
        return best_members(solutions_of(self.ctx.oracle, self._slots), self._slots)


@step
def _sift(sieves: Sieves, schedules: Floats, solutions: Solutions, first: int, stop: int) -> None:
    for e in range(first, stop):
        arrive(solutions.ledger, e)
        alone = singleton(solutions, e)
        if alone > sieves.largest[0]:
            sieves.largest[0] = alone
            move_guesses(sieves, solutions, 3, alone, 2 * sieves.k * alone)
        for which in range(3):
            factor = schedules[which, _EARLY if e < schedules[which, _SWITCH] else _LATE] / sieves.k
            for rung, guess in enumerate(sieves.guesses):
                slot, threshold = 3 * rung + which, factor * guess
                is_open = guess > 0 and solutions.sizes[slot] < sieves.k and alone >= threshold
                if is_open and gain(solutions, slot, e) >= threshold:
                    add(solutions, slot, e)
