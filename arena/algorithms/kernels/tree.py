"""`tree`, compiled."""

import numpy as np

from arena.algorithms.kernels.base import OracleKernel
from arena.algorithms.kernels.forest import (
    BRANCHES,
    ELEMENT,
    FULL,
    PARENT,
    Forest,
    Shape,
    has_room,
    move_guesses,
    new_forest,
    offer,
    plant,
    with_room,
)
from arena.algorithms.kernels.guesses import new_rungs, rising
from arena.algorithms.kernels.ledger import arrive
from arena.algorithms.kernels.sieve import Sieves, new_sieves, sift
from arena.algorithms.kernels.solutions import Solutions, singleton
from arena.algorithms.sieve import Sieve
from arena.core.arrays import Ints
from arena.core.compiled import step
from arena.problems.base.game import Batch


class TreeKernel(OracleKernel):
    def start(self) -> None:
        tree, k, delta = self.algorithm, self.k, float(self.algorithm.delta)
        self._sieves = new_sieves(k, Sieve.epsilon)
        sieves = len(self._sieves.guesses) if tree.fallback and delta else 0
        reserved = min(k * sieves, self.announced.memory // 2)
        nodes = min(tree.nodes, 2**29 // max(tree.top_bucket(), 1))
        self._shape = Shape(k, delta, tree.top_bucket(), sieves, reserved, nodes)
        self._guessing = delta > 0 and self.ctx.opt is None
        if self._guessing:
            guesses = new_rungs(1 + delta, k * (1 + delta) / delta)
            self._forest = with_room(new_forest(self._shape, guesses))
        else:
            self._forest = with_room(new_forest(self._shape, np.array([self.ctx.opt or 1.0])))
            plant(self._shape, self._forest, 0, self._forest.guesses[0])

    def run(self, batch: Batch) -> None:
        first = batch.first
        while True:
            state = self._shape, self._forest, self._sieves, self.solutions(len(self._forest.rungs))
            if (first := _grow(*state, self._guessing, first, batch.stop)) == batch.stop:
                return
            self._forest = with_room(self._forest)

    def answer(self) -> Ints:
        forest, solutions = self._forest, self.solutions(len(self._forest.rungs))
        links = forest.links[: forest.counters[BRANCHES]]
        values = solutions.values[links[:, PARENT]] + forest.gains[: len(links)]
        best, sieves = values.max(initial=0), self._shape.first_slot
        if sieves and forest.counters[FULL] and solutions.values[:sieves].max() > best:
            return self.best_of(rising(self._sieves.guesses))
        tied = links[values == best]
        paths = (
            [int(e), *solutions.members[parent, : solutions.sizes[parent]][::-1].tolist()]
            for parent, e, _ in tied[tied[:, ELEMENT] == tied[:1, ELEMENT]]
        )
        return np.array(min(paths, default=[])[::-1], np.int64)


@step
def _grow(
    shape: Shape,
    forest: Forest,
    sieves: Sieves,
    solutions: Solutions,
    guessing: bool,
    first: int,
    stop: int,
) -> int:
    """Returns the first arrival that it did not handle for want of room in the arrays."""
    for e in range(first, stop):
        if not forest.counters[FULL] and not has_room(forest):
            return e
        arrive(solutions.ledger, e)
        alone = singleton(solutions, e) if guessing or shape.first_slot else 0.0
        if not forest.counters[FULL]:
            if guessing and alone > forest.largest[0]:
                forest.largest[0] = alone
                move_guesses(shape, forest, solutions, alone)
            offer(shape, forest, solutions, e)
        if shape.first_slot:
            sift(sieves, solutions, e, alone)
    return stop


KERNEL, MIRRORS = TreeKernel, "54eda7884113"
