"""3-Aug-Paths: finds augmenting paths of three edges for a fixed matching M, in one pass.

If β·|M| disjoint ones exist, it finds β²/32·|M| of them, and it stores at most 4·|M| edges. A wing
is an edge from a free vertex to a matched one. The i-th matched edge has the ends 2i and 2i + 1.

After Gamlath, Kale, Mitrović and Svensson, "Weighted Matchings via Unweighted Augmentations",
Lemma 3.1. The rule is a reconstruction that was not checked against that paper. The tests check
its bound.
"""

import math
from typing import NamedTuple

import numpy as np

from arena.core.arrays import Ints
from arena.core.compiled import inlined, kernel, step


class Wings(NamedTuple):
    """The wings of several independent copies, each with its own M."""

    most_at_free: int
    """λ."""
    at_free: Ints
    at_end: Ints
    free_ends: Ints
    positions: Ints


def wings_per_free_vertex(beta: float) -> int:
    return math.ceil(8 / beta)


def new_wings(beta: float, copies: int, vertices: int) -> Wings:
    counts = (np.zeros((copies, vertices), np.int32) for _ in range(2))
    stored = (np.zeros((copies, vertices, 2), np.int32) for _ in range(2))
    return Wings(wings_per_free_vertex(beta), *counts, *stored)


@inlined
def wants(wings: Wings, copy: int, end: int, free: int) -> bool:
    return bool(wings.at_end[copy, end] < 2 and wings.at_free[copy, free] < wings.most_at_free)


@step
def store(wings: Wings, copy: int, end: int, free: int, position: int) -> bool:
    """Stores the wing if it is wanted."""
    if not wants(wings, copy, end, free):
        return False
    i = wings.at_end[copy, end]
    wings.free_ends[copy, end, i], wings.positions[copy, end, i] = free, position
    wings.at_end[copy, end] += 1
    wings.at_free[copy, free] += 1
    return True


@kernel
def augmenting_paths(wings: Wings, copy: int, size: int) -> Ints:
    """Disjoint paths, each as the index of its matched edge and the positions of its two wings."""
    used = np.zeros(wings.at_free.shape[1], np.bool_)
    paths, found = np.empty((size, 3), np.int32), 0
    for edge in range(size):
        left, right = 2 * edge, 2 * edge + 1
        for pair in range(wings.at_end[copy, left] * wings.at_end[copy, right]):
            i, j = divmod(pair, wings.at_end[copy, right])
            a, b = wings.free_ends[copy, left, i], wings.free_ends[copy, right, j]
            if a != b and not used[a] and not used[b]:
                used[a] = used[b] = True
                paths[found, 0] = edge
                paths[found, 1] = wings.positions[copy, left, i]
                paths[found, 2] = wings.positions[copy, right, j]
                found += 1
                break
    return paths[:found]
