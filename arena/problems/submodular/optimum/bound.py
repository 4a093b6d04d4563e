"""An upper bound on what more elements can make of a set.

Pretend that the columns are served to any levels at or above the true ones. By monotonicity and
submodularity, no r more elements reach more than the value of those levels plus the r highest gains
over them. The true levels give greedy's familiar bound. Subgradient steps find better ones: at
best, for plain coverage and facility location, they give the bound of the linear relaxation.
Every choice of levels gives a true bound, so no solver's tolerance enters the proof.
"""

from typing import NamedTuple

import numpy as np

from arena.core.arrays import Flags, Floats, Ints
from arena.core.compiled import step
from arena.problems.submodular.functions.data import FACILITY, FunctionData
from arena.problems.submodular.optimum.greedy import gain

ROUNDS = 20
PATIENCE = 3  # The strides are halved after this many rounds that lower nothing.
MOMENTUM = 0.5  # The share of the last heading that is kept, against zigzags.


class Bound(NamedTuple):
    value: float
    gains: Floats  # Of each element of the pool.
    weakest: float  # The lowest gain that counts towards the value.

    def hopeful(self, bar: float) -> Flags:
        """Which elements could be in a set worth more than `bar`, by displacing the weakest."""
        return self.weakest - self.gains < self.value - bar


class Workspace(NamedTuple):
    levels: Floats
    slopes: Floats
    heading: Floats
    gains: Floats
    leaders: Ints


def bound_at(function: FunctionData, pool: Ints, slots: int, levels: Floats) -> Bound:
    """The bound on adding `slots` elements of a larger pool. One pass over the pool's rows."""
    gains, leaders = np.empty(len(pool)), np.empty(slots, dtype=np.int64)
    value = _evaluate(function, pool, levels, gains, leaders)
    return Bound(value, gains, gains[leaders[0]])


def descend(
    function: FunctionData,
    pool: Ints,
    slots: int,
    served: Floats,
    start: Floats,
    aim: float,
    enough: float,
) -> Floats:
    """Levels, none below `served`, whose bound is no higher than that of `start`.

    The strides are Polyak's, towards a bound of `aim`. It stops early at a bound of `enough`.
    """
    best = start.copy()
    slopes, heading = np.empty(len(start)), np.zeros(len(start))
    gains, leaders = np.empty(len(pool)), np.empty(slots, dtype=np.int64)
    work = Workspace(start.copy(), slopes, heading, gains, leaders)
    _descend(function, pool, served, best, aim, enough, work)
    return best


@step
def _descend(
    function: FunctionData,
    pool: Ints,
    served: Floats,
    best: Floats,
    aim: float,
    enough: float,
    work: Workspace,
) -> None:
    levels, slopes, heading, gains, leaders = work
    ceiling = np.inf if function.kind == FACILITY else 1.0
    lowest, pace, misses = np.inf, 1.0, 0
    for _ in range(ROUNDS):
        bound = _evaluate(function, pool, levels, gains, leaders)
        if bound < lowest:
            lowest = bound
            for column in range(len(levels)):
                best[column] = levels[column]
        else:
            misses += 1
            if misses % PATIENCE == 0:
                pace /= 2
        if bound <= enough:
            return

        _find_slopes(function, pool, levels, leaders, slopes)
        norm = 0.0
        for column in range(len(levels)):
            rise = MOMENTUM * heading[column] - slopes[column]
            free = levels[column] < ceiling if rise > 0 else levels[column] > served[column]
            heading[column] = rise if free else 0.0
            norm += function.weights[column] * heading[column] * heading[column]
        if norm == 0:
            return
        stride = pace * (bound - aim) / norm
        for column in range(len(levels)):
            level = levels[column] + stride * heading[column]
            levels[column] = min(max(level, served[column]), ceiling)


@step
def _find_slopes(
    function: FunctionData, pool: Ints, levels: Floats, leaders: Ints, slopes: Floats
) -> None:
    """How the bound changes with each level, per unit of the column's weight."""
    for column in range(len(slopes)):
        slopes[column] = 1.0
    for leader in leaders:
        for entry in range(function.starts[pool[leader]], function.starts[pool[leader] + 1]):
            column, value = function.columns[entry], function.values[entry]
            if function.kind != FACILITY:
                slopes[column] -= value
            elif value > levels[column]:
                slopes[column] -= 1.0


@step
def _evaluate(
    function: FunctionData, pool: Ints, levels: Floats, gains: Floats, leaders: Ints
) -> float:
    """The bound. Fills `gains`, and `leaders` with the places of the highest, the weakest first."""
    slots = len(leaders)
    for i in range(len(pool)):
        gains[i] = gain(function, levels, pool[i])
        if i < slots or gains[i] > gains[leaders[0]]:
            _sink(gains, leaders, i, max(slots - 1 - i, 0))
    bound = 0.0
    for column in range(len(levels)):
        bound += function.weights[column] * levels[column]
    for leader in leaders:
        bound += gains[leader]
    return bound


@step
def _sink(gains: Floats, heap: Ints, newcomer: int, hole: int) -> None:
    """Puts `newcomer` at or below `hole` in a heap that has its lowest gain on top."""
    while 2 * hole + 1 < len(heap):
        child = 2 * hole + 1
        if child + 1 < len(heap) and gains[heap[child + 1]] < gains[heap[child]]:
            child += 1
        if gains[heap[child]] >= gains[newcomer]:
            break
        heap[hole] = heap[child]
        hole = child
    heap[hole] = newcomer
