"""An adversary ranks by what it adds. Those that add nothing go by the best reply to them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import groupby

from arena.execution.entry import Entry
from arena.execution.failures import DECLINED, OK, VOID
from arena.league.standings.ranking import (
    INCOMPLETE,
    UNOPPOSED,
    AlgorithmStanding,
    Samples,
    Standing,
    distinct_samples,
    widening,
)
from arena.league.standings.worst_cases import elements, figure
from arena.referee.cell import ROUNDING, Cell
from arena.referee.scoring import HALF_WIDTH

_ALIKE = 0.02
"""Padding a stream moves its ratios a little."""


@dataclass(frozen=True, kw_only=True)
class AdversaryStanding(Standing):
    """Its ratio is the highest that any algorithm gets against it."""

    adversary: str
    algorithm: str | None = None
    """The algorithm that gets it."""
    worst_cases: int = 0
    lowers: float | None = None
    """The sum of `lowered_by` over the worst cases that it holds."""
    repeats: list[str] = field(default_factory=list)
    """Earlier adversaries that together give every algorithm about the same ratio as it does."""
    elements: int | None = None


def adversary_standing(
    entry: Entry,
    cells: Sequence[Cell],
    complete: bool,
    algorithms: Sequence[AlgorithmStanding],
    earlier: Mapping[str, Sequence[Cell]],
) -> AdversaryStanding:
    held = [standing for standing in algorithms if standing.adversary == entry.label]
    standing = AdversaryStanding(adversary=entry.label, worst_cases=len(held))
    for cell in cells:
        if cell.status in (VOID, DECLINED) and cell.fault == entry.info.side:
            return replace(standing, status=cell.status, message=cell.message)
    scored = [cell for cell in cells if cell.ratio is not None]
    if not scored:
        return replace(standing, status=UNOPPOSED if complete else INCOMPLETE)
    best, high = max(scored, key=lambda c: figure(c).ratio), max(figure(c).high for c in scored)
    lowers = sum(one.lowered_by or 0.0 for one in held)
    return replace(
        standing,
        status=OK if complete else INCOMPLETE,
        ratio=best.ratio,
        low=best_replys_low(scored, distinct_samples),
        high=high,
        exact=best.exact and high <= figure(best).ratio + ROUNDING,
        algorithm=best.algorithm,
        lowers=float(lowers),
        repeats=[] if lowers or entry.trusted else _repeated(scored, earlier),
        elements=max(map(elements, scored)) or None,
    )


def best_replys_low(scored: Sequence[Cell], samples: Samples) -> float:
    best = max(map(figure, scored), key=lambda one: one.ratio)
    reaching = [cell for cell in scored if figure(cell).high >= best.low - ROUNDING]
    factor = widening(samples(reaching))
    return max(0.0, *(f.ratio - (f.ratio - f.low) * factor for f in map(figure, reaching)))


def rank_adversaries(
    standings: Sequence[AdversaryStanding], ceilings: Mapping[str, Fraction]
) -> list[AdversaryStanding]:
    """The standings come in order of seniority. A best reply counts at its interval's top."""

    def ceiling(standing: AdversaryStanding) -> Fraction:
        return ceilings.get(standing.adversary, Fraction(1))

    runs: list[list[AdversaryStanding]] = []
    for standing in sorted((s for s in standings if s.is_ranked), key=_merit):
        if not (runs and all(_is_level(standing, member) for member in runs[-1])):
            runs.append([])
        runs[-1].append(standing)
    ranked: list[AdversaryStanding] = []
    for run in runs:
        run.sort(key=lambda s: (ceiling(s), s.elements or 0, standings.index(s)))
        for tie in (list(members) for _, members in groupby(run, ceiling)):
            rank = len(ranked) + 1
            ranked += [replace(standing, rank=rank, tied=len(tie) > 1) for standing in tie]
    return ranked + [standing for standing in standings if not standing.is_ranked]


def _merit(standing: AdversaryStanding) -> tuple[float, bool, float]:
    return -round(standing.lowers or 0, 9), bool(standing.repeats), round(standing.high or 0, 9)


def _is_level(standing: AdversaryStanding, better: AdversaryStanding) -> bool:
    (*adds, high), (*better_adds, better_high) = _merit(standing), _merit(better)
    reach = min(better_high - (better.low or 0), 2 * HALF_WIDTH) + ROUNDING
    return adds == better_adds and high <= better_high + reach


def _repeated(scored: Sequence[Cell], earlier: Mapping[str, Sequence[Cell]]) -> list[str]:
    """A union's ratios are the least of its parts'. The parts' own intervals play no role."""
    own = {cell.algorithm: figure(cell) for cell in scored}
    rows = {
        label: {c.algorithm: c.ratio for c in cells if c.ratio is not None and c.algorithm in own}
        for label, cells in earlier.items()
    }
    matched = {
        label: {name for name, ratio in row.items() if ratio <= own[name].high + _ALIKE}
        for label, row in rows.items()
        if all(ratio >= own[name].low - _ALIKE for name, ratio in row.items())
    }
    parts, left = [], set(own)
    while left:
        part = max(matched, key=lambda label: len(matched[label] & left), default=None)
        if part is None or not matched[part] & left:
            return []
        parts.append(part)
        left -= matched[part]
    return parts
