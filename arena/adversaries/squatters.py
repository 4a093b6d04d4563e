"""A stream aimed at an algorithm that replaces a member only for a much larger gain."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, ElementStream, SubmodularAdversary
from arena.adversaries.hiding import copies, drawn, hidden_elements


class Squatters(SubmodularAdversary):
    """k decoys that take the places first, and leave the good elements too little to evict them.

    Each good element covers a unit item. The decoys cover `share` of every item between them, and
    each gains `share` on arrival. A good element then gains 1 − `share`, which from a share of 1/3
    on is at most twice that. One stream is just that, and the others hide the good elements in a
    little worthless noise.
    """

    share: Annotated[float, Between(0, 1)] = 0.334

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        k = brief.k
        decoys = {
            f"decoy{j}": dict.fromkeys(range(k), self.share / (k - j * self.share))
            for j in range(k)
        }
        good = {f"good{item}": {item: 1.0} for item in range(k)}
        yield from hidden_elements(brief, decoys, good, {}, places=["last"])
        junk = copies("junk", [], drawn(brief, 3 * k, 6 * k))
        yield from hidden_elements(brief, decoys, good, junk)
