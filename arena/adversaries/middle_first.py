"""Greedy's textbook worst case."""

from collections.abc import Iterator

from arena.adversaries.paths import Paths
from arena.core.brief import Brief
from arena.core.parameters import Count
from arena.problems.matching.entrants import MatchingAdversary
from arena.problems.matching.stream import EdgeStream


class MiddleFirst(MatchingAdversary):
    """Disjoint three-edge paths, whose middle edges are injected first."""

    paths: Count = 200

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        paths = Paths(self.paths)
        stream = paths.stream()
        stream.inject(paths.middles())
        stream.good(paths.outer_edges())
        yield stream
