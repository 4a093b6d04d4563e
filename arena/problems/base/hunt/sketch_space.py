"""Searching short streams, element by element."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping
from random import Random
from typing import ClassVar

from arena.core.frozen import Draft
from arena.problems.base.hunt.arrangement import REARRANGEMENTS, Move, cuts
from arena.problems.base.hunt.sketch import Piece, Sketch
from arena.problems.base.hunt.space import Space

_USUAL_LENGTH, _MOST_LENGTH = 300, 10_000
_BULK = 6
"""The most, as a multiple of a chain's scale."""
_ANOTHER_MOVE = 0.35
_LONGEST_HORIZON = 100
"""As a multiple of the longest stream."""


class SketchSpace(Space[Sketch]):
    design = Sketch
    scales_up = False
    moves: ClassVar[Mapping[Move, float]]
    """The changes of content, with their odds."""

    def length_within(self, limit: int | None) -> int:
        return min(limit or _USUAL_LENGTH, _MOST_LENGTH)

    def start(self, rng: Random, scale: int) -> Sketch:
        size = rng.randint(1, min(scale, self.longest))
        while not self.allows(sketch := self.tidied(self.random(rng, size))):
            size = max(1, size * 3 // 4)
        return sketch

    def neighbour(self, sketch: Sketch, rng: Random, scale: int) -> Sketch:
        odds = {**REARRANGEMENTS, **self.moves}
        moves, weights = list(odds), list(odds.values())
        changed, bulk = sketch, max(_BULK * scale, sketch.bulk)
        for _ in range(100):
            moved = self.tidied(rng.choices(moves, weights)[0](changed, rng))
            if moved != changed and moved.bulk <= bulk and self.allows(moved):
                changed = moved
                if rng.random() > _ANOTHER_MOVE:
                    break
        return changed

    def simpler(self, sketch: Sketch) -> Iterator[Sketch]:
        for candidates in (cuts(sketch), self.simpler_content(sketch)):
            yield from (c for c in map(self.tidied, candidates) if c != sketch and self.allows(c))

    def allows(self, sketch: Sketch) -> bool:
        return (
            any(piece.good for piece in sketch.pieces)
            and sketch.length <= self.longest
            and max(sketch.spare_horizon, sketch.spare_vertices) <= _LONGEST_HORIZON * self.longest
            and (self.most_degree is None or self.degree(sketch) <= self.most_degree)
        )

    def design_of(self, draft: Draft) -> Sketch | None:
        if len(draft) > self.longest or not (plain := self.content_of(draft)):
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
