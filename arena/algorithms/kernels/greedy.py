"""`greedy`, compiled."""

import numpy as np

from arena.algorithms import greedy as plain
from arena.core.arrays import Flags, Ints
from arena.core.compiled import step


class GreedyKernel(plain.Greedy):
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


KERNEL, MIRRORS = GreedyKernel, "2bf3044189e6"
