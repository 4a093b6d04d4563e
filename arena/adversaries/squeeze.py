"""Noise that moves the good elements to where an algorithm does not expect them."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, Coverage, ElementStream, SubmodularAdversary


class Squeeze(SubmodularAdversary):
    """Worthless noise that puts all the good elements in one window: first, last or in the middle.

    Each good element covers a unit item of its own.
    """

    noise: Annotated[int, Between(0)] = 4096

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        good = {f"good{item}": [item] for item in range(brief.k)}
        junk = [f"junk{i}" for i in range(self.noise)]
        function = Coverage(good | {name: [] for name in junk})
        # A little off the centre, where equal windows meet.
        for before in (0, self.noise, self.noise * 33 // 64):
            stream = ElementStream(function)
            stream.inject(junk[:before])
            stream.good(good)
            stream.inject(junk[before:])
            yield stream
