"""A stream aimed at the tree's memory."""

from collections.abc import Iterator

from arena.core.brief import Brief
from arena.core.parameters import Amount, Count
from arena.problems.submodular.entrants import SubmodularAdversary
from arena.problems.submodular.functions.definitions import Coverage
from arena.problems.submodular.stream import ElementStream


class Flood(SubmodularAdversary):
    """Random subsets of one unit of weight, at rising density, and then k good units.

    The unit is cut into `pieces` items of random weight. All the noise together is worth 1/k of
    OPT, but its ever new gains fill the memory of an algorithm that keeps one element for each.
    """

    noise: Amount = 4096
    pieces: Count = 32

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
