"""A stream aimed at algorithms that learn from how a stream begins."""

from collections.abc import Iterator
from functools import partial
from typing import Annotated

import numpy as np

from arena import Between, Brief, EdgeStream, MatchingAdversary
from arena.adversaries.hiding import drawn, hidden_edges
from arena.core.arrays import Ints


class Stars(MatchingAdversary):
    """A few hubs, each joined to every other vertex in turn, and a good perfect matching.

    The first star is a false start: an algorithm that settles on what it sees early has settled on
    one vertex. Further stars follow until they would overfill a streaming algorithm's memory,
    though each adds only one edge to a matching. Given the matching's size as `pairs`, it writes
    the matching last. Otherwise it draws the size, and hides the matching.
    """

    pairs: Annotated[int, Between(1)] | None = None

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        pairs = self.pairs or drawn(brief, 130, 160)
        good = np.arange(2 * pairs).reshape(2, -1).T
        if self.pairs:
            stream = EdgeStream()
            stream.inject(_stars(pairs, 1.5, brief.memory(2 * pairs)))
            stream.good(good)
            yield stream
        else:
            labels = list(map(str, range(2 * pairs)))
            yield from hidden_edges(brief, labels, good[:0], good, partial(_stars, pairs, 3))


def _stars(pairs: int, times: float, memory: int) -> Ints:
    edges: list[tuple[int, int]] = []
    for hub in range(2 * pairs):
        if len(edges) >= times * memory:
            break
        edges += ((hub, v) for v in range(hub + 1, 2 * pairs) if v != hub + pairs)
    return np.array(edges, np.int64).reshape(-1, 2)
