from collections import OrderedDict
from collections.abc import Iterator

from arena import Brief, EdgeStream, MatchingAdversary, StreamingMatching

TRUE_RATIO: float = 0.0
LEASE = 1000


class LeasedGreedy(StreamingMatching):
    """Greedy, but a matched edge expires once 1,000 arrivals in a row have missed both its ends.

    Flaw: a bounded window. A long tail of noise elsewhere makes it forget its matching.

    The ratio is 0, an infimum. After m good edges and a star of 1,000, it holds one edge: 1/m.
    It never holds none, since the last arrival is matched or renews a lease.
    """

    def start(self) -> None:
        self.now = 0
        self.edge_at: dict[int, tuple[int, int]] = {}
        self.renewed: OrderedDict[tuple[int, int], int] = OrderedDict()

    def on_edge(self, u: int, v: int) -> None:
        self.now += 1
        if u not in self.edge_at and v not in self.edge_at:
            self.ctx.memory.keep(u, v)
            self.edge_at[u] = self.edge_at[v] = (u, v)
        for end in (u, v):
            if edge := self.edge_at.get(end):
                self.renewed[edge] = self.now
                self.renewed.move_to_end(edge)
        while self.now - next(iter(self.renewed.values())) >= LEASE:
            (a, b), _ = self.renewed.popitem(last=False)
            del self.edge_at[a], self.edge_at[b]
            self.ctx.memory.drop(a, b)

    def finish(self) -> list[tuple[int, int]]:
        return list(self.renewed)


class Witness(MatchingAdversary):
    """A good matching, then a star that outlasts every lease."""

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        stream = EdgeStream()
        stream.good((f"a{i}", f"b{i}") for i in range(200))
        stream.inject(("hub", f"leaf{i}") for i in range(LEASE))
        yield stream
