"""The bomb graph."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, EdgeStream, MatchingAdversary
from arena.adversaries.paths import Paths


class Bomb(MatchingAdversary):
    """A complete bipartite core, injected first, with a good pendant edge at each vertex.

    The core has `core` vertices a side and comes in row order. It holds greedy near 1/2 even in
    random order, and from `core=40` on it overflows a streaming algorithm's default memory.
    """

    core: Annotated[int, Between(1)] = 150

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        paths = Paths(self.core)
        stream = paths.stream()
        stream.inject(paths.core())
        stream.good(paths.outer_edges())
        yield stream
