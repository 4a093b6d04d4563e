"""The swapping algorithm of Chakrabarti and Kale."""

import numpy as np

from arena.core.arrays import Floats, Ints
from arena.core.compiled import step
from arena.core.entrants import Batched
from arena.core.ledger import arrive
from arena.core.rules import Rules
from arena.problems.submodular.entrants import StreamingSubmodular
from arena.problems.submodular.oracle.oracle import solutions_of
from arena.problems.submodular.oracle.solutions import Solutions, add, best_members, gain, remove


class Swap(Batched, StreamingSubmodular):
    """Replaces its lightest member when an element's gain exceeds twice that member's weight.

    A member's weight is its gain on arrival. It has 1/4 in any order, with k elements.

    From Chakrabarti and Kale, "Submodular Maximization Meets Streaming: Matchings, Matroids, and
    More".
    """

    def guarantee(self, rules: Rules) -> float:
        return 1 / 4

    def start(self) -> None:
        self._weights = np.zeros(self.ctx.k)

    def on_batch(self, first: int, stop: int, edges: Ints) -> None:
        _swap(self._weights, solutions_of(self.ctx.oracle, 1), first, stop)

    def answer(self) -> Ints:
        return best_members(solutions_of(self.ctx.oracle, 1), 1)


@step
def _swap(weights: Floats, solutions: Solutions, first: int, stop: int) -> None:
    k = len(weights)
    for e in range(first, stop):
        arrive(solutions.ledger, e)
        weight = gain(solutions, 0, e)
        if solutions.sizes[0] == k:
            lightest = 0
            for i in range(k):
                lightest = i if weights[i] < weights[lightest] else lightest
            if weight <= 2 * weights[lightest]:
                continue
            remove(solutions, 0, lightest)
            for i in range(lightest, k - 1):
                weights[i] = weights[i + 1]
        if add(solutions, 0, e):
            weights[solutions.sizes[0] - 1] = weight
