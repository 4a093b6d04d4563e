"""A stream aimed at a falling threshold."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, ElementStream, SubmodularAdversary
from arena.adversaries.hiding import copies, drawn, hidden_elements


class Drain(SubmodularAdversary):
    """Junk that lowers a falling threshold, then bait that fills the solution.

    A lure, as valuable as a good element, sets the scale. The junk and the bait cover the lure's
    item, and each bait adds only a crumb. Given the amount of `junk`, it writes the k good units
    last. Otherwise it draws the amount, and hides them among copies of the lure.
    """

    junk: Annotated[int, Between(0)] | None = None
    crumb: Annotated[float, Between(0, 1)] = 0.01

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        k, junk = brief.k, drawn(brief, 4000, 5000) if self.junk is None else self.junk
        noise = {"lure": {"lure": 1.0}} | copies("junk", {"lure": 0.5}, junk)
        noise |= {f"bait{i}": {"lure": 0.5, f"crumb{i}": self.crumb} for i in range(k)}
        good = {f"good{i}": {f"unit{i}": 1.0} for i in range(k)}
        if self.junk is None:
            lures = copies("lure", noise["lure"], drawn(brief, 1000, 2000))
            yield from hidden_elements(brief, noise, good, lures)
        else:
            yield from hidden_elements(brief, noise, good, {}, places=["last"])
