"""Sieve-Streaming."""

from typing import NamedTuple

import numpy as np

from arena.algorithms.guesses import guess_on, new_rungs
from arena.core.arrays import Floats, Ints
from arena.core.compiled import inlined, routine, step
from arena.core.entrants import Batched
from arena.core.ledger import arrive
from arena.core.parameters import Accuracy
from arena.core.rules import Rules
from arena.problems.submodular.entrants import StreamingSubmodular
from arena.problems.submodular.oracle.oracle import solutions_of
from arena.problems.submodular.oracle.solutions import (
    Solutions,
    add,
    best_members,
    clear,
    gain,
    singleton,
)


class Sieves(NamedTuple):
    """One sieve for each rung, in the oracle's slot of the same number."""

    k: int
    base: float
    guesses: Floats
    largest: Floats


def new_sieves(k: int, epsilon: float) -> Sieves:
    return Sieves(k, 1.0 + epsilon, new_rungs(1 + epsilon, 2 * k), np.zeros(1))


class Sieve(Batched, StreamingSubmodular):
    """For each guess v of OPT, takes e when its gain is at least (v/2 − f(S)) / (k − |S|).

    The guesses are the powers of 1 + `epsilon` in [m, 2km], where m is the largest singleton so
    far. It has 1/2 − `epsilon` in any order.

    From Badanidiyuru, Mirzasoleiman, Karbasi and Krause, "Streaming Submodular Maximization:
    Massive Data Summarization on the Fly".
    """

    epsilon: Accuracy = 0.1

    def guarantee(self, rules: Rules) -> float | None:
        return 1 / 2 - self.epsilon if self.epsilon < 1 / 2 else None

    def start(self) -> None:
        self._sieves = new_sieves(self.ctx.k, self.epsilon)
        self._slots = len(self._sieves.guesses)

    def on_batch(self, first: int, stop: int, edges: Ints) -> None:
        _sift_all(self._sieves, solutions_of(self.ctx.oracle, self._slots), first, stop)

    def answer(self) -> Ints:
        return best_members(solutions_of(self.ctx.oracle, self._slots), self._slots)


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
            # No gain exceeds the element's value alone, which saves many a query.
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
