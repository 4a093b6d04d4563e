"""What the search needs to know of a problem's streams."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from random import Random
from typing import ClassVar

from arena.core.frozen import Draft
from arena.core.rules import Rules
from arena.core.streams import Stream
from arena.problems.base.hunt.arrangement import REARRANGEMENTS, Move, cuts
from arena.problems.base.hunt.sketch import Limits, Piece, Sketch

_ANOTHER_MOVE = 0.35
_LONGEST_HORIZON = 100
"""As a multiple of the longest stream."""


class Space(ABC):
    moves: ClassVar[Mapping[Move, float]]
    """The changes of content, with their odds."""
    imports: ClassVar[tuple[str, ...]]
    """The public names that an adversary's file needs, its base class last."""

    def __init__(self, rules: Rules, limits: Limits) -> None:
        self.rules = rules
        self.limits = limits

    def start(self, rng: Random, longest: int) -> Sketch:
        """A random stream within the limits."""
        size = rng.randint(1, min(longest, self.limits.length))
        while not self.allows(sketch := self.tidied(self.random(rng, size))):
            size = max(1, size * 3 // 4)
        return sketch

    def neighbour(self, sketch: Sketch, rng: Random, bulk: int) -> Sketch:
        """One move away, or a few. It is the same sketch if the limits leave no move."""
        odds = {**REARRANGEMENTS, **self.moves}
        moves, weights = list(odds), list(odds.values())
        changed = sketch
        for _ in range(100):
            moved = self.tidied(rng.choices(moves, weights)[0](changed, rng))
            if moved != changed and moved.bulk <= bulk and self.allows(moved):
                changed = moved
                if rng.random() > _ANOTHER_MOVE:
                    break
        return changed

    def simpler(self, sketch: Sketch) -> Iterator[Sketch]:
        """The boldest simplifications first."""
        for candidates in (cuts(sketch), self.simpler_content(sketch)):
            yield from (c for c in map(self.tidied, candidates) if c != sketch and self.allows(c))

    def allows(self, sketch: Sketch) -> bool:
        return (
            any(piece.good for piece in sketch.pieces)
            and sketch.length <= self.limits.length
            and max(sketch.spare_horizon, sketch.spare_vertices)
            <= _LONGEST_HORIZON * self.limits.length
            and (self.limits.degree is None or self.degree(sketch) <= self.limits.degree)
        )

    def sketch_of(self, draft: Draft) -> Sketch | None:
        """None if the stream is not in this space."""
        if not (plain := self.content_of(draft)):
            return None
        joined = {i for first, stop in draft.blocks.tolist() for i in range(first + 1, stop)}
        pieces = tuple(
            Piece(piece.content, bool(draft.good[i]), i in joined)
            for i, piece in enumerate(plain.pieces)
        )
        spare = draft.horizon - len(draft)
        sketch = self.tidied(plain._replace(pieces=pieces, spare_horizon=spare))
        return sketch if self.allows(sketch) else None

    @abstractmethod
    def scale(self, rng: Random) -> int:
        """A length for one chain to work at."""

    @abstractmethod
    def random(self, rng: Random, size: int) -> Sketch:
        """Of about this length. At size 1 it is within any limits."""

    @abstractmethod
    def tidied(self, sketch: Sketch) -> Sketch:
        """Without what is illegal or unused, and with names in order of first appearance."""

    @abstractmethod
    def degree(self, sketch: Sketch) -> int: ...

    @abstractmethod
    def simpler_content(self, sketch: Sketch) -> Iterator[Sketch]: ...

    @abstractmethod
    def content_of(self, draft: Draft) -> Sketch | None:
        """One piece for each element, with no regard to which are good or shuffled."""

    @abstractmethod
    def stream(self, sketch: Sketch) -> Stream: ...

    @abstractmethod
    def source(self, sketch: Sketch) -> list[str]:
        """Lines of Python that leave in `stream` just what `stream()` returns."""
