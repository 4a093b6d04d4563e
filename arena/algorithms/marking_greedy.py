"""Marking-Greedy."""

import math

import numpy as np

from arena.algorithms.greedy import match_greedily
from arena.core.arrays import Flags, Ints
from arena.core.compiled import step
from arena.core.parameters import Share
from arena.core.rules import Rules
from arena.problems.matching.entrants import OnlineMatching


class MarkingGreedy(OnlineMatching):
    """Leaves out some edges of an early greedy matching, and later takes their wings.

    In the first `prefix` of the stream (by time, where there is one) it builds a virtual greedy
    matching T, and accepts each of its edges with probability `keep`. After that it accepts an
    edge when both ends are free and exactly one is in T. It does all this with `probability`,
    and is plain greedy otherwise, which alone proves (1 − probability) / 2.

    After Guruganesh and Singla, "Online Matroid Intersection: Beating Half for Random Arrival".
    The rule and its constants are a reconstruction that was not checked against that paper.
    """

    probability: Share = 0.0018
    prefix: Share = 0.07
    keep: Share = 0.64

    _forms = ({}, {"probability": 1.0})

    def guarantee(self, rules: Rules) -> float | None:
        return (1 - self.probability) / 2 or None

    def start(self) -> None:
        certain = self.probability in (0, 1)
        self._marking = (
            self.probability == 1 if certain else self.ctx.rng.random() < self.probability
        )
        self._matched = np.zeros(self.ctx.vertices, np.bool_)
        self._in_t = np.zeros(self.ctx.vertices, np.bool_)
        self._early_left = math.ceil(self.prefix * self.ctx.horizon - 1e-9)

    def on_edges(self, edges: Ints) -> Flags:
        accepted = np.zeros(len(edges), np.bool_)
        if not self._marking:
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
        early = min(arrivals, self._early_left)
        self._early_left -= early
        return early


@step
def _take_wings(edges: Ints, in_t: Flags, matched: Flags, accepted: Flags) -> None:
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        if not matched[u] and not matched[v] and in_t[u] != in_t[v]:
            matched[u] = matched[v] = accepted[i] = True
