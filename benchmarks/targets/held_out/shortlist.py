import heapq
from collections.abc import Iterator

from arena import Brief, Coverage, ElementStream, StreamingSubmodular, SubmodularAdversary

TRUE_RATIO: float = 1 / 4
PLACES = 200


class Shortlist(StreamingSubmodular):
    """Holds the 200 elements that are worth most alone, and runs offline greedy on them.

    Flaw: the 200th value is a threshold that takes no account of overlap. The earlier wins a tie.

    The ratio is 1/4 at k=4, attained. Greedy's first pick is the best single element, which is
    worth OPT/4. After 200 copies of one of four equal good elements, it gets no more.
    """

    def start(self) -> None:
        self.heap: list[tuple[float, int]] = []

    def on_element(self, e: int) -> None:
        self.ctx.memory.keep(e)
        heapq.heappush(self.heap, (self.ctx.oracle.value([e]), -e))
        if len(self.heap) > PLACES:
            self.ctx.memory.drop(-heapq.heappop(self.heap)[1])

    def finish(self) -> list[int]:
        return self.ctx.oracle.greedy(self.ctx.memory)


class Witness(SubmodularAdversary):
    """Copies of one good element fill the list before four disjoint good ones arrive."""

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        copies = {f"copy{i}": [0] for i in range(PLACES)}
        good = {f"good{j}": [j] for j in range(4)}
        stream = ElementStream(Coverage(copies | good))
        stream.inject(list(copies))
        stream.good(list(good))
        yield stream
