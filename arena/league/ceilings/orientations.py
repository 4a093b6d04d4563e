"""Edges that may be turned round without any algorithm being able to tell.

A stream with such an edge turned, or turned by a fair coin, arrives with the same distribution as
the one written. So a ceiling on any of these readings is a ceiling on the adversary. It must be the
whole stream that arrives alike: within a mere prefix, turning an edge changes which of its
neighbours is which, and the rest of the stream may show that.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from arena.core.arrays import Flags
from arena.league.ceilings.blocks import Blocks, Prefix
from arena.league.ceilings.renaming import RenamingSearch

_MOST_TURNED, _MOST_EDGES = 5, 300
"""Within these, every way to turn the edges is tried."""
_MOST_TRIED = 200
"""Edges of one stream that are tested."""


def readings(written: Sequence[Blocks]) -> Iterator[list[Blocks]]:
    """The streams as written come first."""
    yield list(written)
    search = RenamingSearch()
    unseen = [_turns_unseen(blocks.whole, search) for blocks in written]
    if not (places := [(i, e) for i, flags in enumerate(unseen) for e in np.flatnonzero(flags)]):
        return
    yield [
        replace(blocks, whole=blocks.whole._replace(directed=blocks.whole.directed & ~flags))
        for blocks, flags in zip(written, unseen, strict=True)
    ]
    if len(places) <= _MOST_TURNED and sum(map(len, unseen)) <= _MOST_EDGES:
        for turns in list(product((1, -1), repeat=len(places)))[1:]:
            edges = [blocks.whole.edges.copy() for blocks in written]
            for (stream, edge), turn in zip(places, turns, strict=True):
                edges[stream][edge] = edges[stream][edge][::turn]
            yield [
                replace(blocks, whole=blocks.whole._replace(edges=turned))
                for blocks, turned in zip(written, edges, strict=True)
            ]


def _turns_unseen(stream: Prefix, search: RenamingSearch) -> Flags:
    """A direction shows only if the edge comes before its neighbours, whose own then do not show.

    So it cannot be told if, without those, a symmetry swaps the edge's ends. That must leave the
    other such edges in place, so that all can be turned independently.
    """
    edges, directed, positions = stream.edges, stream.directed, np.arange(len(stream.edges))
    degrees = np.bincount(edges.reshape(-1))[edges]
    # An edge with no neighbour is turned by a mere renaming.
    doubtful = directed & (degrees[:, 0] == degrees[:, 1]) & (degrees[:, 0] > 1)
    directed_degrees = np.bincount(edges[directed].reshape(-1), minlength=stream.vertices)
    doubtful &= directed_degrees[edges].max(axis=1) > 1
    moved = {}
    for edge in np.flatnonzero(doubtful)[:_MOST_TRIED].tolist():
        is_apart = ~np.isin(edges, edges[edge]).any(axis=1)
        images = search.reflection(stream._replace(directed=directed & is_apart), edge)
        if images is not None:
            moved[edge] = np.flatnonzero(is_apart & (images != positions)).tolist()
    return np.isin(positions, [e for e, others in moved.items() if moved.keys().isdisjoint(others)])
