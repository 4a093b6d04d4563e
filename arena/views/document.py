"""A result as headings, text and tables, which each format then writes in its own way.

All text here is raw. Only a format's writer escapes it, so nothing is escaped twice or not at all.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from arena.core.arrays import Flags


class Interval(NamedTuple):
    low: float
    ratio: float
    high: float


@dataclass(frozen=True)
class Field:
    """One entry of a table. Its text says everything; the rest is drawn where a format can."""

    text: str
    strong: bool = False
    quiet: bool = False
    alarm: bool = False
    heat: float | None = None
    interval: Interval | None = None
    is_label: bool = False
    """An entrant's, which a narrow table may break at its parameters."""


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str
    quiet: bool = False


@dataclass(frozen=True)
class Command:
    text: str


class Column(NamedTuple):
    name: str
    is_right: bool


@dataclass(frozen=True)
class Grid:
    title: str
    headers: Sequence[str]
    """A header that starts with > is aligned right."""
    rows: Sequence[Sequence[Field | str]]
    is_matrix: bool = False
    """If so, it may be cut into blocks of columns that each repeat the first."""

    @property
    def columns(self) -> list[Column]:
        return [Column(h.removeprefix(">"), h.startswith(">")) for h in self.headers]

    @property
    def fields(self) -> list[list[Field]]:
        return [[Field(x) if isinstance(x, str) else x for x in row] for row in self.rows]


class Point(NamedTuple):
    label: str
    memory: int
    interval: Interval


@dataclass(frozen=True)
class MemoryChart:
    """Only the page draws it, so a table must hold the same figures."""

    title: str
    unit: str
    points: Sequence[Point]


@dataclass(frozen=True)
class Curves:
    """Only some formats draw it, so a table must hold the same figures."""

    title: str
    key: str
    ticks: Sequence[str]
    places: Sequence[float]
    """Of each tick along the axis, from 0 to 1."""
    curves: Mapping[str, Sequence[Interval | None]]

    @property
    def span(self) -> tuple[float, float]:
        """Round figures, between which all the intervals lie."""
        drawn = [one for curve in self.curves.values() for one in curve if one]
        low, high = min(one.low for one in drawn), max(one.high for one in drawn)
        unit = 10.0 ** math.floor(math.log10(max(high - low, 0.02)))
        unit /= 2 if high - low < 3 * unit else 1
        first = math.floor(low / unit + 1e-9)
        return first * unit, max(math.ceil(high / unit - 1e-9), first + 1) * unit


class Strip(NamedTuple):
    label: str
    proven: float
    measured: Interval

    @property
    def upper(self) -> float:
        """A sample may fall below a guarantee by chance. Its interval then bounds the ratio."""
        _, ratio, high = self.measured
        return high if ratio < self.proven <= high else ratio


@dataclass(frozen=True)
class Strips:
    """Only some formats draw it, so a table must hold the same figures."""

    title: str
    strips: Sequence[Strip]
    marks: Mapping[str, float]
    """The known bounds, by what is said of each."""

    @property
    def top(self) -> float:
        return max(1.0, *(strip.measured.ratio for strip in self.strips))


@dataclass(frozen=True)
class Tracks:
    """Rows along the length of one stream. Each has a flag for every position, or for the first."""

    length: int
    rows: Mapping[str, Flags]

    def lines(self, width: int, levels: str = "▁▂▃▄▅▆▇█") -> dict[str, str]:
        """A character's height is the share of its positions that are flagged. None is a dot."""
        cuts = np.arange(min(width, self.length) + 1) * self.length // min(width, self.length)
        repeats, lines = max(1, min(4, width // self.length)), {}
        for name, flags in self.rows.items():
            counts = np.diff(np.searchsorted(np.flatnonzero(flags), cuts))
            heights = np.ceil(counts * len(levels) / np.diff(cuts)).astype(int)
            signs = (f"·{levels}"[height] * repeats for height in heights[cuts[:-1] < len(flags)])
            lines[name] = "".join(signs)
        return lines

    def axis(self, width: int) -> str:
        drawn = min(width, self.length) * max(1, min(4, width // self.length))
        return "0" + f" {self.length - 1:,}".rjust(drawn - 1) * (self.length > 1)

    def text(self, width: int = 72) -> str:
        lines = self.lines(width) | {"position": self.axis(width)}
        return "\n".join(f"{name:<9}{line}" for name, line in lines.items())


Block: TypeAlias = Heading | Paragraph | Command | Grid | MemoryChart | Curves | Strips | Tracks
