"""Who holds an algorithm's worst case. A copy takes nothing, and vagueness neither takes nor keeps.

The adversaries are gone through by seniority, and each takes the worst case only by lowering it.
"""

from collections.abc import Sequence
from typing import NamedTuple

from arena.execution.entry import Entry
from arena.execution.failures import OK
from arena.referee.cell import ROUNDING, Cell
from arena.referee.scoring import HALF_WIDTH

_LEAST_GAIN = 0.0005
"""Less would not show on a board, and padding a stream can give that much."""


class Figure(NamedTuple):
    """Of a cell that has a score."""

    ratio: float
    low: float
    high: float

    @property
    def width(self) -> float:
        return self.high - self.low

    @property
    def vague_above(self) -> float:
        """The width past which another figure is far less precise than this."""
        return max(2 * self.width, 4 * HALF_WIDTH)


class WorstCase(NamedTuple):
    holder: Cell
    lowered_by: float
    """From the worst case of the earlier adversaries, to the upper end of the holder's interval."""
    counted: list[Cell]
    too_vague: list[Cell]
    """Far less precise than the holder's, and so left out."""


def figure(cell: Cell) -> Figure:
    return Figure(cell.ratio or 0.0, cell.low or 0.0, cell.high or 0.0)


def elements(cell: Cell) -> int:
    return sum(stream.length for stream in cell.streams)


def worst_case(adversaries: Sequence[Entry], scored: Sequence[Cell]) -> WorstCase:
    """The built-ins are all as early as each other, so each is measured against the others."""
    by_label = {cell.adversary: cell for cell in scored}
    cells = [(a.trusted, by_label[a.label]) for a in adversaries if a.label in by_label]
    built_ins = sorted((cell for trusted, cell in cells if trusted), key=_lowest_then_simplest)
    later = [cell for trusted, cell in cells if not trusted]
    holder = (built_ins or later)[0]
    gain = _lead(holder, built_ins[1]) if built_ins[1:] else max(0.0, 1 - figure(holder).high)
    for cell in later:
        is_first_failure = cell.status != OK and holder.status == OK
        lowered = _gain(cell, holder) or (_gain_by_precision(cell, holder) * (holder in later))
        if lowered or is_first_failure:
            holder, gain = cell, lowered
    widest = figure(holder).vague_above + ROUNDING
    counted = [cell for cell in scored if figure(cell).width <= widest]
    return WorstCase(holder, gain, counted, [c for c in scored if figure(c).width > widest])


def _lowest_then_simplest(cell: Cell) -> tuple[float, bool, bool, int]:
    """A failure comes before an honest 0, so that it is never hidden."""
    return round(figure(cell).ratio, 9), cell.status == OK, not cell.exact, elements(cell)


def _gain(cell: Cell, holder: Cell) -> float:
    """A holder's interval protects it only as far as the width that the referee aims at."""
    held, high = figure(holder), figure(cell).high
    is_lower = high < max(held.low, held.ratio - HALF_WIDTH) - ROUNDING
    return held.ratio - high if is_lower and held.ratio - high >= _LEAST_GAIN else 0.0


def _lead(lowest: Cell, next_lowest: Cell) -> float:
    """Among built-ins. A lead within the sampling error would come and go with the seed."""
    gain = _gain(lowest, next_lowest)
    return gain if gain >= min(figure(lowest).width, 2 * HALF_WIDTH) else 0.0


def _gain_by_precision(cell: Cell, holder: Cell) -> float:
    """A vague holder was credited only down to its upper end, and defends no more than that."""
    held, own = figure(holder), figure(cell)
    is_sharper = held.width > own.vague_above
    return held.high - own.high if is_sharper and own.high < held.high - 2 * HALF_WIDTH else 0.0
