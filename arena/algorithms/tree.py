"""The tree algorithm of Garg, Kale, Rohwedder and Svensson."""

import math
from collections.abc import Iterator

import numpy as np

from arena.algorithms.forest import (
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
from arena.algorithms.guesses import new_rungs
from arena.algorithms.recurrence import recurrence
from arena.algorithms.sieve import Sieve, Sieves, new_sieves, sift
from arena.core.arrays import Floats, Ints
from arena.core.compiled import step
from arena.core.entrants import Batched
from arena.core.ledger import arrive
from arena.core.parameters import Count, Share
from arena.core.rules import Rules, good_order_is_uniform
from arena.problems.submodular.entrants import StreamingSubmodular
from arena.problems.submodular.oracle.oracle import solutions_of
from arena.problems.submodular.oracle.solutions import Solutions, best_members, singleton

_DEEPEST = 10
_FINEST_DELTA = 0.001
_MOST_BUCKETS = 2**29
"""In all nodes together. Each takes a bit, so a fine δ lowers the cap on nodes."""


class Tree(Batched, StreamingSubmodular):
    """Keeps a prefix tree of solutions, in which no two children of a node have the same gain.

    Gains count as the same if they fall in one bucket of width `delta`·guess/k. Unless it is told
    OPT, it keeps a tree for each of a moving set of guesses. `delta=0` is the plain tree, with
    exact gains and no guesses. It answers with its best node.

    Its memory does not depend on the stream's length, but it is not small. When memory is full, or
    there are `nodes` nodes (fewer at a very fine `delta`), it stops growing and its guarantee is
    withdrawn. Only then does it consult `fallback`, a sieve in reserved memory. The plain tree has
    none.

    From Garg, Kale, Rohwedder and Svensson, "Robust Algorithms under Adversarial Injections".
    """

    delta: Share = 0.25
    fallback: bool = True
    nodes: Count = 1_000_000

    def declines(self, rules: Rules) -> str | None:
        if 0 < self.delta < _FINEST_DELTA:
            return f"delta is 0 or at least {_FINEST_DELTA}"
        if rules.k > _DEEPEST:
            return f"its size grows exponentially in k, and it serves k up to {_DEEPEST}"
        if rules.memory and 2**rules.k > rules.memory:
            return f"at k={rules.k}, two children a node may already need {2**rules.k} elements"
        return None

    def guarantee(self, rules: Rules) -> float | None:
        bound = float(recurrence(rules.k)[-1]) if good_order_is_uniform(rules) else 1 / 2
        # The buckets lose δ. A guess starts late, and may be low: that is (1 − δ) / (1 + δ).
        if rules.tell_opt:
            bound -= self.delta
        else:
            bound = ((1 - self.delta) * bound - self.delta) / (1 + self.delta)
        return bound if bound > 0 else None

    def start(self) -> None:
        k, delta = self.ctx.k, float(self.delta)
        self._sieves = new_sieves(k, Sieve.epsilon)
        sieves = len(self._sieves.guesses) if self.fallback and delta else 0
        reserved = min(k * sieves, self.ctx.memory.limit // 2)
        buckets = math.ceil(k * (1 + delta) / delta) if delta else 0
        nodes = min(self.nodes, _MOST_BUCKETS // max(buckets, 1))
        self._shape = Shape(k, delta, buckets, sieves, reserved, nodes)
        self._guessing = delta > 0 and self.ctx.opt is None
        if self._guessing:
            guesses = new_rungs(1 + delta, k * (1 + delta) / delta)
            self._forest = with_room(new_forest(self._shape, guesses))
        else:
            self._forest = with_room(new_forest(self._shape, np.array([self.ctx.opt or 1.0])))
            plant(self._shape, self._forest, 0, self._forest.guesses[0])

    def on_batch(self, first: int, stop: int, edges: Ints) -> None:
        while True:
            state = self._shape, self._forest, self._sieves, self._solutions()
            if (first := _grow(*state, self._guessing, first, stop)) == stop:
                return
            self._forest = with_room(self._forest)

    def answer(self) -> Ints:
        values, sieves = self._node_values(), self._shape.first_slot
        is_consulted = sieves and self._forest.counters[FULL]
        if is_consulted and self._solutions().values[:sieves].max() > values.max(initial=0):
            return best_members(self._solutions(), sieves)
        return np.array(self._path(int(values.argmax())) if len(values) else [], np.int64)

    def paths(self) -> Iterator[tuple[list[int], float]]:
        """Every node but the roots: the elements on the way to it, and their value."""
        return ((self._path(branch), value) for branch, value in enumerate(self._node_values()))

    def _solutions(self) -> Solutions:
        return solutions_of(self.ctx.oracle, len(self._forest.rungs))

    def _node_values(self) -> Floats:
        count = self._forest.counters[BRANCHES]
        parents = self._forest.links[:count, PARENT]
        return self._solutions().values[parents] + self._forest.gains[:count]

    def _path(self, branch: int) -> list[int]:
        solutions, link = self._solutions(), self._forest.links[branch]
        above = solutions.members[link[PARENT], : solutions.sizes[link[PARENT]]]
        return [*above.tolist(), int(link[ELEMENT])]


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
