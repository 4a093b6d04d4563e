"""The online matching algorithms, compiled. Each takes a batch through `on_edges`."""

from collections.abc import Callable
from typing import Any, ClassVar

import numpy as np

from arena.algorithms.greedy import Greedy
from arena.algorithms.marking_greedy import MarkingGreedy
from arena.algorithms.min_index import MinIndex
from arena.algorithms.round_optimal import RoundOptimal, weights_by_degrees
from arena.algorithms.share import Share
from arena.core.arrays import Array, Flags, Floats, Ints
from arena.core.compiled import step
from arena.core.entrants import ACCEPTS


class _OneStep:
    """Plays a batch by one compiled `move(edges, *state, decisions)`."""

    move: Callable[..., None]
    state: tuple[Any, ...]
    _answers: ClassVar[str]

    def on_edges(self, edges: Ints) -> Array:
        decisions: Array = np.zeros(len(edges), bool if self._answers == ACCEPTS else float)
        self.move(edges, *self.state, decisions)
        return decisions


class GreedyKernel(_OneStep, Greedy):
    def start(self) -> None:
        self.move, self.state = match_greedily, (np.zeros(self.ctx.vertices, np.bool_),)


@step
def match_greedily(edges: Ints, matched: Flags, accepted: Flags) -> None:
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        if not matched[u] and not matched[v]:
            matched[u] = matched[v] = accepted[i] = True


class MinIndexKernel(_OneStep, MinIndex):
    def start(self) -> None:
        super().start()
        # Later matchings have no effect on the one that is played.
        self.move, self.state = _first_fit, (np.zeros((self.played + 1, self.ctx.vertices), bool),)


@step
def _first_fit(edges: Ints, matched: Flags, accepted: Flags) -> None:
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        for index in range(len(matched)):
            if not matched[index, u] and not matched[index, v]:
                matched[index, u] = matched[index, v] = True
                accepted[i] = index == len(matched) - 1
                break


class MarkingGreedyKernel(MarkingGreedy):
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
        if self.ctx._trial.coins.script is None and 0 < self.keep < 1:
            accepted[joined_t] = self.ctx.rng.random(len(joined_t)) < self.keep
        else:
            accepted[joined_t] = [self.toss(self.keep) for _ in joined_t]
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


class ShareKernel(_OneStep, Share):
    def start(self) -> None:
        self.move, self.state = _share_out, (float(self.share), np.zeros(self.ctx.vertices))


@step
def _share_out(edges: Ints, share: float, loads: Floats, weights: Floats) -> None:
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        weights[i] = share * max(1.0 - max(loads[u], loads[v]), 0.0)
        loads[u] += weights[i]
        loads[v] += weights[i]


class RoundOptimalKernel(_OneStep, RoundOptimal):
    def start(self) -> None:
        degrees, loads = np.zeros(self.ctx.vertices, np.int32), np.zeros(self.ctx.vertices)
        self.move, self.state = _look_up, (weights_by_degrees(self.rounds), degrees, loads)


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
