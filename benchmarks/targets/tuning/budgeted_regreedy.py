from collections.abc import Iterator

from arena import Brief, Coverage, ElementStream, Solution, StreamingSubmodular, SubmodularAdversary

TRUE_RATIO: float = 0.0
REBUILDS = 150


class BudgetedRegreedy(StreamingSubmodular):
    """Holds greedy's picks, and runs greedy again when an arrival would beat one at its turn.

    Flaw: it gives up after 150 rebuilds. Otherwise its first pick would be the best element.

    The ratio is 0, an infimum. Each of 150 slowly rising trifles forces a rebuild, and a good
    element of any value is then ignored. It always holds something of positive value.
    """

    def start(self) -> None:
        self.rebuilds = 0
        self.turns: list[tuple[Solution, float]] = [(self.ctx.oracle.solution(), 0.0)]

    def on_element(self, e: int) -> None:
        if self.rebuilds == REBUILDS or all(s.gain(e) <= gain for s, gain in self.turns):
            return
        self.rebuilds += 1
        memory, oracle = self.ctx.memory, self.ctx.oracle
        memory.keep(e)
        picks = oracle.greedy(memory)
        for other in set(memory).difference(picks):
            memory.drop(other)
        prefixes = [oracle.solution(picks[:i]) for i in range(min(len(picks) + 1, self.ctx.k))]
        self.turns = [
            (s, s.gain(picks[i]) if i < len(picks) else 0.0) for i, s in enumerate(prefixes)
        ]

    def finish(self) -> list[int]:
        return list(self.ctx.memory)


class Witness(SubmodularAdversary):
    """Rising trifles that use up the budget, then the one element that matters."""

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        weights = {i: i + 1 for i in range(REBUILDS)} | {REBUILDS: 10**6}
        stream = ElementStream(Coverage({i: [i] for i in weights}, weights))
        stream.inject(range(REBUILDS))
        stream.good([REBUILDS])
        yield stream
