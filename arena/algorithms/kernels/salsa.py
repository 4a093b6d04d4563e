"""`salsa`, compiled."""

import numpy as np

from arena.algorithms.kernels.base import OracleKernel
from arena.algorithms.kernels.guesses import rising
from arena.algorithms.kernels.ledger import arrive
from arena.algorithms.kernels.sieve import Sieves, move_guesses, new_sieves
from arena.algorithms.kernels.solutions import Solutions, add, gain, singleton
from arena.core.arrays import Floats, Ints
from arena.core.compiled import step
from arena.problems.base.game import Batch

_EARLY, _SWITCH, _LATE = range(3)


class SalsaKernel(OracleKernel):
    def start(self) -> None:
        salsa = self.algorithm
        self._sieves = new_sieves(self.k, salsa.epsilon)
        self._schedules = np.array([salsa.fixed, salsa.high_low, salsa.dense], np.float64)
        self._schedules[:, _SWITCH] *= self.announced.horizon

    def run(self, batch: Batch) -> None:
        solutions = self.solutions(3 * len(self._sieves.guesses))
        _sift(self._sieves, self._schedules, solutions, batch.first, batch.stop)

    def answer(self) -> Ints:
        return self.best_of((3 * rising(self._sieves.guesses)[:, None] + np.arange(3)).ravel())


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


KERNEL, MIRRORS = SalsaKernel, "c6e4caed9536"
