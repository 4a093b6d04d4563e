"""The base classes of the matching games' entrants."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from arena.core.arrays import Ints
from arena.core.brief import Brief
from arena.core.entrants import ACCEPTS, KEEPS, WEIGHS, Adversary, Algorithm
from arena.problems.matching.stream import EdgeStream


class MatchingAdversary(Adversary):
    """Writes streams of edges."""

    _moves = ("streams",)

    def streams(self, brief: Brief) -> Iterable[EdgeStream]:
        """Yields one stream or several. An algorithm is scored on its worst."""
        raise NotImplementedError


class _EdgeDecider(Algorithm):
    """It defines `on_edge` or `on_edges`, and gets the other from here."""

    _moves = ("on_edge", "on_edges")

    def on_edge(self, u: int, v: int) -> Any:
        time = self.ctx.time
        self.ctx.time = None if time is None else np.array([time])
        [decision] = self.on_edges(np.array([[u, v]]))
        self.ctx.time = time
        return decision

    def on_edges(self, edges: Ints) -> Any:
        """One decision for each row of an (m, 2) array, each made without looking ahead."""
        times, decisions = self.ctx.time, []
        for i, (u, v) in enumerate(edges.tolist()):
            self.ctx.time = None if times is None else float(times[i])
            decisions.append(self.on_edge(u, v))
        self.ctx.time = times
        return np.array(decisions)


class OnlineMatching(_EdgeDecider):
    """Accepts or rejects each edge, for good: `on_edge(u, v)` returns True or False.

    It also enters the other two matching games.
    """

    _answers = ACCEPTS


class FractionalMatching(_EdgeDecider):
    """Gives each edge a weight, for good, from `on_edge(u, v)`. A vertex carries at most 1."""

    _answers = WEIGHS


class StreamingMatching(Algorithm):
    """Keeps and drops edges in `self.ctx.memory`, and answers at the end."""

    _moves, _answers = ("on_edge",), KEEPS

    def on_edge(self, u: int, v: int) -> None:
        raise NotImplementedError

    def finish(self) -> Iterable[tuple[int, int]]:
        """A matching among the edges held."""
        raise NotImplementedError("A streaming algorithm defines finish(), which returns edges")
