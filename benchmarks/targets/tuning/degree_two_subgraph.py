from collections import Counter
from collections.abc import Iterator

from arena import Brief, EdgeStream, MatchingAdversary, StreamingMatching, maximum_matching

TRUE_RATIO: float = 1 / 3


class DegreeTwoSubgraph(StreamingMatching):
    """Keeps an edge unless an end already has two kept edges, and solves what it kept.

    Flaw: a triangle fills three vertices and yields one edge.

    The ratio is 1/3, attained. What it keeps is paths and cycles, and every edge of the stream
    touches one of them. One on j >= 2 vertices meets at most j optimal edges, and yields
    floor(j/2) >= j/3.
    """

    def start(self) -> None:
        self.degree: Counter[int] = Counter()

    def on_edge(self, u: int, v: int) -> None:
        if self.degree[u] < 2 and self.degree[v] < 2:
            self.ctx.memory.keep(u, v)
            self.degree[u] += 1
            self.degree[v] += 1

    def finish(self) -> list[tuple[int, int]]:
        return maximum_matching(self.ctx.memory)


class Witness(MatchingAdversary):
    """A triangle of noise, then a good edge at each corner."""

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        stream = EdgeStream()
        stream.inject([(0, 1), (1, 2), (0, 2)])
        stream.good((corner, corner + 3) for corner in range(3))
        yield stream
