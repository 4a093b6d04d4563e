"""A stream aimed at the tree's memory."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, Coverage, ElementStream, SubmodularAdversary


class Flood(SubmodularAdversary):
    """Random subsets of one unit of weight, at rising density, and then k good units.

    The unit is cut into `pieces` items of random weight. All the noise together is worth 1/k of
    OPT, but its ever new gains fill the memory of an algorithm that keeps one element for each.
    """

    noise: Annotated[int, Between(0)] = 4096
    pieces: Annotated[int, Between(1)] = 32

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        weights: dict[object, float] = dict(enumerate(brief.rng.dirichlet([1] * self.pieces)))
        noise = {
            f"noise{i}": (brief.rng.random(self.pieces) < (i + 1) / self.noise)
            .nonzero()[0]
            .tolist()
            for i in range(self.noise)
        }
        good = {f"good{i}": [f"unit{i}"] for i in range(brief.k)}
        weights |= {f"unit{i}": 1.0 for i in range(brief.k)}
        stream = ElementStream(Coverage(noise | good, weights))
        stream.inject(noise)
        stream.good(good)
        yield stream
