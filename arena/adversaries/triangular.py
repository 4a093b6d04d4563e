"""The upper-triangular graph."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, EdgeStream, MatchingAdversary


class Triangular(MatchingAdversary):
    """The upper-triangular bipartite graph, whose diagonal is good and is its one perfect matching.

    The noise comes first, row by row, each row from its far end.

    The graph is from Karp, Vazirani and Vazirani, "An Optimal Algorithm for On-line Bipartite
    Matching".
    """

    size: Annotated[int, Between(1)] = 100

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        n, stream = self.size, EdgeStream()
        stream.inject((f"u{i}", f"v{j}") for i in range(n) for j in range(n - 1, i, -1))
        stream.good((f"u{i}", f"v{i}") for i in range(n))
        yield stream
