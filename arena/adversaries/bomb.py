"""The bomb graph."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, EdgeStream, MatchingAdversary
from arena.adversaries.hiding import drawn, hidden_edges
from arena.adversaries.paths import Paths


class Bomb(MatchingAdversary):
    """A complete bipartite core, injected in row order, with a good pendant edge at each vertex.

    It holds greedy near 1/2 even in random order, and from 40 vertices a side on it overflows a
    streaming algorithm's default memory. Given that number as `core`, it writes the core and then
    the pendant edges. Otherwise it draws the size, and hides them.
    """

    core: Annotated[int, Between(1)] | None = None

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        paths = Paths(self.core or drawn(brief, 70, 90))
        core, good = paths.core(), paths.outer_edges()
        if self.core:
            stream = paths.stream()
            stream.inject(core)
            stream.good(good)
            yield stream
        else:
            yield from hidden_edges(brief, paths.labels(), core[:0], good, core)
