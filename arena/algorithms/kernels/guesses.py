"""A moving window of geometric guesses, kept on a fixed number of rungs.

The guess base ** j lives on rung j mod rungs, so a guess keeps its rung while the window moves.
"""

import math

import numpy as np

from arena.core.arrays import Floats, Ints
from arena.core.compiled import routine


def new_rungs(base: float, spread: float) -> Floats:
    """Enough for a window whose top is `spread` times its bottom. 0 marks an empty rung."""
    return np.zeros(math.floor(math.log(spread, base)) + 2)


@routine
def guess_on(rung: int, rungs: int, base: float, least: float, most: float) -> float:
    """The power of `base` between `least` and `most` that belongs on this rung, or else 0."""
    lowest = math.ceil(math.log(max(least, 1e-300)) / math.log(base) - 1e-9)
    j = lowest + (rung - lowest) % rungs
    return math.pow(base, float(j)) if j <= math.log(most) / math.log(base) + 1e-9 else 0.0


def rising(guesses: Floats) -> Ints:
    """The rungs in use, from the lowest guess up."""
    rungs = np.argsort(guesses)
    return rungs[guesses[rungs] > 0]
