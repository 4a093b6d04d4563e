from collections.abc import Iterator

from arena import Brief, EdgeStream, MatchingAdversary, OnlineMatching

TRUE_RATIO: float = 1 / 4
PRIVATE = 32


class SharedFlags(OnlineMatching):
    """Greedy with a compressed table: after the first 32 vertices, each two share a flag.

    Flaw: matching a vertex also closes the one that first appeared next to it.

    The ratio is 1/4, an infimum. An accepted edge closes at most four vertices, and every edge has
    a closed end. The first edge closes only two, so 1/4 is approached and never reached.
    """

    def start(self) -> None:
        self.closed: set[int] = set()

    def on_edge(self, u: int, v: int) -> bool:
        flags = [end if end < PRIVATE else end | 1 for end in (u, v)]
        if not self.closed.isdisjoint(flags):
            return False
        self.closed.update(flags)
        return True


class Witness(MatchingAdversary):
    """A star numbers the vertices, noise closes four at a time, and each gets a good edge."""

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        count = PRIVATE + 400
        stream = EdgeStream()
        stream.inject((0, v) for v in range(1, count))
        stream.inject((v, v + 2) for v in range(PRIVATE, count, 4))
        stream.good((v, count + v) for v in range(PRIVATE, count))
        yield stream
