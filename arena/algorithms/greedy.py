"""The greedy matching."""

import numpy as np

from arena.core.arrays import Flags, Ints
from arena.core.compiled import step
from arena.core.rules import Rules
from arena.problems.matching.entrants import OnlineMatching


class Greedy(OnlineMatching):
    """Accepts an edge when both ends are free.

    The matching is maximal, so it has half the optimum in any order.
    """

    def guarantee(self, rules: Rules) -> float:
        return 1 / 2

    def start(self) -> None:
        self._matched = np.zeros(self.ctx.vertices, np.bool_)

    def on_edges(self, edges: Ints) -> Flags:
        accepted = np.zeros(len(edges), np.bool_)
        match_greedily(edges, self._matched, accepted)
        return accepted


@step
def match_greedily(edges: Ints, matched: Flags, accepted: Flags) -> None:
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        if not matched[u] and not matched[v]:
            matched[u] = matched[v] = accepted[i] = True
