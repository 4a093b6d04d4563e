"""Noise that moves the good elements to where an algorithm does not expect them."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, Coverage, ElementStream, SubmodularAdversary
from arena.adversaries.hiding import copies, drawn, hidden_elements


class Squeeze(SubmodularAdversary):
    """Worthless noise that puts all the good elements in one window: first, last or in the middle.

    Each good element covers a unit item of its own. Unless it is given the amount of `noise`, it
    draws the amount and the middle, and offers the good elements spread throughout as well.
    """

    noise: Annotated[int, Between(0)] | None = None

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        good = {f"good{item}": [item] for item in range(brief.k)}
        if self.noise is None:
            junk = copies("junk", [], drawn(brief, 3500, 4500))
            yield from hidden_elements(brief, {}, good, junk)
            return
        names = [f"junk{i}" for i in range(self.noise)]
        function = Coverage(good | {name: [] for name in names})
        # A little off the centre, where equal windows meet.
        for before in (0, self.noise, self.noise * 33 // 64):
            stream = ElementStream(function)
            stream.inject(names[:before])
            stream.good(good)
            stream.inject(names[before:])
            yield stream
