"""A stream aimed at the tree's memory."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, ElementStream, SubmodularAdversary
from arena.adversaries.hiding import PLACES, coins, drawn, hidden_elements


class Flood(SubmodularAdversary):
    """Random subsets of one unit of weight, at rising density, and k good units.

    The unit is cut into `pieces` items of random weight. All the noise together is worth 1/k of
    OPT, but its ever new gains fill the memory of an algorithm that keeps one element for each.
    Given the amount of `noise`, it writes the good units last. Otherwise it draws the amount, and
    hides them.
    """

    noise: Annotated[int, Between(0)] | None = None
    pieces: Annotated[int, Between(1)] = 32

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        rng = coins(brief)
        weights: dict[object, float] = dict(enumerate(rng.dirichlet([1] * self.pieces)))
        count = drawn(brief, 3500, 4500) if self.noise is None else self.noise
        noise = {
            f"noise{i}": (rng.random(self.pieces) < (i + 1) / count).nonzero()[0].tolist()
            for i in range(count)
        }
        good = {f"good{i}": [f"unit{i}"] for i in range(brief.k)}
        weights |= {f"unit{i}": 1.0 for i in range(brief.k)}
        places = PLACES if self.noise is None else PLACES[:1]
        yield from hidden_elements(brief, {}, good, noise, weights, places)
