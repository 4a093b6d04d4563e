"""A stream aimed at algorithms that learn from how a stream begins."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, EdgeStream, MatchingAdversary


class Stars(MatchingAdversary):
    """A few hubs, each joined to every other vertex in turn, and then a good perfect matching.

    The first star is a false start: an algorithm that settles on what it sees early has settled on
    one vertex. Further stars follow until they would overfill a streaming algorithm's memory,
    though each adds only one edge to a matching. The good matching has `pairs` edges.
    """

    pairs: Annotated[int, Between(1)] = 128

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        vertices, stream = 2 * self.pairs, EdgeStream()
        for hub in range(vertices):
            if len(stream) >= 1.5 * brief.memory(vertices):
                break
            stream.inject((hub, v) for v in range(hub + 1, vertices) if v != hub + self.pairs)
        stream.good((u, u + self.pairs) for u in range(self.pairs))
        yield stream
