"""The upper-triangular graph."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np

from arena import Between, Brief, EdgeStream, MatchingAdversary
from arena.adversaries.hiding import drawn, hidden_edges
from arena.problems.matching.stream import labelled_edge_stream


class Triangular(MatchingAdversary):
    """The upper-triangular bipartite graph, whose diagonal is good and is its one perfect matching.

    The noise comes row by row, each row from its far end. Given a `size`, it writes the diagonal
    last. Otherwise it draws the size, and hides the diagonal.

    The graph is from Karp, Vazirani and Vazirani, "An Optimal Algorithm for On-line Bipartite
    Matching".
    """

    size: Annotated[int, Between(1)] | None = None

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        n = self.size or 2 * drawn(brief, 45, 60)
        labels = [f"{side}{i}" for side in "uv" for i in range(n)]
        rows = [(i, n + j) for i in range(n) for j in range(n - 1, i, -1)]
        noise = np.array(rows, np.int64).reshape(-1, 2)
        good = np.array([(i, n + i) for i in range(n)])
        if self.size:
            stream = labelled_edge_stream(labels)
            stream.inject(noise)
            stream.good(good)
            yield stream
        else:
            yield from hidden_edges(brief, labels, noise[:0], good, noise)
