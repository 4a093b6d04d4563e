"""`segments`, compiled."""

import math
from itertools import pairwise

import numpy as np

from arena.algorithms.kernels.base import OracleKernel
from arena.algorithms.kernels.ledger import arrive
from arena.algorithms.kernels.secretary import beats, watched_of
from arena.algorithms.kernels.solutions import Solutions, add, gain
from arena.core.arrays import Flags, Floats, Ints
from arena.core.compiled import step
from arena.problems.base.game import Batch


class SegmentsKernel(OracleKernel):
    def start(self) -> None:
        cuts = [i * self.announced.horizon // self.k for i in range(self.k + 1)]
        openings = [a + watched_of(b - a, self.algorithm.watch) for a, b in pairwise(cuts)]
        self._segments = np.array(openings), np.array(cuts[1:]), np.full((self.k, 2), -1.0)

    def run(self, batch: Batch) -> Flags:
        ranks = self.ctx.rng.random(batch.stop - batch.first)
        accepted = np.zeros(len(ranks), np.bool_)
        _select(self.solutions(1), *self._segments, ranks, batch.first, accepted)
        return accepted


@step
def _select(
    solutions: Solutions,
    openings: Ints,
    ends: Ints,
    records: Floats,
    ranks: Floats,
    first: int,
    accepted: Flags,
) -> None:
    segment = 0
    for e in range(first, first + len(accepted)):
        arrive(solutions.ledger, e)
        while e >= ends[segment]:
            segment += 1
        record = records[segment]
        if record[0] == math.inf:
            continue
        offered = gain(solutions, 0, e)
        if beats(offered, ranks[e - first], record):
            record[0], record[1] = offered, ranks[e - first]
            if e >= openings[segment]:
                accepted[e - first] = add(solutions, 0, e)
                record[0] = math.inf


KERNEL, MIRRORS = SegmentsKernel, "7ca210e30bb4"
