"""A stream aimed at a falling threshold."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, Coverage, ElementStream, SubmodularAdversary


class Drain(SubmodularAdversary):
    """Junk that lowers a falling threshold, then bait that fills the solution.

    A lure, as valuable as a good element, sets the scale. The junk and the bait cover the lure's
    item, and each bait adds only a crumb. The k good units come last.
    """

    junk: Annotated[int, Between(0)] = 4096
    crumb: Annotated[float, Between(0, 1)] = 0.01

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        k = brief.k
        noise = {"lure": {"lure": 1.0}} | {f"junk{i}": {"lure": 0.5} for i in range(self.junk)}
        noise |= {f"bait{i}": {"lure": 0.5, f"crumb{i}": self.crumb} for i in range(k)}
        good = {f"good{i}": {f"unit{i}": 1.0} for i in range(k)}
        stream = ElementStream(Coverage(noise | good))
        stream.inject(noise)
        stream.good(good)
        yield stream
