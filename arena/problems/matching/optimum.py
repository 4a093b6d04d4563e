"""A maximum matching of a general graph, by Edmonds' blossom algorithm.

Each phase grows an alternating tree from every free vertex at once. An edge between two outer
vertices closes a blossom if they are in one tree, and an augmenting path if they are in two.
"""

from collections.abc import Hashable, Iterable
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from arena.core.arrays import Ints
from arena.core.canonical import in_canonical_order
from arena.core.compiled import kernel, step

NOBODY = -1
UNREACHED, OUTER, INNER = range(3)


class Graph(NamedTuple):
    """The neighbours of v are `neighbours[starts[v] : starts[v + 1]]`."""

    starts: Ints
    neighbours: Ints


class Forest(NamedTuple):
    """The state of one phase. Each array has an entry for each vertex."""

    label: Ints
    root: Ints
    parent: Ints  # The outer vertex from which an inner one was reached.
    blossom: Ints  # Union-find links, which end at the base of the outermost blossom.
    bridge_from: Ints  # For an inner vertex turned outer, the edge that closed its blossom.
    bridge_to: Ints
    visit: Ints  # The last search for a common base that came by.
    queue: Ints  # The outer vertices, in the order in which they are scanned.


def maximum_matching(edges: Iterable[Any]) -> list[Any]:
    """A largest list of these edges that share no vertex. The graph need not be bipartite.

    An edge is a pair of hashable names. Loops and repeats are ignored. A million edges take
    about a second.

    >>> maximum_matching([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])
    [('a', 'b'), ('c', 'd')]
    """
    if hasattr(edges, "nodes") and hasattr(edges, "edges"):
        edges = edges.edges()
    numbers: dict[Hashable, int] = {}
    distinct: dict[tuple[int, int], tuple[Any, Any]] = {}
    for u, v in edges.tolist() if isinstance(edges, np.ndarray) else in_canonical_order(edges):
        a, b = numbers.setdefault(u, len(numbers)), numbers.setdefault(v, len(numbers))
        if a != b and (b, a) not in distinct:
            distinct[a, b] = u, v
    given, ends = list(distinct.values()), np.fromiter(chain.from_iterable(distinct), np.int32)
    return [given[i] for i in matching_indices(ends.reshape(-1, 2), len(numbers)).tolist()]


def matching_indices(edges: Ints, vertices: int) -> Ints:
    """The sorted indices into `edges` of a largest set of edges that share no vertex.

    `edges` has shape (m, 2), with no loop or repeat, and names vertices below `vertices`.
    Memory is linear, and a phase takes nearly linear time. There can be as many phases as
    matched edges, but a few dozen are usual.

    >>> matching_indices(np.array([[0, 1], [1, 2], [2, 0], [2, 3]]), 4).tolist()
    [0, 3]
    """
    if len(edges) == 0:
        return np.empty(0, dtype=np.int64)
    lowest, highest = int(edges.min()), int(edges.max())
    if lowest < 0 or highest >= vertices:
        raise ValueError(f"Edges name vertices {lowest} to {highest}, not 0 to {vertices - 1}.")
    touched = highest + 1  # A stream may declare far more vertices than it uses.

    graph, degree = _adjacency(edges, touched)
    mate = np.full(touched, NOBODY, dtype=np.int32)
    _match_greedily(graph, degree, mate)
    forest = Forest(*np.empty((len(Forest._fields), touched), dtype=np.int32))
    while _phase(graph, forest, mate):
        pass
    return np.flatnonzero(mate[edges[:, 0]] == edges[:, 1])


def _adjacency(edges: Ints, vertices: int) -> tuple[Graph, Ints]:
    """The graph and its degrees."""
    ends = np.ascontiguousarray(edges, dtype=np.int32).reshape(-1)
    ends.flags.writeable = False  # Or numba would compile once for frozen edges, once for others.
    graph = Graph(np.zeros(vertices + 1, dtype=np.int64), np.empty(len(ends), dtype=np.int32))
    degree = np.zeros(vertices, dtype=np.int32)
    _list_neighbours(ends, graph, degree)
    return graph, degree


@step
def _list_neighbours(ends: Ints, graph: Graph, degree: Ints) -> None:
    for v in ends:
        degree[v] += 1
    for v in range(len(degree)):
        graph.starts[v + 1] = graph.starts[v] + degree[v]
        degree[v] = 0
    for end in range(len(ends)):
        v = ends[end]
        graph.neighbours[graph.starts[v] + degree[v]] = ends[end ^ 1]
        degree[v] += 1


