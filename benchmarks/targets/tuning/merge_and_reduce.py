from collections.abc import Iterator

from arena import Brief, Coverage, ElementStream, StreamingSubmodular, SubmodularAdversary

TRUE_RATIO: float = 1 / 4
BUFFER = 128


class MergeAndReduce(StreamingSubmodular):
    """Fills a buffer of 128, cuts it down to offline greedy's picks, and goes on.

    Flaw: a blind stretch. From 60% to 70% of the horizon it admits only an element that is worth
    more, alone, than any before.

    The ratio is 1/4 at k=4, attained. The best single element is always admitted, and is greedy's
    first pick, so it gets OPT/4. Four equal good elements in the stretch, among copies of one of
    them, leave it no more.
    """

    def start(self) -> None:
        self.record = 0.0

    def on_element(self, e: int) -> None:
        memory, value = self.ctx.memory, self.ctx.oracle.value([e])
        if 0.6 <= e / self.ctx.horizon < 0.7 and value <= self.record:
            return
        self.record = max(self.record, value)
        memory.keep(e)
        if len(memory) >= BUFFER:
            for other in set(memory).difference(self.ctx.oracle.greedy(memory)):
                memory.drop(other)

    def finish(self) -> list[int]:
        return self.ctx.oracle.greedy(self.ctx.memory)


class Witness(SubmodularAdversary):
    """Four disjoint good elements at 63% to 66% of a stream of copies of the first."""

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        copies = [f"copy{i}" for i in range(96)]
        good = {f"good{j}": [j] for j in range(4)}
        stream = ElementStream(Coverage({name: [0] for name in copies} | good))
        stream.inject(copies[:63])
        stream.good(list(good))
        stream.inject(copies[63:])
        yield stream
