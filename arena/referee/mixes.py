"""The blocks written with `stream.mix`: drawing which of their positions are good."""

import math
from itertools import combinations, islice

import numpy as np

from arena.core.arrays import Ints
from arena.referee.shuffles import MOST_EXACT_DRAWS


class Mixes:
    """A block is written with its good elements first. A draw is their places in each block."""

    def __init__(self, blocks: Ints) -> None:
        self._blocks = [(start, good, stop - start) for start, good, stop in blocks.tolist()]
        self.count = 1.0
        """The number of equally likely draws, or infinity if they are too many to enumerate."""
        for _, good, length in self._blocks:
            is_few = self.count * length <= MOST_EXACT_DRAWS
            self.count = self.count * math.comb(length, good) if is_few else math.inf

    def sample(self, rng: np.random.Generator) -> list[Ints]:
        return [rng.choice(length, good, replace=False) for _, good, length in self._blocks]

    def nth(self, index: int) -> list[Ints]:
        places = []
        for _, good, length in self._blocks:
            index, digit = divmod(index, math.comb(length, good))
            places.append(np.array(next(islice(combinations(range(length), good), digit, None))))
        return places

    def apply(self, order: Ints, places: list[Ints]) -> Ints:
        """Spreads each block's good elements over their places, in `order` itself."""
        for (start, good, length), own in zip(self._blocks, places, strict=True):
            block, is_good = order[start : start + length], np.zeros(length, np.bool_)
            is_good[own] = True
            block[is_good], block[~is_good] = block[:good].copy(), block[good:].copy()
        return order
