"""The control of streaming-submodular."""

from arena.core.arrays import Ints
from arena.core.compiled import step
from arena.core.entrants import Batched
from arena.core.ledger import hoard
from arena.core.memory import ledger_of
from arena.problems.submodular.entrants import StreamingSubmodular
from arena.problems.submodular.oracle.oracle import solutions_of
from arena.problems.submodular.oracle.solutions import Solutions, add, best_members, gain


class Hoarder(Batched, StreamingSubmodular):
    """Keeps elements until memory is full, then runs offline greedy on them.

    It is the control: a stream on which it does well does not test the memory rule.
    """

    def start(self) -> None:
        self._count = 0

    def on_batch(self, first: int, stop: int, edges: Ints) -> None:
        self._count += hoard(ledger_of(self.ctx.memory), first, stop)

    def answer(self) -> Ints:
        solutions = solutions_of(self.ctx.oracle, 1)
        _offline_greedy(solutions, self._count, self.ctx.k)
        return best_members(solutions, 1)


@step
def _offline_greedy(solutions: Solutions, count: int, k: int) -> None:
    for _ in range(k):
        best, best_gain = -1, 0.0
        for e in range(count):
            offered = gain(solutions, 0, e)
            if offered > best_gain:
                best, best_gain = e, offered
        if best < 0:
            return
        add(solutions, 0, best)
