"""The upper-triangular graph."""

from collections.abc import Iterator

from arena.core.brief import Brief
from arena.core.parameters import Count
from arena.problems.matching.entrants import MatchingAdversary
from arena.problems.matching.stream import EdgeStream


class Triangular(MatchingAdversary):
    """The upper-triangular bipartite graph, whose diagonal is good and is its one perfect matching.

    The noise comes first, row by row, each row from its far end.

    The graph is from Karp, Vazirani and Vazirani, "An Optimal Algorithm for On-line Bipartite
    Matching".
    """

    size: Count = 100

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        n, stream = self.size, EdgeStream()
        stream.inject((f"u{i}", f"v{j}") for i in range(n) for j in range(n - 1, i, -1))
        stream.good((f"u{i}", f"v{i}") for i in range(n))
        yield stream
