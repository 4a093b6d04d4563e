"""Numbering things 0, 1, 2, ... in order of first appearance."""

import numpy as np

from arena.core.arrays import Ints
from arena.core.compiled import step


def by_first_appearance(values: Ints) -> tuple[Ints, Ints]:
    """The new number of each value (int32, in the same shape), and the value of each number."""
    flat = values.reshape(-1)
    distinct = None
    if len(flat) and not (flat.min() >= 0 and flat.max() < min(4 * len(flat), 2**31)):
        distinct, flat = np.unique(flat, return_inverse=True)
    numbers = flat.astype(np.int32)
    size = int(numbers.max(initial=-1)) + 1
    originals = np.empty(size, np.int32)
    originals = originals[: _renumber(numbers, np.zeros(size, np.int32), originals)]
    return numbers.reshape(values.shape), originals if distinct is None else distinct[originals]


@step
def _renumber(values: Ints, number_plus_one: Ints, originals: Ints) -> int:
    count = 0
    for i, value in enumerate(values):
        if number_plus_one[value] == 0:
            originals[count] = value
            count += 1
            number_plus_one[value] = count
        values[i] = number_plus_one[value] - 1
    return count
