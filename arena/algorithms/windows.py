"""The random-order algorithm of Liu, Rubinstein, Vondrák and Zhao."""

from typing import NamedTuple

import numpy as np

from arena.core.arrays import Floats, Ints
from arena.core.compiled import inlined, routine, step
from arena.core.entrants import Batched
from arena.core.ledger import arrive, hold, release
from arena.core.parameters import Count
from arena.problems.submodular.entrants import StreamingSubmodular
from arena.problems.submodular.oracle.oracle import solutions_of
from arena.problems.submodular.oracle.solutions import Solutions, add, best_members, copy, gain

_CANDIDATE, _GAINS = range(2)
_CLOSED, _POOLED, _GAP = range(3)


class _State(NamedTuple):
    k: int
    horizon: int
    counters: Ints
    best: Floats
    pool: Ints
    """It has a place for each window."""
    gaps: Ints
    """The coins, as the number of tosses up to each one that lets an earlier pick return."""


class Windows(Batched, StreamingSubmodular):
    """Cuts the stream into `alpha`·k windows, and picks at most one element in each.

    It keeps solutions L_0, ..., L_k and a pool of earlier picks, each of which is a candidate
    again with probability 1/(`alpha`·k). It picks the candidate e with the largest total value
    over the levels. If that beats the levels as they stand, L_l becomes L_{l-1} + e, and a better
    lower level is copied upward. It counts on a window holding at most one good element.

    After Liu, Rubinstein, Vondrák and Zhao, "Cardinality Constrained Submodular Maximization for
    Random Streams". The rule and `alpha` agree with `window_greedy_smooth` in the authors' code
    (github.com/where-is-paul/submodular-streaming), whose windows are equal too. It was not
    checked against the paper, and the paper's 1 − 1/e − ε is not claimed.
    """

    alpha: Count = 10

    def start(self) -> None:
        k, horizon = self.ctx.k, self.ctx.horizon
        windows = min(self.alpha * k, horizon)
        # Fewer than half as many returns as windows are expected, so these never run out.
        gaps = self.ctx.rng.geometric(1 / min(self.alpha * k, 10**12), 2 * windows + 64)
        arrays = np.zeros(3, np.int64), np.array([-1.0, 0.0]), np.zeros(windows, np.int64), gaps
        self._state = _State(k, horizon, *arrays)

    def on_batch(self, first: int, stop: int, edges: Ints) -> None:
        _scan(self._state, solutions_of(self.ctx.oracle, self.ctx.k + 1), first, stop)

    def answer(self) -> Ints:
        solutions = solutions_of(self.ctx.oracle, self.ctx.k + 1)
        if self._state.counters[_CLOSED] < len(self._state.pool):
            _close(self._state, solutions)
        return best_members(solutions, self.ctx.k + 1)


@step
def _scan(state: _State, solutions: Solutions, first: int, stop: int) -> None:
    for e in range(first, stop):
        arrive(solutions.ledger, e)
        _consider(state.best, solutions, state.k, e)
        if (e + 2) * len(state.pool) > (state.counters[_CLOSED] + 1) * state.horizon:
            _close(state, solutions)


@step
def _close(state: _State, solutions: Solutions) -> None:
    counters, pool, gaps = state.counters, state.pool, state.gaps
    for i in range(counters[_POOLED]):
        gaps[counters[_GAP]] -= 1
        if gaps[counters[_GAP]] == 0:
            counters[_GAP] = min(counters[_GAP] + 1, len(gaps) - 1)
            _consider(state.best, solutions, state.k, pool[i])
    counters[_CLOSED] += 1
    pick = _raise_levels(state.best, solutions, state.k)
    for i in range(counters[_POOLED]):
        if pool[i] == pick:
            return
    if pick >= 0:
        pool[counters[_POOLED]] = pick
        counters[_POOLED] += 1


@inlined
def _consider(best: Floats, solutions: Solutions, k: int, e: int) -> None:
    gains = 0.0
    for level in range(k):
        gains += gain(solutions, level, e)
    if gains > best[_GAINS] and hold(solutions.ledger, e):
        if best[_CANDIDATE] >= 0:
            release(solutions.ledger, int(best[_CANDIDATE]))
        best[_CANDIDATE], best[_GAINS] = e, gains


@routine
def _raise_levels(best: Floats, solutions: Solutions, k: int) -> int:
    """Returns the pick, which stays held for the pool, or -1."""
    pick, gains = int(best[_CANDIDATE]), best[_GAINS]
    best[_CANDIDATE], best[_GAINS] = -1, 0.0
    if pick < 0:
        return -1
    # Σ f(L_{l-1} + e) > Σ f(L_l), with the common terms cancelled.
    if gains <= solutions.values[k]:
        release(solutions.ledger, pick)
        return -1
    for level in range(k, 0, -1):
        copy(solutions, level, level - 1)
        add(solutions, level, pick)
    for level in range(1, k):
        if solutions.values[level] > solutions.values[level + 1]:
            copy(solutions, level + 1, level)
    return pick
