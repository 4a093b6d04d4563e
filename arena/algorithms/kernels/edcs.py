"""`edcs`, compiled."""

import math
from typing import NamedTuple

import numpy as np

from arena.algorithms.kernels.base import Kernel
from arena.algorithms.kernels.held_edges import best_matching
from arena.algorithms.kernels.ledger import Ledger, arrive, hold, release
from arena.core.arrays import Ints
from arena.core.compiled import inlined, routine, step
from arena.problems.base.game import Batch

_IN_PHASE_2, _ADDED_IN_EPOCH = range(2)


class _Subgraph(NamedTuple):
    beta: int
    underfull: float
    epoch: int
    degrees: Ints
    neighbours: Ints
    positions: Ints
    counters: Ints


class EdcsKernel(Kernel):
    def start(self) -> None:
        vertices, beta = self.announced.vertices, self.algorithm.beta
        self._h = _Subgraph(
            beta,
            beta * (1.0 - self.algorithm.slack),
            max(1, math.ceil(self.algorithm.epoch * self.announced.horizon)),
            np.zeros(vertices, np.int32),
            np.zeros((vertices, beta), np.int32),
            np.zeros((vertices, beta), np.int32),
            np.zeros(2, np.int64),
        )
        self._batches: list[Ints] = []

    def run(self, batch: Batch) -> None:
        _sparsify(batch.arrivals, batch.first, self.ledger, self._h)
        self._batches.append(batch.arrivals)

    def answer(self) -> Ints:
        return best_matching(self._batches, self.ledger)


@step
def _sparsify(edges: Ints, first: int, ledger: Ledger, h: _Subgraph) -> None:
    counters = h.counters
    for i in range(len(edges)):
        u, v, position = edges[i, 0], edges[i, 1], first + i
        arrive(ledger, position)
        is_underfull = h.degrees[u] + h.degrees[v] < h.underfull
        if is_underfull and hold(ledger, position) and not counters[_IN_PHASE_2]:
            _link(h, u, v, position)
            _link(h, v, u, position)
            _remove_overfull(ledger, h, u)
            _remove_overfull(ledger, h, v)
            counters[_ADDED_IN_EPOCH] = 1
        if not counters[_IN_PHASE_2] and (position + 1) % h.epoch == 0:
            counters[_IN_PHASE_2], counters[_ADDED_IN_EPOCH] = 1 - counters[_ADDED_IN_EPOCH], 0


@routine
def _remove_overfull(ledger: Ledger, h: _Subgraph, u: int) -> None:
    for i in range(h.degrees[u] - 1, -1, -1):
        v = h.neighbours[u, i]
        if h.degrees[u] + h.degrees[v] > h.beta:
            release(ledger, h.positions[u, i])
            _unlink(h, u, v)
            _unlink(h, v, u)


@inlined
def _link(h: _Subgraph, u: int, v: int, position: int) -> None:
    h.neighbours[u, h.degrees[u]], h.positions[u, h.degrees[u]] = v, position
    h.degrees[u] += 1


@inlined
def _unlink(h: _Subgraph, u: int, v: int) -> None:
    h.degrees[u] -= 1
    last = h.degrees[u]
    for i in range(last):
        if h.neighbours[u, i] == v:
            h.neighbours[u, i], h.positions[u, i] = h.neighbours[u, last], h.positions[u, last]


KERNEL, MIRRORS = EdcsKernel, "328b3f8be332"
