"""A short stream, with each element written out."""

from collections.abc import Iterator
from typing import Any, NamedTuple


class Piece(NamedTuple):
    """One element, or several equal ones in a row."""

    content: tuple[Any, ...]
    """An edge's two ends, or the (item, probability) pairs of a set."""
    good: bool = False
    joined: bool = False
    """Whether it is in one shuffled block with the piece before it."""
    copies: int = 1


class Block(NamedTuple):
    """One call of `good` or `inject`."""

    pieces: list[Piece]
    good: bool
    shuffled: bool


class Sketch(NamedTuple):
    pieces: tuple[Piece, ...]
    weights: tuple[float, ...] = ()
    spare_horizon: int = 0
    """By how much the declared horizon exceeds the length."""
    spare_vertices: int = 0

    @property
    def length(self) -> int:
        return sum(piece.copies for piece in self.pieces)

    @property
    def horizon(self) -> int | None:
        return self.length + self.spare_horizon if self.spare_horizon else None

    @property
    def bulk(self) -> int:
        """About how much there is to read, and to play: good elements multiply the draws."""
        entries = (len(p.content) + 2 * p.good + p.joined + p.copies**0.5 for p in self.pieces)
        return round(sum(entries)) + len(self.weights) + bool(self.spare_horizon)

    def spliced(self, first: int, stop: int, *pieces: Piece) -> "Sketch":
        return self._replace(pieces=(*self.pieces[:first], *pieces, *self.pieces[stop:]))

    def changed(self, index: int, **fields: Any) -> "Sketch":
        return self.spliced(index, index + 1, self.pieces[index]._replace(**fields))

    def blocks(self) -> Iterator[Block]:
        runs: list[list[Piece]] = []
        for piece in self.pieces:
            if piece.joined and runs and runs[-1][0].good == piece.good:
                runs[-1].append(piece)
            else:
                runs.append([piece])
        block = None
        for run in runs:
            if block and not block.shuffled and len(run) == 1 and run[0].good == block.good:
                block.pieces.extend(run)
                continue
            if block:
                yield block
            block = Block(run, run[0].good, shuffled=len(run) > 1)
        if block:
            yield block