@kernel
def _match_greedily(graph: Graph, degree: Ints, mate: Ints) -> None:
    """Karp and Sipser's start: a vertex with one free neighbour goes first, as that is never wrong.

    `degree` counts the free neighbours, and is used up.
    """
    waiting = np.empty(2 * len(mate), dtype=np.int32)
    height = 0
    for pendant in (False, True):
        for v in range(len(mate)):
            if (degree[v] == 1) == pendant:
                waiting[height] = v
                height += 1
    while height:
        height -= 1
        v = waiting[height]
        if mate[v] != NOBODY or degree[v] == 0:
            continue
        loneliest = NOBODY
        for w in graph.neighbours[graph.starts[v] : graph.starts[v + 1]]:
            if mate[w] == NOBODY and (loneliest == NOBODY or degree[w] < degree[loneliest]):
                loneliest = w
        mate[v], mate[loneliest] = loneliest, v
        for matched in (mate[v], mate[loneliest]):
            for w in graph.neighbours[graph.starts[matched] : graph.starts[matched + 1]]:
                degree[w] -= 1
                if degree[w] == 1:
                    waiting[height] = w
                    height += 1


@kernel
def _phase(graph: Graph, forest: Forest, mate: Ints) -> bool:
    """Augments along vertex-disjoint paths. False if there is none: the matching is maximum."""
    label, root, queue = forest.label, forest.root, forest.queue
    pending = np.empty((len(mate), 2), dtype=np.int32)
    head, tail, searches = 0, _plant(forest, mate), 0
    augmented = False
    while head < tail:
        v = queue[head]
        head += 1
        for w in graph.neighbours[graph.starts[v] : graph.starts[v + 1]]:
            # A tree whose root has been matched is spent until the next phase.
            if mate[root[v]] != NOBODY:
                break
            if label[w] == UNREACHED:
                label[w], label[mate[w]] = INNER, OUTER
                root[w] = root[mate[w]] = root[v]
                forest.parent[w] = v
                queue[tail] = mate[w]
                tail += 1
            elif label[w] == INNER or mate[root[w]] != NOBODY:
                continue
            elif root[v] != root[w]:
                _augment(forest, mate, pending, v, w)
                augmented = True
            elif _base(forest.blossom, v) != _base(forest.blossom, w):
                searches += 1
                base = _common_base(forest, mate, v, w, searches)
                tail = _shrink(forest, mate, v, w, base, tail)
                tail = _shrink(forest, mate, w, v, base, tail)
    return augmented


@step
def _plant(forest: Forest, mate: Ints) -> int:
    """Clears the forest and makes each free vertex a root. Returns the queue's tail."""
    tail = 0
    for v in range(len(mate)):
        forest.label[v], forest.blossom[v] = UNREACHED, v
        forest.bridge_from[v] = forest.visit[v] = NOBODY
        if mate[v] == NOBODY:
            forest.label[v], forest.root[v], forest.queue[tail] = OUTER, v, v
            tail += 1
    return tail


@step
def _base(blossom: Ints, v: int) -> int:
    """The base of the outermost blossom around v, or v itself. Halves the path on its way."""
    while blossom[v] != v:
        blossom[v] = blossom[blossom[v]]
        v = blossom[v]
    return v


@step
def _common_base(forest: Forest, mate: Ints, v: int, w: int, search: int) -> int:
    """Where the paths from v and w to their root meet.

    The two climb in turn, so that the cost is that of the new blossom and not of the tree.
    """
    v, w = _base(forest.blossom, v), _base(forest.blossom, w)
    while True:
        if v != NOBODY:
            if forest.visit[v] == search:
                return v
            forest.visit[v] = search
            v = NOBODY if mate[v] == NOBODY else _base(forest.blossom, forest.parent[mate[v]])
        v, w = w, v


@step
def _shrink(forest: Forest, mate: Ints, v: int, w: int, base: int, tail: int) -> int:
    """Folds v's side of the blossom that (v, w) closes into `base`. Returns the queue's tail."""
    outer = _base(forest.blossom, v)
    while outer != base:
        inner = mate[outer]
        forest.blossom[outer] = forest.blossom[inner] = base
        forest.label[inner] = OUTER
        forest.bridge_from[inner], forest.bridge_to[inner] = v, w
        forest.queue[tail] = inner
        tail += 1
        outer = _base(forest.blossom, forest.parent[inner])
    return tail


@step
def _augment(forest: Forest, mate: Ints, pending: Ints, v: int, w: int) -> None:
    """Matches v with w and flips both paths to the roots, following Gabow's bridges.

    `pending` is a stack of pairs: an outer vertex and its new mate.
    """
    pending[0, 0], pending[0, 1] = v, w
    pending[1, 0], pending[1, 1] = w, v
    height = 2
    while height:
        height -= 1
        v, w = pending[height, 0], pending[height, 1]
        former, mate[v] = mate[v], w
        if former == NOBODY or mate[former] != v:
            continue  # The root, or the stretch of the path that has been flipped already.
        if forest.bridge_from[v] == NOBODY:
            mate[former] = forest.parent[former]
            pending[height, 0], pending[height, 1] = forest.parent[former], former
            height += 1
        else:
            near, far = forest.bridge_from[v], forest.bridge_to[v]
            pending[height, 0], pending[height, 1] = far, near
            pending[height + 1, 0], pending[height + 1, 1] = near, far
            height += 2
