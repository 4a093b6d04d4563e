"""The submodular secretary algorithm of Bateni, Hajiaghayi and Zadimoghaddam."""

import math
from itertools import pairwise

import numpy as np

from arena.algorithms.secretary import beats, watched_of
from arena.core.arrays import Flags, Floats, Ints
from arena.core.compiled import step
from arena.core.entrants import Batched
from arena.core.ledger import arrive
from arena.core.parameters import Share
from arena.problems.submodular.entrants import OnlineSubmodular
from arena.problems.submodular.oracle.oracle import solutions_of
from arena.problems.submodular.oracle.solutions import Solutions, add, gain


class Segments(Batched, OnlineSubmodular):
    """Cuts the stream into k equal segments, and runs the classic secretary rule on gains in each.

    It watches a share `watch` of each segment. Ties go by a random rank drawn at arrival.

    After Bateni, Hajiaghayi and Zadimoghaddam, "Submodular Secretary Problem and Extensions".
    This reconstruction was not checked against that paper.
    """

    watch: Share = 1 / math.e

    def start(self) -> None:
        cuts = [i * self.ctx.horizon // self.ctx.k for i in range(self.ctx.k + 1)]
        self._ends = np.array(cuts[1:])
        self._openings = np.array([a + watched_of(b - a, self.watch) for a, b in pairwise(cuts)])
        self._records = np.full((self.ctx.k, 2), -1.0)

    def on_batch(self, first: int, stop: int, edges: Ints) -> Flags:
        accepted, ranks = np.zeros(stop - first, np.bool_), self.ctx.rng.random(stop - first)
        solutions = solutions_of(self.ctx.oracle, 1)
        _select(solutions, self._openings, self._ends, self._records, ranks, first, accepted)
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
