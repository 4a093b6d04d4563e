"""A stream aimed at the wings of 3-Aug-Paths."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np

from arena import Between, Brief, EdgeStream, MatchingAdversary
from arena.adversaries.hiding import drawn, hidden_edges
from arena.adversaries.paths import Paths


class DecoyHubs(MatchingAdversary):
    """`middle-first`, with decoy hubs that use up the wings of 3-Aug-Paths.

    Every `group` matched vertices get two hubs, joined to them all. With `group` equal to MATCH's
    λ, each matched vertex stores two wings to hubs and has no room for its good edge. Twice a
    memory's worth of useless edges ends any attempt to keep the whole graph. Given the number of
    `paths`, it writes the good edges last. Otherwise it draws the number, and hides them.
    """

    paths: Annotated[int, Between(1)] | None = None
    group: Annotated[int, Between(1)] = 9

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        paths = Paths(self.paths or drawn(brief, 100, 130))
        labels, good = paths.labels(hubs := paths.hub_count(self.group)), paths.outer_edges()
        opening = np.concatenate([paths.middles(), paths.hub_edges(self.group)])
        if self.paths:
            stream = paths.stream(hubs)
            stream.inject(opening)
            stream.inject(paths.padding(2 * brief.memory(len(labels))))
            stream.good(good)
            yield stream
        else:
            yield from hidden_edges(brief, labels, opening, good, lambda m: paths.padding(2 * m))
