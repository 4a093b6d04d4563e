"""What the streaming matching algorithms hold: a greedy matching, and plain lists of edges."""

from typing import NamedTuple

import numpy as np

from arena.core.arrays import Ints
from arena.core.compiled import inlined
from arena.core.ledger import Ledger, hold
from arena.problems.matching.optimum import maximum_matching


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


def new_edge_list() -> Ints:
    """Each row is an edge's two ends and its position."""
    return np.zeros((0, 3), np.int32)


@inlined
def put_edge(edge_list: Ints, row: int, u: int, v: int, position: int) -> None:
    edge_list[row, 0], edge_list[row, 1], edge_list[row, 2] = u, v, position


def best_matching(edge_list: Ints) -> Ints:
    """The positions of a maximum matching."""
    edges = np.ascontiguousarray(edge_list[:, :2])
    return edge_list[:, 2].take(maximum_matching(edges, int(edges.max(initial=-1)) + 1))


def augmented(matching: Ints, paths: Ints) -> Ints:
    """Each path is the index of a matched edge, and the positions of the wings that replace it."""
    return np.concatenate([np.delete(matching, paths[:, 0]), paths[:, 1], paths[:, 2]])
