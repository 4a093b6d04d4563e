from collections.abc import Iterator

from arena import Brief, EdgeStream, MatchingAdversary, StreamingMatching, maximum_matching

TRUE_RATIO: float = 2 / 5


class ReservedWings(StreamingMatching):
    """Greedy, where each matched vertex also reserves its first free neighbour, to augment with.

    Flaw: a reserved vertex is closed to greedy, even if the opposite wing never comes.

    The ratio is 2/5, attained. Every edge has a matched or reserved end. Charge each optimal edge
    to those ends, in equal parts. A matched vertex with no wing has no free neighbour, so it pays
    at most 1/2. A greedy edge with 0, 1 or 2 wings thus pays 1, 5/2 or 4, and yields 1, 1 or 2.
    """

    def start(self) -> None:
        self.used: set[int] = set()
        self.wingless: set[int] = set()

    def on_edge(self, u: int, v: int) -> None:
        if u not in self.used and v not in self.used:
            self.wingless.update((u, v))
        elif u in self.wingless and v not in self.used:
            self.wingless.remove(u)
        elif v in self.wingless and u not in self.used:
            self.wingless.remove(v)
        else:
            return
        self.used.update((u, v))
        self.ctx.memory.keep(u, v)

    def finish(self) -> list[tuple[int, int]]:
        return maximum_matching(self.ctx.memory)


class Witness(MatchingAdversary):
    """Two noise paths abc. A good edge joins the two a, and one hangs from each b and c."""

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        stream = EdgeStream()
        stream.inject([("a0", "b0"), ("b0", "c0"), ("a1", "b1"), ("b1", "c1")])
        stream.good([("a0", "a1"), *((end, f"new {end}") for end in ("b0", "c0", "b1", "c1"))])
        yield stream
