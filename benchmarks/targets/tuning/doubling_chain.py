from collections.abc import Iterator

from arena import Brief, Coverage, ElementStream, StreamingSubmodular, SubmodularAdversary

TRUE_RATIO: float = 3 / 16
LINKS = 64


class DoublingChain(StreamingSubmodular):
    """Appends an element that at least doubles its chain's value, and answers with the last k.

    Flaw: the threshold on gains is the chain's value, where it should be a kth of that.

    The ratio is 3/16 at k=4, an infimum. Let the chain end at value V. Each optimal element gains
    less than V on it, so OPT < 5V. All but the last four links are worth at most V/16, so those
    four are worth at least 15V/16. Links more than 64 back are dropped, and are lost in rounding.
    """

    def start(self) -> None:
        self.chain = self.ctx.oracle.solution()

    def on_element(self, e: int) -> None:
        gain = self.chain.gain(e)
        if gain > 0 and gain >= self.chain.value:
            self.ctx.memory.keep(e)
            self.chain.add(e)
            if len(self.chain) > LINKS:
                oldest, *rest = self.chain
                self.ctx.memory.drop(oldest)
                self.chain = self.ctx.oracle.solution(rest)

    def finish(self) -> list[int]:
        return list(self.chain)[-self.ctx.k :]


class Witness(SubmodularAdversary):
    """A chain that doubles exactly. Each good element has a quarter of it, and nearly V more."""

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        links = {f"link{i}": [f"{i}/{j}" for j in range(4)] for i in range(5)}
        good = {f"good{j}": [f"own{j}", *(f"{i}/{j}" for i in range(5))] for j in range(4)}
        weights = {f"{i}/{j}": w for i, w in enumerate([1, 1, 2, 4, 8]) for j in range(4)}
        weights |= {f"own{j}": 63.9 for j in range(4)}
        stream = ElementStream(Coverage(links | good, weights))
        stream.inject(list(links))
        stream.good(list(good))
        yield stream
