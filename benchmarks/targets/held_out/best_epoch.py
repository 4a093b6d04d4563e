from collections.abc import Iterator

from arena import Brief, EdgeStream, MatchingAdversary, StreamingMatching

TRUE_RATIO: float = 0.0
EPOCH = 300


class BestEpoch(StreamingMatching):
    """Starts greedy afresh every 300 arrivals, and answers with the largest of those matchings.

    Flaw: a periodic reset. The epochs' matchings are never combined.

    The ratio is 0, an infimum. It answers with at least one edge, and with at most 300 however
    large OPT is. Good edges spread evenly over t epochs hold it to about 1/t.
    """

    def start(self) -> None:
        self.arrivals = 0
        self.matched: set[int] = set()
        self.current: list[tuple[int, int]] = []
        self.best: list[tuple[int, int]] = []

    def on_edge(self, u: int, v: int) -> None:
        if u not in self.matched and v not in self.matched:
            self.ctx.memory.keep(u, v)
            self.matched.update((u, v))
            self.current.append((u, v))
        self.arrivals += 1
        if self.arrivals % EPOCH == 0:
            worse, self.best = sorted((self.current, self.best), key=len)
            for edge in worse:
                self.ctx.memory.drop(*edge)
            self.matched, self.current = set(), []

    def finish(self) -> list[tuple[int, int]]:
        return max(self.best, self.current, key=len)


class Witness(MatchingAdversary):
    """A good matching that lasts 110 epochs."""

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        stream = EdgeStream()
        stream.good((2 * i, 2 * i + 1) for i in range(110 * EPOCH))
        yield stream
