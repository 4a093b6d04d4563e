"""The `hoarder` of edges, compiled."""

import numpy as np

from arena.algorithms.kernels.base import Kernel
from arena.algorithms.kernels.ledger import OVERFLOWED
from arena.core.arrays import Ints
from arena.core.memory import KEPT
from arena.problems.base.game import Batch
from arena.problems.matching.optimum import matching_indices


class HoarderKernel(Kernel):
    def start(self) -> None:
        self._edges: list[Ints] = []

    def run(self, batch: Batch) -> None:
        self._edges.append(kept := batch.arrivals[: max(0, self.announced.memory - batch.first)])
        self.ledger.moves[batch.first : batch.first + len(kept), KEPT] = 1
        self.ledger.tally[OVERFLOWED] = batch.stop > self.announced.memory

    def answer(self) -> Ints:
        return matching_indices(np.concatenate(self._edges), self.announced.vertices)


KERNEL, MIRRORS = HoarderKernel, "5deff02ce81b"
