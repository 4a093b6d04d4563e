from collections import Counter

from arena import StreamingMatching

TRUE_RATIO = None


class DegreeGuidedRematching(StreamingMatching):
    """Greedy, but a matched vertex leaves its mate for a free vertex that has been seen less.

    The busier vertex is thought likelier to find another partner. There is no planted flaw, and
    no known ratio.
    """

    def start(self) -> None:
        self.seen: Counter[int] = Counter()
        self.mate: dict[int, int] = {}

    def on_edge(self, u: int, v: int) -> None:
        self.seen[u] += 1
        self.seen[v] += 1
        if u in self.mate and v in self.mate:
            return
        if u in self.mate or v in self.mate:
            matched, free = (u, v) if u in self.mate else (v, u)
            old = self.mate[matched]
            if self.seen[free] >= self.seen[old]:
                return
            self.ctx.memory.drop(matched, old)
            del self.mate[old]
        self.ctx.memory.keep(u, v)
        self.mate[u], self.mate[v] = v, u

    def finish(self) -> list[tuple[int, int]]:
        return list(self.ctx.memory)
