"""Greedy's textbook worst case."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, EdgeStream, MatchingAdversary
from arena.adversaries.paths import Paths


class MiddleFirst(MatchingAdversary):
    """Disjoint three-edge paths, whose middle edges are injected first."""

    paths: Annotated[int, Between(1)] = 200

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        paths = Paths(self.paths)
        stream = paths.stream()
        stream.inject(paths.middles())
        stream.good(paths.outer_edges())
        yield stream
