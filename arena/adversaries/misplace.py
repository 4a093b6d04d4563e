"""Noise that moves the good edges to where an algorithm does not expect them."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np

from arena import Between, Brief, EdgeStream, MatchingAdversary
from arena.adversaries.hiding import drawn, hidden_edges
from arena.adversaries.paths import Paths


class Misplace(MatchingAdversary):
    """Puts every good edge in one small part of the stream: first, last or in the middle.

    The graph is that of `bomb`, whose core has a hundred edges for each good one at `core=200`.
    It is aimed at algorithms that take a part of the stream for a fair sample. Unless it is given
    `core`, it draws the middle and a size near 120, and offers the good edges throughout as well.
    """

    core: Annotated[int, Between(1)] | None = None

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        paths = Paths(self.core or drawn(brief, 110, 130))
        noise = np.concatenate([paths.middles(), paths.padding(paths.size**2)])
        good = paths.outer_edges()
        if not self.core:
            yield from hidden_edges(brief, paths.labels(), noise[:0], good, noise)
            return
        for before in (0, len(noise), len(noise) // 2):
            stream = paths.stream()
            stream.inject(noise[:before])
            stream.good(good)
            stream.inject(noise[before:])
            yield stream
