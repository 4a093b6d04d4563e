"""Noise that moves the good edges to where an algorithm does not expect them."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np

from arena import Between, Brief, EdgeStream, MatchingAdversary
from arena.adversaries.paths import Paths


class Misplace(MatchingAdversary):
    """Puts every good edge in the first hundredth of the stream, or the last, or a middle one.

    The graph is that of `bomb`, whose core has a hundred edges for each good one at `core=200`.
    It is aimed at algorithms that take a part of the stream for a fair sample.
    """

    core: Annotated[int, Between(1)] = 200

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        paths = Paths(self.core)
        noise = np.concatenate([paths.middles(), paths.padding(self.core**2)])
        for before in (0, len(noise), len(noise) // 2):
            stream = paths.stream()
            stream.inject(noise[:before])
            stream.good(paths.outer_edges())
            stream.inject(noise[before:])
            yield stream
