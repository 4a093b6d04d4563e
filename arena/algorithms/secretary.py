"""The submodular secretary algorithm of Kesselheim and Tönnis."""

import math

import numpy as np

from arena.core.arrays import Flags, Floats, Ints, grown
from arena.core.compiled import inlined, routine, step
from arena.core.entrants import Batched
from arena.core.ledger import arrive
from arena.core.parameters import Share
from arena.problems.submodular.entrants import OnlineSubmodular
from arena.problems.submodular.oracle.oracle import solutions_of
from arena.problems.submodular.oracle.solutions import Solutions, add, contains, copy, gain


class Secretary(Batched, OnlineSubmodular):
    """Watches for a while, then accepts an element that is in the greedy solution of all so far.

    It watches the first ⌈`watch`·n⌉ − 1. Ties go by a random rank drawn at arrival. At k = 1 it
    is the classic secretary rule.

    After Kesselheim and Tönnis, "Submodular Secretary Problems: Cardinality, Matching, and Linear
    Constraints". This reconstruction was not checked against that paper.
    """

    watch: Share = 1 / math.e

    def start(self) -> None:
        self._watched = watched_of(self.ctx.horizon, self.watch)
        self._ranks = np.zeros(0)
        self._picks = np.full((self.ctx.k, 2), -1.0)
        self._left = self.ctx.k

    def on_batch(self, first: int, stop: int, edges: Ints) -> Flags:
        self._ranks = grown(self._ranks, stop)
        self._ranks[first:stop] = self.ctx.rng.random(stop - first)
        accepted = np.zeros(stop - first, np.bool_)
        solutions = solutions_of(self.ctx.oracle, self.ctx.k + 1)
        _select(solutions, self._picks, self._ranks, self._watched, self._left, first, accepted)
        self._left -= int(accepted.sum())
        return accepted


def watched_of(length: int, share: float) -> int:
    return max(0, math.ceil(share * length) - 1)


@inlined
def beats(offered: float, rank: float, record: Floats) -> bool:
    """A record is a gain and its rank."""
    return bool(offered > record[0] or (offered == record[0] and rank > record[1]))


@step
def _select(
    solutions: Solutions,
    picks: Floats,
    ranks: Floats,
    watched: int,
    left: int,
    first: int,
    accepted: Flags,
) -> None:
    """Slot l holds greedy's first l picks, and `picks[l]` is the record of its next one."""
    for e in range(max(first, watched), first + len(accepted)):
        if not left:
            return
        arrive(solutions.ledger, e)
        if e == watched:
            _run_greedy(solutions, picks, ranks, 0, e)
        for level in range(len(picks)):
            if beats(gain(solutions, level, e), ranks[e], picks[level]):
                accepted[e - first] = True
                left -= 1
                _run_greedy(solutions, picks, ranks, level, e + 1)
                break


@routine
def _run_greedy(solutions: Solutions, picks: Floats, ranks: Floats, start: int, seen: int) -> None:
    for level in range(start, len(picks)):
        best, picks[level, 0] = -1, -1.0
        for e in range(seen):
            offered = gain(solutions, level, e)
            if beats(offered, ranks[e], picks[level]) and not contains(solutions, level, e):
                best, picks[level, 0], picks[level, 1] = e, offered, ranks[e]
        copy(solutions, level + 1, level)
        if best >= 0:
            add(solutions, level + 1, best)
