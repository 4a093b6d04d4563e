"""Searching for a renaming of the vertices under which two prefixes are alike.

This is graph isomorphism, by colour refinement with backtracking. It only proposes:
`counterparts` decides.
"""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from arena.core.arrays import Ints
from arena.league.ceilings.blocks import Prefix, counterparts

Colours: TypeAlias = NDArray[np.uint64]

WORK_BUDGET = 40_000_000
"""In edges visited, not seconds, so that a ceiling does not depend on the machine."""

_WORK_OF_A_PASS = 1000


class RenamingSearch:
    """All its searches share one budget. After that, only what is written alike is found."""

    def __init__(self) -> None:
        self._work_left = WORK_BUDGET
        self.gave_up = False

    def align(self, ours: Prefix, theirs: Prefix) -> Ints | None:
        """Where each of our edges is written among theirs, if the two are found to be alike."""
        if np.array_equal(ours.edges, theirs.edges):
            return counterparts(ours, theirs, np.arange(ours.vertices))
        if ours.vertices != theirs.vertices:
            return None
        blank = np.zeros(ours.vertices, np.uint64)
        return self._search(ours, theirs, blank, blank)

    def reflection(self, prefix: Prefix, edge: int) -> Ints | None:
        """Where each edge goes under a symmetry that swaps this edge's ends, if there is one."""
        one_way, other_way = np.zeros((2, prefix.vertices), np.uint64)
        one_way[prefix.edges[edge]], other_way[prefix.edges[edge]] = (1, 2), (2, 1)
        return self._search(prefix, prefix, one_way, other_way)

    def twins(self, prefix: Prefix, start: int) -> Ints:
        """For each edge from `start` on, the first that a symmetry of the prefix can put there."""
        colours = self._refined(prefix, np.zeros(prefix.vertices, np.uint64))
        looks = _scrambled(colours[prefix.edges[start:]]).sum(axis=1).tolist()
        firsts = np.arange(len(looks))
        alike: dict[tuple[int, int], list[int]] = {}
        for edge, look in enumerate(zip(looks, prefix.groups[start:].tolist(), strict=True)):
            alike.setdefault(look, []).append(edge)
        # The farthest pair first: its symmetry tends to be a rotation, which settles all between.
        pairs = (
            (edge, other)
            for same in alike.values()
            for place, edge in enumerate(same)
            if firsts[edge] == edge
            for other in same[:place:-1]
        )
        for edge, other in pairs:
            if self._is_spent():
                break
            self._work_left -= 1
            if firsts[other] == other:
                marked = (_singled_out(colours, prefix.edges[start + e]) for e in (edge, other))
                if (positions := self._search(prefix, prefix, *marked)) is not None:
                    firsts = _joined(firsts, positions[start:] - start)
        return firsts + start

    def _is_spent(self) -> bool:
        self.gave_up = self._work_left <= 0
        return self.gave_up

    def _search(self, ours: Prefix, theirs: Prefix, mine: Colours, yours: Colours) -> Ints | None:
        choices = [iter([(mine, yours)])]
        while choices and not self._is_spent():
            if (choice := next(choices[-1], None)) is None:
                choices.pop()
                continue
            mine, yours = self._refined(ours, choice[0]), self._refined(theirs, choice[1])
            my_order, your_order = np.argsort(mine, kind="stable"), np.argsort(yours, kind="stable")
            if np.array_equal(mine[my_order], yours[your_order]):
                renaming = your_order[np.argsort(my_order)]
                if (positions := counterparts(ours, theirs, renaming)) is not None:
                    return positions
                choices.append(_pairings(mine, yours))
        return None

    def _refined(self, prefix: Prefix, colours: Colours) -> Colours:
        """Recolours each vertex by its edges and its neighbours, until no class splits."""
        if self._is_spent():
            return colours
        u, v = prefix.edges.T
        at_u = _scrambled((2 * prefix.groups + 1).astype(np.uint64))
        at_v = at_u + prefix.directed
        classes = 0
        while not self._is_spent() and classes < (classes := len(np.unique(colours))):
            self._work_left -= _WORK_OF_A_PASS + len(u) + len(colours)
            before, colours = colours, _scrambled(colours)
            np.add.at(colours, u, _scrambled(at_u + before[v]))
            np.add.at(colours, v, _scrambled(at_v + before[u]))
        return colours


def _pairings(mine: Colours, yours: Colours) -> Iterator[tuple[Colours, Colours]]:
    """Singles out one of our ambiguous vertices, with each of theirs that it could be."""
    colours, sizes = np.unique(mine, return_counts=True)
    for colour in colours[sizes > 1][:1]:
        for vertex in np.flatnonzero(yours == colour).tolist():
            yield _singled_out(mine, int(np.argmax(mine == colour))), _singled_out(yours, vertex)


def _singled_out(colours: Colours, vertices: int | Ints) -> Colours:
    colours = colours.copy()
    colours[vertices] = ~colours[vertices]
    return colours


def _joined(firsts: Ints, images: Ints) -> Ints:
    """The first member of each edge's class, once every edge is in a class with its image."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    count = len(firsts)
    ends = np.tile(np.arange(count), 2), np.concatenate([firsts, images])
    classes = connected_components(coo_array((np.ones(2 * count), ends), shape=(count, count)))[1]
    return np.unique(classes, return_index=True)[1][classes]


def _scrambled(values: Colours) -> Colours:
    for shift in (31, 29):
        values = (values ^ (values >> np.uint64(shift))) * np.uint64(0x9E3779B97F4A7C15)
    return values ^ (values >> np.uint64(32))
