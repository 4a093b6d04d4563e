"""`marking-greedy`, compiled."""

import numpy as np

from arena.algorithms import marking_greedy as plain
from arena.algorithms.kernels.greedy import match_greedily
from arena.core.arrays import Flags, Ints
from arena.core.compiled import step


class MarkingGreedyKernel(plain.MarkingGreedy):
    def start(self) -> None:
        super().start()
        self._matched, self._in_t = np.zeros((2, self.ctx.vertices), np.bool_)

    def on_edges(self, edges: Ints) -> Flags:
        accepted = np.zeros(len(edges), np.bool_)
        if not self.marking:
            match_greedily(edges, self._matched, accepted)
            return accepted
        early = self._count_early(len(edges))
        match_greedily(edges[:early], self._in_t, accepted[:early])
        joined_t = np.flatnonzero(accepted)
        accepted[joined_t] = self.ctx.rng.random(len(joined_t)) < self.keep
        self._matched[edges[accepted]] = True
        _take_wings(edges[early:], self._in_t, self._matched, accepted[early:])
        return accepted

    def _count_early(self, arrivals: int) -> int:
        if self.ctx.time is not None:
            return int(np.searchsorted(self.ctx.time, self.prefix))
        early = min(arrivals, self.early_edges)
        self.early_edges -= early
        return early


@step
def _take_wings(edges: Ints, in_t: Flags, matched: Flags, accepted: Flags) -> None:
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        if not matched[u] and not matched[v] and in_t[u] != in_t[v]:
            matched[u] = matched[v] = accepted[i] = True


KERNEL, MIRRORS = MarkingGreedyKernel, "042825a9de5e"
