"""Bernstein's edge-degree constrained subgraph."""

import math
from typing import Annotated, NamedTuple

import numpy as np

from arena.algorithms.held_edges import best_matching, new_edge_list, put_edge
from arena.core.arrays import Ints, grown
from arena.core.compiled import inlined, routine, step
from arena.core.entrants import Batched
from arena.core.ledger import Ledger, arrive, hold, release
from arena.core.memory import ledger_of
from arena.core.parameters import Between, Share
from arena.problems.matching.entrants import StreamingMatching

_IN_PHASE_2, _ADDED_IN_EPOCH, _LATE_EDGES = range(3)


class _Subgraph(NamedTuple):
    beta: int
    underfull: float
    epoch: int
    degrees: Ints
    neighbours: Ints
    positions: Ints
    counters: Ints


class Edcs(Batched, StreamingMatching):
    """Keeps a subgraph H of bounded edge degree, then every edge that H leaves underfull.

    An edge is underfull if its ends' degrees in H sum to less than `beta`·(1 − `slack`). Phase 1
    adds such edges to H and removes those whose sum exceeds `beta`, until an epoch (a share
    `epoch` of the stream) adds nothing. Phase 2 keeps underfull edges while memory lasts. It
    solves what it holds exactly.

    After Bernstein, "Improved Bounds for Matching in Random-Order Streams", whose 2/3 − ε needs a
    far larger β. The rule is a reconstruction that was not checked against that paper.
    """

    beta: Annotated[int, Between(2, 256)] = 8
    slack: Annotated[float, Between(0.001, 0.9)] = 0.125
    epoch: Share = 0.02

    def start(self) -> None:
        vertices = self.ctx.vertices
        self._h = _Subgraph(
            self.beta,
            self.beta * (1 - self.slack),
            max(1, math.ceil(self.epoch * self.ctx.horizon)),
            np.zeros(vertices, np.int32),
            np.zeros((vertices, self.beta), np.int32),
            np.zeros((vertices, self.beta), np.int32),
            np.zeros(3, np.int64),
        )
        self._late = new_edge_list()

    def on_batch(self, first: int, stop: int, edges: Ints) -> None:
        most = min(self._h.counters[_LATE_EDGES] + len(edges), self.ctx.memory.limit)
        self._late = grown(self._late, most)
        _sparsify(edges, first, ledger_of(self.ctx.memory), self._h, self._late)

    def answer(self) -> Ints:
        h = self._h
        touched = np.flatnonzero(h.degrees)
        row, i = np.nonzero(np.arange(self.beta) < h.degrees[touched, None])
        u = touched[row].astype(np.int32)
        both_ways = np.column_stack([u, h.neighbours[u, i], h.positions[u, i]])
        in_h = both_ways[both_ways[:, 0] < both_ways[:, 1]]
        return best_matching(np.concatenate([in_h, self._late[: h.counters[_LATE_EDGES]]]))


@step
def _sparsify(edges: Ints, first: int, ledger: Ledger, h: _Subgraph, late: Ints) -> None:
    counters = h.counters
    for i in range(len(edges)):
        u, v, position = edges[i, 0], edges[i, 1], first + i
        arrive(ledger, position)
        if h.degrees[u] + h.degrees[v] < h.underfull and hold(ledger, position):
            if counters[_IN_PHASE_2]:
                put_edge(late, counters[_LATE_EDGES], u, v, position)
                counters[_LATE_EDGES] += 1
            else:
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
