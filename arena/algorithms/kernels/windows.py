"""`windows`, compiled."""

from typing import NamedTuple

import numpy as np

from arena.algorithms.kernels.base import OracleKernel
from arena.algorithms.kernels.ledger import arrive, hold, release
from arena.algorithms.kernels.solutions import Solutions, add, copy, gain
from arena.core.arrays import Floats, Ints
from arena.core.compiled import inlined, routine, step
from arena.problems.base.game import Batch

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


class WindowsKernel(OracleKernel):
    def start(self) -> None:
        wanted, horizon = self.algorithm.alpha * self.k, self.announced.horizon
        windows = min(wanted, horizon)
        # Fewer than half as many returns as windows are expected, so these never run out.
        gaps = self.ctx.rng.geometric(1 / min(wanted, 10**12), 2 * windows + 64)
        arrays = np.zeros(3, np.int64), np.array([-1.0, 0.0]), np.zeros(windows, np.int64), gaps
        self._windows = _State(self.k, horizon, *arrays)

    def run(self, batch: Batch) -> None:
        _scan(self._windows, self.solutions(self.k + 1), batch.first, batch.stop)

    def answer(self) -> Ints:
        if self._windows.counters[_CLOSED] < len(self._windows.pool):
            _close(self._windows, self.solutions(self.k + 1))
        return self.best_of(np.arange(self.k + 1))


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
