"""The control of streaming-matching."""

import numpy as np

from arena.algorithms.held_edges import best_matching, new_edge_list
from arena.core.arrays import Ints, grown
from arena.core.entrants import Batched
from arena.core.ledger import hoard
from arena.core.memory import ledger_of
from arena.problems.matching.entrants import StreamingMatching


class Hoarder(Batched, StreamingMatching):
    """Keeps edges until memory is full, then solves them exactly.

    It is the control: a stream on which it does well does not test the memory rule.
    """

    def start(self) -> None:
        self._edges = new_edge_list()
        self._count = 0

    def on_batch(self, first: int, stop: int, edges: Ints) -> None:
        if kept := hoard(ledger_of(self.ctx.memory), first, stop):
            self._count = first + kept
            self._edges = grown(self._edges, self._count)
            self._edges[first : self._count, :2] = edges[:kept]
            self._edges[first : self._count, 2] = np.arange(first, self._count)

    def answer(self) -> Ints:
        return best_matching(self._edges[: self._count])
