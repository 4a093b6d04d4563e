"""`share`, compiled."""

import numpy as np

from arena.algorithms import share as plain
from arena.core.arrays import Floats, Ints
from arena.core.compiled import step


class ShareKernel(plain.Share):
    def start(self) -> None:
        self._loads = np.zeros(self.ctx.vertices)

    def on_edges(self, edges: Ints) -> Floats:
        weights = np.empty(len(edges))
        _share_out(edges, self.share, self._loads, weights)
        return weights


@step
def _share_out(edges: Ints, share: float, loads: Floats, weights: Floats) -> None:
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        weights[i] = share * max(1.0 - max(loads[u], loads[v]), 0.0)
        loads[u] += weights[i]
        loads[v] += weights[i]


KERNEL, MIRRORS = ShareKernel, "df5b47b6d890"
