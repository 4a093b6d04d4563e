"""A user's sets or points."""

from collections.abc import Hashable, Iterator, Sequence
from pathlib import Path
from typing import Annotated, Literal

import numpy as np

from arena import Between, Brief, ElementStream, FacilityLocation, SubmodularAdversary
from arena.adversaries.placement import Noise, arrange, give_notice
from arena.core.arrays import Floats
from arena.core.rules import check_cap
from arena.core.streams import append_mixed
from arena.problems.submodular.functions.data import COVERAGE, FunctionData
from arena.problems.submodular.functions.definitions import Function
from arena.problems.submodular.optimum.best_subset import greedy_subset
from arena.readers.points import read_points
from arena.readers.sets import read_sets


class _ElementFile(SubmodularAdversary):
    path: Path
    good: Literal["greedy", "all"] = "greedy"
    noise: Noise = "first"
    format: str | None = None

    def _stream(self, function: Function, names: Sequence[Hashable], k: int) -> ElementStream:
        everything = np.arange(len(names))
        good = everything if self.good == "all" else greedy_subset(function._data, everything, k)
        order, good_positions = arrange(len(names), good, self.noise)
        stream = ElementStream(function)
        append_mixed(stream, [names[row] for row in order], good_positions)
        return stream


class SetsFile(_ElementFile):
    """Plays coverage on the sets in a file. A graph gives its closed neighbourhoods.

    By default offline greedy's k sets are good, and the rest is noise, which comes first, last,
    or spread evenly.
    """

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        sets = read_sets(self.path, self.format)
        give_notice(sets.notice)
        certain, unweighted = np.ones(len(sets.items)), np.ones(sets.width)
        data = FunctionData(COVERAGE, sets.starts, sets.items, certain, unweighted)
        names = [str(name) for name in sets.names]
        if len(set(names)) < len(names):
            names = [f"{name} ({number})" for number, name in enumerate(names, 1)]
        yield self._stream(Function(data, names), names, brief.k)


class PointsFile(_ElementFile):
    """Plays facility location on the points in a numeric table.

    Each point may serve the `clients`: that many of the points, evenly spaced through the file,
    or all of them if it is 0. A similarity is the largest such Euclidean distance less the pair's
    own. By default offline greedy's k points are good, and the rest is noise.
    """

    columns: list[int | str] | None = None
    clients: Annotated[int, Between(0)] = 200

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        points = read_points(self.path, self.columns, self.format)
        count = len(points.values)
        clients = min(self.clients or count, count)
        check_cap("max_function", count * clients)
        sampled = f" {clients:,} of them, evenly spaced, are the clients (see clients=)."
        give_notice(points.notice + (sampled if clients < count else ""))
        similarity = _similarity(
            points.values, points.values[np.arange(clients) * count // clients]
        )
        names = [f"point {number}" for number in range(1, count + 1)]
        function = FacilityLocation(dict(zip(names, similarity, strict=True)))
        yield self._stream(function, names, brief.k)


def _similarity(points: Floats, clients: Floats) -> Floats:
    from scipy.spatial.distance import cdist

    distances = cdist(points, clients)
    return (float(distances.max()) or 1.0) - distances
