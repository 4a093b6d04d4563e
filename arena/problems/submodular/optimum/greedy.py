"""Marginal gains of coverage and facility location, and the greedy choice by them.

A set is summed up by the *level* to which it serves each column: the probability that the item is
covered, or the highest similarity. Its value is the weighted sum of the levels.
"""

from collections.abc import Iterator

import numpy as np

from arena.core.arrays import Floats, Ints
from arena.core.compiled import step
from arena.problems.submodular.functions.data import FACILITY, FunctionData


def restricted(function: FunctionData, candidates: Ints) -> FunctionData:
    """The function on `candidates` alone: its element i is `candidates[i]`.

    Its arrays are always fresh and of the same types, so numba compiles for them only once.
    """
    entries = function.entries(candidates)
    columns, weights = function.columns[entries], function.weights
    if len(weights) > len(columns):
        used, columns = np.unique(columns, return_inverse=True)
        weights = weights[used]
    starts = np.zeros(len(candidates) + 1, dtype=np.int64)
    np.cumsum(function.starts[candidates + 1] - function.starts[candidates], out=starts[1:])
    return FunctionData(
        int(function.kind),
        starts,
        columns.astype(np.int32, copy=False),
        function.values[entries].astype(np.float64, copy=False),
        weights.astype(np.float64),
    )


def greedy_picks(function: FunctionData, k: int) -> Iterator[int]:
    """k times, the earliest element of the highest gain. Needs k elements or more."""
    levels = np.zeros(len(function.weights))
    last_gains = np.full(function.elements, np.inf)
    for _ in range(k):
        pick = _pick(function, levels, last_gains)
        last_gains[pick] = -np.inf
        serve(function, levels, pick)
        yield pick


@step
def _pick(function: FunctionData, levels: Floats, last_gains: Floats) -> int:
    best, best_gain = -1, -1.0
    for element in range(len(last_gains)):
        # Gains only fall, so an element whose last gain does not win needs no second look.
        if last_gains[element] > best_gain:
            last_gains[element] = gain(function, levels, element)
            if last_gains[element] > best_gain:
                best, best_gain = element, last_gains[element]
    return best


@step
def gain(function: FunctionData, levels: Floats, element: int) -> float:
    """What `element` would add to a set with these levels."""
    total = 0.0
    # Unsigned indices spare this innermost loop numba's test for negative ones.
    for entry in range(
        np.uint64(function.starts[element]), np.uint64(function.starts[element + 1])
    ):
        column, value = np.uint32(function.columns[entry]), function.values[entry]
        if function.kind == FACILITY:
            total += function.weights[column] * max(value - levels[column], 0.0)
        else:
            total += function.weights[column] * value * (1 - levels[column])
    return total


@step
def serve(function: FunctionData, levels: Floats, element: int) -> None:
    """Raises the levels as `element` joins the set."""
    for entry in range(function.starts[element], function.starts[element + 1]):
        column, value = function.columns[entry], function.values[entry]
        if function.kind == FACILITY:
            levels[column] = max(levels[column], value)
        else:
            levels[column] += value * (1 - levels[column])
