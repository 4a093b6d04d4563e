"""A stream as plain data: first as its author left it, then as the referee accepted it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from arena.core.arrays import Array, Flags, Floats, Ints

Names: TypeAlias = Sequence[str] | Array


@dataclass(frozen=True, eq=False)
class Draft:
    """Everything is in the order written."""

    content: Any
    """An array or a named tuple of arrays, as the problem's stream class made it."""
    good: Flags
    blocks: Ints
    """The start and stop of each block written with `shuffle=True`."""
    mixes: Ints
    """The start, the number of good elements, and the stop of each block written with `mix`."""
    times: Floats | None
    """Byzantine times; NaN where none was given."""
    vertices: int
    """As declared, or else counted. 0 where the problem has none."""
    horizon: int
    names: Names
    """The adversary's own, for each vertex or each element."""

    def __len__(self) -> int:
        return len(self.good)


@dataclass(frozen=True, eq=False)
class Frozen(Draft):
    """A legal stream."""

    opt: float
    top: float
    """No answer, noise included, has a higher ratio than this."""
    digest: str
