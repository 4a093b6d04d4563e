"""`sieve`, compiled."""

from typing import NamedTuple

import numpy as np

from arena.algorithms.kernels.base import OracleKernel
from arena.algorithms.kernels.guesses import guess_on, new_rungs, rising
from arena.algorithms.kernels.ledger import arrive
from arena.algorithms.kernels.solutions import Solutions, add, clear, gain, singleton
from arena.core.arrays import Floats, Ints
from arena.core.compiled import inlined, routine, step
from arena.problems.base.game import Batch


class Sieves(NamedTuple):
    """One sieve for each rung, in the oracle's slot of the same number."""

    k: int
    base: float
    guesses: Floats
    largest: Floats


def new_sieves(k: int, epsilon: float) -> Sieves:
    return Sieves(k, 1.0 + epsilon, new_rungs(1 + epsilon, 2 * k), np.zeros(1))


class SieveKernel(OracleKernel):
    def start(self) -> None:
        self.sieves = new_sieves(self.k, self.algorithm.epsilon)

    def run(self, batch: Batch) -> None:
        _sift_all(self.sieves, self.solutions(len(self.sieves.guesses)), batch.first, batch.stop)

    def answer(self) -> Ints:
        return self.best_of(rising(self.sieves.guesses))


@step
def _sift_all(sieves: Sieves, solutions: Solutions, first: int, stop: int) -> None:
    for e in range(first, stop):
        arrive(solutions.ledger, e)
        sift(sieves, solutions, e, singleton(solutions, e))


@inlined
def sift(sieves: Sieves, solutions: Solutions, e: int, alone: float) -> None:
    """Offers the current element, whose value alone is given, to every sieve."""
    if alone > sieves.largest[0]:
        sieves.largest[0] = alone
        move_guesses(sieves, solutions, 1, alone, 2 * sieves.k * alone)
    for slot in range(len(sieves.guesses)):
        missing = sieves.k - solutions.sizes[slot]
        if missing and sieves.guesses[slot]:
            needed = sieves.guesses[slot] / 2 - solutions.values[slot]
            if alone * missing >= needed and gain(solutions, slot, e) * missing >= needed:
                add(solutions, slot, e)


@routine
def move_guesses(
    sieves: Sieves, solutions: Solutions, sets: int, least: float, most: float
) -> None:
    """Moves the window. A guess that is new starts with its `sets` solutions empty."""
    for rung in range(len(sieves.guesses)):
        guess = guess_on(rung, len(sieves.guesses), sieves.base, least, most)
        if guess != sieves.guesses[rung]:
            sieves.guesses[rung] = guess
            for slot in range(sets * rung, sets * (rung + 1)):
                clear(solutions, slot)


KERNEL, MIRRORS = SieveKernel, "450e59f095d4"
