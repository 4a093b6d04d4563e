"""Shuffling several groups of positions, each within itself: at random, or in every way."""

from collections.abc import Iterable

import numpy as np

from arena.core.arrays import Floats, Ints
from arena.core.compiled import step

MOST_EXACT_DRAWS = 120


class Shuffles:
    """A draw is a list of uniform numbers, one for each step of a Fisher–Yates shuffle."""

    def __init__(self, length: int, groups: Iterable[Ints]) -> None:
        groups = [group for group in groups if len(group) > 1]
        self._length = length
        self._positions = np.concatenate([np.zeros(0, np.int32), *groups], dtype=np.int32)
        self._bounds = np.cumsum([0, *map(len, groups)])
        self.steps = len(self._positions)

    def choices(self) -> Ints:
        """How many equally likely outcomes each step has."""
        firsts = np.repeat(self._bounds[:-1], np.diff(self._bounds))
        return np.asarray(np.arange(self.steps) - firsts + 1)

    def apply(self, uniforms: Floats) -> Ints:
        """For each position, the position whose element it now has."""
        order = np.arange(self._length, dtype=np.int32)
        _shuffle(order, self._positions, self._positions.copy(), self._bounds, uniforms)
        return order


def count_draws(choices: Ints) -> int | None:
    """The number of equally likely draws, or None if there are too many to enumerate."""
    draws = 1
    for choice in choices[choices > 1][:MOST_EXACT_DRAWS].tolist():
        draws *= choice
    return draws if draws <= MOST_EXACT_DRAWS else None


def nth_draw(choices: Ints, index: int) -> Floats:
    """The numbers that make each step choose as the digits of `index` say."""
    digits = np.zeros(len(choices))
    for place in np.flatnonzero(choices > 1):
        index, digits[place] = divmod(index, int(choices[place]))
    return (digits + 0.5) / choices


@step
def _shuffle(order: Ints, positions: Ints, shuffled: Ints, bounds: Ints, uniforms: Floats) -> None:
    for group in range(len(bounds) - 1):
        first = bounds[group]
        for i in range(first, bounds[group + 1]):
            j = first + int(uniforms[i] * (i - first + 1))
            shuffled[i], shuffled[j] = shuffled[j], shuffled[i]
    for i in range(len(positions)):
        order[positions[i]] = shuffled[i]
