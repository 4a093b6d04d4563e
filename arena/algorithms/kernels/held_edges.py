"""What the streaming matching kernels share."""

from typing import NamedTuple

import numpy as np

from arena.algorithms.kernels.ledger import Ledger, hold
from arena.core.arrays import Ints
from arena.core.compiled import inlined
from arena.core.renaming import by_first_appearance
from arena.problems.matching.optimum import matching_indices


class HeldGreedy(NamedTuple):
    """A greedy matching. Its first t edges are the greedy matching stopped at size t."""

    ends: Ints
    """For each vertex, 0 if it is free. The i-th edge's ends have 2i + 1 and 2i + 2."""
    positions: Ints
    size: Ints


def new_greedy(vertices: int) -> HeldGreedy:
    return HeldGreedy(*(np.zeros(length, np.int32) for length in (vertices, vertices // 2, 1)))


@inlined
def extend_greedy(greedy: HeldGreedy, ledger: Ledger, u: int, v: int, position: int) -> bool:
    if greedy.ends[u] or greedy.ends[v] or not hold(ledger, position):
        return False
    i = greedy.size[0]
    greedy.ends[u], greedy.ends[v], greedy.positions[i] = 2 * i + 1, 2 * i + 2, position
    greedy.size[0] += 1
    return True


def best_matching(batches: list[Ints], ledger: Ledger) -> Ints:
    """The positions of a maximum matching of the edges held, as `maximum_matching` finds it."""
    held, first = [], 0
    for batch in batches:
        held.append(batch.compress(ledger.holders[first : (first := first + len(batch))] > 0, 0))
    edges, vertices = by_first_appearance(np.concatenate(held))
    return np.flatnonzero(ledger.holders > 0)[matching_indices(edges, len(vertices))]


def augmented(matching: Ints, paths: Ints) -> Ints:
    """Each path is the index of a matched edge, and the positions of the wings that replace it."""
    return np.concatenate([np.delete(matching, paths[:, 0]), paths[:, 1], paths[:, 2]])
