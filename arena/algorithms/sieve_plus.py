"""Sieve-Streaming++."""

import numpy as np

from arena.algorithms.guesses import new_rungs
from arena.algorithms.sieve import Sieve, Sieves, move_guesses
from arena.core.arrays import Floats, Ints
from arena.core.compiled import routine, step
from arena.core.ledger import arrive
from arena.problems.submodular.oracle.oracle import solutions_of
from arena.problems.submodular.oracle.solutions import Solutions, add, gain, singleton


class SievePlus(Sieve):
    """For each fixed threshold, takes e when its gain reaches it.

    The thresholds are the powers of 1 + `epsilon` from max(best value, m) / (2k(1 + `epsilon`))
    to m, the largest singleton so far. It has 1/2 − `epsilon` in any order, with O(k/ε) elements.

    From Kazemi, Mitrovic, Zadimoghaddam, Lattanzi and Karbasi, "Submodular Streaming in All Its
    Glory: Tight Approximation, Minimum Memory and Low Adaptive Complexity".
    """

    def start(self) -> None:
        k, base = self.ctx.k, 1.0 + self.epsilon
        self._sieves = Sieves(k, base, new_rungs(base, 2 * k * base), np.zeros(1))
        self._slots = len(self._sieves.guesses)
        self._best = np.zeros(1)

    def on_batch(self, first: int, stop: int, edges: Ints) -> None:
        _sift(self._sieves, self._best, solutions_of(self.ctx.oracle, self._slots), first, stop)


@step
def _sift(sieves: Sieves, best: Floats, solutions: Solutions, first: int, stop: int) -> None:
    for e in range(first, stop):
        arrive(solutions.ledger, e)
        alone, reached = singleton(solutions, e), 0.0
        if alone > sieves.largest[0]:
            sieves.largest[0] = alone
            _move_thresholds(sieves, best[0], solutions)
        for slot, threshold in enumerate(sieves.guesses):
            is_open = solutions.sizes[slot] < sieves.k and 0 < threshold <= alone
            if is_open and gain(solutions, slot, e) >= threshold and add(solutions, slot, e):
                reached = max(reached, solutions.values[slot])
        if reached > best[0]:
            best[0] = reached
            _move_thresholds(sieves, best[0], solutions)


@routine
def _move_thresholds(sieves: Sieves, best: float, solutions: Solutions) -> None:
    least = max(best, sieves.largest[0]) / (2 * sieves.k * sieves.base)
    move_guesses(sieves, solutions, 1, least, sieves.largest[0])
