"""`sieve-plus`, compiled."""

import numpy as np

from arena.algorithms.kernels.guesses import new_rungs
from arena.algorithms.kernels.ledger import arrive
from arena.algorithms.kernels.sieve import SieveKernel, Sieves, move_guesses
from arena.algorithms.kernels.solutions import Solutions, add, gain, singleton
from arena.core.arrays import Floats
from arena.core.compiled import routine, step
from arena.problems.base.game import Batch


class SievePlusKernel(SieveKernel):
    def start(self) -> None:
        base = 1.0 + self.algorithm.epsilon
        self.sieves = Sieves(self.k, base, new_rungs(base, 2 * self.k * base), np.zeros(1))
        self._best = np.zeros(1)

    def run(self, batch: Batch) -> None:
        solutions = self.solutions(len(self.sieves.guesses))
        _sift(self.sieves, self._best, solutions, batch.first, batch.stop)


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


KERNEL, MIRRORS = SievePlusKernel, "eb222bc6ebc9"
