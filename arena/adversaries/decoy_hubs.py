"""A stream aimed at the wings of 3-Aug-Paths."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, EdgeStream, MatchingAdversary
from arena.adversaries.paths import Paths


class DecoyHubs(MatchingAdversary):
    """`middle-first`, with decoy hubs that use up the wings of 3-Aug-Paths.

    Every `group` matched vertices get two hubs, joined to them all. With `group` equal to MATCH's
    λ, each matched vertex stores two wings to hubs and has no room for its good edge. Twice a
    memory's worth of useless edges then ends any attempt to keep the whole graph.
    """

    paths: Annotated[int, Between(1)] = 198
    group: Annotated[int, Between(1)] = 9

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        paths = Paths(self.paths)
        hubs = paths.hub_count(self.group)
        stream = paths.stream(hubs)
        stream.inject(paths.middles())
        stream.inject(paths.hub_edges(self.group))
        stream.inject(paths.padding(2 * brief.memory(4 * self.paths + hubs)))
        stream.good(paths.outer_edges())
        yield stream
