"""The base classes of the submodular games' entrants."""

from collections.abc import Iterable

from arena.core.brief import Brief
from arena.core.entrants import ACCEPTS, KEEPS, Adversary, Algorithm
from arena.problems.submodular.stream import ElementStream


class SubmodularAdversary(Adversary):
    """Writes streams of a submodular function's elements."""

    _moves = ("streams",)

    def streams(self, brief: Brief) -> Iterable[ElementStream]:
        """Yields one stream or several. An algorithm is scored on its worst."""
        raise NotImplementedError


class StreamingSubmodular(Algorithm):
    """Keeps and drops elements in `self.ctx.memory`, and answers at the end."""

    _moves, _answers = ("on_element",), KEEPS

    def on_element(self, e: int) -> None:
        raise NotImplementedError

    def finish(self) -> Iterable[int]:
        """At most k of the elements held."""
        raise NotImplementedError("A streaming algorithm defines finish(), which returns elements")


class OnlineSubmodular(Algorithm):
    """Accepts or rejects each element, for good, up to k in all."""

    _moves, _answers = ("on_element",), ACCEPTS

    def on_element(self, e: int) -> bool:
        raise NotImplementedError
