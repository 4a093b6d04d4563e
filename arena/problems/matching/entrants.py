"""The base classes of the matching games' entrants."""

from collections.abc import Iterable

from arena.core.brief import Brief
from arena.core.entrants import Adversary, Algorithm
from arena.problems.matching.stream import EdgeStream


class MatchingAdversary(Adversary):
    """Writes streams of edges."""

    _moves = ("streams",)

    def streams(self, brief: Brief) -> Iterable[EdgeStream]:
        """Yields one stream or several. An algorithm is scored on its worst."""
        raise NotImplementedError


class OnlineMatching(Algorithm):
    """Accepts or rejects each edge, for good. It also enters the other two matching games.

    In place of `on_edge` it may define `on_edges(edges)`, which takes an (m, 2) array of arrivals
    and returns m decisions, each made without looking ahead.
    """

    _moves = ("on_edge", "on_edges")

    def on_edge(self, u: int, v: int) -> bool:
        raise NotImplementedError


class FractionalMatching(Algorithm):
    """Gives each edge a weight, for good, with at most 1 in all at any vertex.

    In place of `on_edge` it may define `on_edges(edges)`, as an online algorithm may.
    """

    _moves = ("on_edge", "on_edges")

    def on_edge(self, u: int, v: int) -> float:
        raise NotImplementedError


class StreamingMatching(Algorithm):
    """Keeps and drops edges in `self.ctx.memory`, and answers at the end."""

    _moves = ("on_edge", "on_batch")

    def on_edge(self, u: int, v: int) -> None:
        raise NotImplementedError

    def finish(self) -> Iterable[tuple[int, int]]:
        """A matching among the edges held."""
        raise NotImplementedError("A streaming algorithm defines finish(), which returns edges")
