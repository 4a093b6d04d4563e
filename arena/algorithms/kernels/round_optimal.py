"""`round-optimal`, compiled."""

import numpy as np

from arena.algorithms import round_optimal as plain
from arena.core.arrays import Floats, Ints
from arena.core.compiled import step


class RoundOptimalKernel(plain.RoundOptimal):
    def start(self) -> None:
        self._by_degrees = plain.weights_by_degrees(self.rounds)
        self._degrees = np.zeros(self.ctx.vertices, np.int32)
        self._loads = np.zeros(self.ctx.vertices)

    def on_edges(self, edges: Ints) -> Floats:
        weights = np.zeros(len(edges))
        _look_up(edges, self._by_degrees, self._degrees, self._loads, weights)
        return weights


@step
def _look_up(
    edges: Ints, by_degrees: Floats, degrees: Ints, loads: Floats, weights: Floats
) -> None:
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        if degrees[u] + degrees[v] < len(by_degrees):
            capacity = 1.0 - max(loads[u], loads[v])
            weights[i] = max(min(by_degrees[degrees[u], degrees[v]], capacity), 0.0)
            loads[u] += weights[i]
            loads[v] += weights[i]
        degrees[u] += 1
        degrees[v] += 1


KERNEL, MIRRORS = RoundOptimalKernel, "00858ba615aa"
