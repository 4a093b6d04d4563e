"""Where the adversaries that play a user's file put its noise."""

import logging
from typing import Literal, TypeAlias

import numpy as np

from arena.core.arrays import Flags, Ints

Noise: TypeAlias = Literal["first", "last", "spread"]


def arrange(count: int, good: Ints, noise: Noise) -> tuple[Ints, Flags]:
    """An order for the file's elements, and which positions are good. Noise keeps its order."""
    is_good = np.zeros(count, np.bool_)
    is_good[good] = True
    ranks = np.arange(len(good))
    places = {
        "first": count - len(good) + ranks,
        "last": ranks,
        "spread": (2 * ranks + 1) * count // (2 * max(len(good), 1)),
    }
    good_positions = np.zeros(count, np.bool_)
    good_positions[places[noise]] = True
    order = np.empty(count, np.int32)
    order[good_positions], order[~good_positions] = (
        np.flatnonzero(is_good),
        np.flatnonzero(~is_good),
    )
    return order, good_positions


def give_notice(text: str) -> None:
    """The referee passes on to the user what is logged here."""
    logging.getLogger("arena.adversaries").info("%s", text)
