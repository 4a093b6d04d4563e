"""3-Aug-Paths, for the kernel of `match`. The i-th matched edge has the ends 2i and 2i + 1."""

import math
from typing import NamedTuple

import numpy as np

from arena.core.arrays import Ints
from arena.core.compiled import inlined, kernel


class Wings(NamedTuple):
    """The wings of several independent copies, each with its own M."""

    most_at_free: int
    """λ."""
    at_free: Ints
    at_end: Ints
    free_ends: Ints
    positions: Ints


def new_wings(beta: float, copies: int, vertices: int) -> Wings:
    counts = (np.zeros((copies, vertices), np.int32) for _ in range(2))
    stored = (np.zeros((copies, vertices, 2), np.int32) for _ in range(2))
    return Wings(math.ceil(8 / beta), *counts, *stored)


@inlined
def wants(wings: Wings, copy: int, end: int, free: int) -> bool:
    return bool(wings.at_end[copy, end] < 2 and wings.at_free[copy, free] < wings.most_at_free)


@inlined
def store(wings: Wings, copy: int, end: int, free: int, position: int) -> None:
    i = wings.at_end[copy, end]
    wings.free_ends[copy, end, i], wings.positions[copy, end, i] = free, position
    wings.at_end[copy, end] += 1
    wings.at_free[copy, free] += 1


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
