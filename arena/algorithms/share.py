"""A fractional matching that always leaves something for later."""

import numpy as np

from arena.core import parameters
from arena.core.arrays import Floats, Ints
from arena.core.compiled import step
from arena.problems.matching.entrants import FractionalMatching


class Share(FractionalMatching):
    """Gives each edge a fixed share of what both its ends can still take."""

    share: parameters.Share = 0.5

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
