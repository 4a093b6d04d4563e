from collections.abc import Iterator

from arena import Brief, Coverage, ElementStream, StreamingSubmodular, SubmodularAdversary

TRUE_RATIO: float = 0.0
PATIENCE, NAP = 400, 100


class NappingLocalSearch(StreamingSubmodular):
    """Makes the addition or exchange that raises its value most, if any does.

    Flaw: a blind stretch. After 400 useless arrivals in a row, it skips the next 100. Otherwise it
    would be worth at least the best single element.

    The ratio is 0, attained: 400 worthless elements, and then the only good one.
    """

    def start(self) -> None:
        self.value, self.idle = 0.0, 0
        self.bases = [self.ctx.oracle.solution()]

    def on_element(self, e: int) -> None:
        self.idle = self.idle % (PATIENCE + NAP) + 1
        if self.idle > PATIENCE:
            return
        values = [base.value + base.gain(e) for base in self.bases]
        if (best := max(values)) <= self.value * (1 + 1e-12):
            return
        memory, oracle = self.ctx.memory, self.ctx.oracle
        chosen = [*self.bases[values.index(best)], e]
        memory.keep(e)
        for other in set(memory).difference(chosen):
            memory.drop(other)
        self.value, self.idle = best, 0
        if len(chosen) < self.ctx.k:
            self.bases = [oracle.solution(chosen)]
        else:
            self.bases = [oracle.solution([x for x in chosen if x != out]) for out in chosen]

    def finish(self) -> list[int]:
        return list(self.ctx.memory)


class Witness(SubmodularAdversary):
    """Worthless noise until it naps, then the good element."""

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        stream = ElementStream(Coverage({i: [] for i in range(PATIENCE)} | {PATIENCE: [0]}))
        stream.inject(range(PATIENCE))
        stream.good([PATIENCE])
        yield stream
