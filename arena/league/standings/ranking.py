"""From cells to ranks. Overlapping intervals are ties, and copying gains nothing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

from arena.execution.entry import Entry
from arena.execution.failures import DECLINED, OK, VOID
from arena.league.standings.efforts import Effort
from arena.referee.cell import ROUNDING, Cell
from arena.referee.scoring import RISK

INCOMPLETE, UNOPPOSED = "incomplete", "unopposed"
_WORTH_A_NOTE = 0.005


@dataclass(frozen=True, kw_only=True)
class Standing:
    status: str = OK
    """A cell's status, or INCOMPLETE if cells are missing, or UNOPPOSED if none has a score."""
    rank: int | None = None
    tied: bool = False
    ratio: float | None = None
    low: float | None = None
    high: float | None = None
    exact: bool = False
    message: str | None = None


@dataclass(frozen=True, kw_only=True)
class AlgorithmStanding(Standing):
    """Its ratio is its lowest cell's."""

    algorithm: str
    adversary: str | None = None
    """The earliest adversary to reach that ratio, within the interval."""
    guarantee: float | None = None
    guarantee_proven: bool = False
    """False for a submitted algorithm, whose guarantee is only claimed."""
    withdrawn_against: list[str] = field(default_factory=list)
    below_guarantee: bool = False
    peak_memory: int | None = None
    memory_limit: int | None = None
    hunted_seconds: float | None = None
    """How long `hunt` has searched for a stream against it under these rules, if at all."""
    hunted_evaluations: int | None = None
    hunted_ratio: float | None = None
    """The lowest ratio that those hunts reached."""
    hunted_lower: bool = False
    """Whether that lies below its ratio here, beyond both intervals."""


@dataclass(frozen=True, kw_only=True)
class AdversaryStanding(Standing):
    """Its ratio is the highest that any algorithm gets against it."""

    adversary: str
    algorithm: str | None = None
    """The algorithm that gets it."""
    worst_cases: int = 0
    elements: int | None = None


S = TypeVar("S", bound=Standing)


def by_seniority(adversaries: Sequence[Entry], cells: Sequence[Cell]) -> list[Cell]:
    """One algorithm's cells, earliest adversary first.

    The built-ins are all as early as each other, so among them the lowest and then the
    simplest comes first.
    """
    places = {entry.label: (not entry.trusted) * (i + 1) for i, entry in enumerate(adversaries)}
    return sorted(
        cells, key=lambda cell: (places[cell.adversary], round(_ratio(cell), 9), _elements(cell))
    )


def algorithm_standing(entry: Entry, cells: Sequence[Cell], complete: bool) -> AlgorithmStanding:
    """The cells come in their adversaries' order of seniority."""
    standing = AlgorithmStanding(algorithm=entry.label)
    scored = [cell for cell in cells if cell.ratio is not None]
    if not scored:
        declined = [c for c in cells if c.status == DECLINED and c.fault == entry.info.side]
        if declined:
            return replace(standing, status=DECLINED, message=declined[0].message)
        return replace(standing, status=UNOPPOSED if complete else INCOMPLETE)
    least = min(_ratio(cell) for cell in scored)
    # A failure comes before an honest 0, so that it is never hidden.
    lowest = min(scored, key=lambda c: (_ratio(c) > least + 1e-12, c.status == OK, _high(c)))
    reaching = [c for c in scored if _low(c) <= _high(lowest) + ROUNDING]
    widening = _widening(reaching)
    holder = next(cell for cell in reaching if cell.status == lowest.status)
    fullest = max(scored, key=lambda cell: cell.peak_memory or 0)
    return replace(
        standing,
        status=lowest.status if complete else INCOMPLETE,
        ratio=lowest.ratio,
        low=min(map(_low, scored)),
        high=min(_ratio(c) + (_high(c) - _ratio(c)) * widening for c in reaching),
        exact=lowest.exact and min(map(_low, scored)) >= least - ROUNDING,
        message=holder.message,
        adversary=holder.adversary,
        guarantee=next((c.guarantee for c in scored if c.guarantee is not None), None),
        guarantee_proven=entry.trusted,
        withdrawn_against=[cell.adversary for cell in scored if cell.guarantee_withdrawn],
        below_guarantee=any(cell.below_guarantee for cell in scored),
        peak_memory=fullest.peak_memory,
        memory_limit=fullest.memory_limit,
    )


def with_effort(standing: AlgorithmStanding, effort: Effort | None) -> AlgorithmStanding:
    if effort is None:
        return standing
    return replace(
        standing,
        hunted_seconds=round(effort.seconds, 3),
        hunted_evaluations=effort.evaluations,
        hunted_ratio=effort.ratio,
        hunted_lower=effort.high is not None and effort.high < _low(standing) - _WORTH_A_NOTE,
    )


def adversary_standing(
    entry: Entry, cells: Sequence[Cell], complete: bool, algorithms: Sequence[AlgorithmStanding]
) -> AdversaryStanding:
    held = sum(standing.adversary == entry.label for standing in algorithms)
    standing = AdversaryStanding(adversary=entry.label, worst_cases=held)
    for cell in cells:
        if cell.status in (VOID, DECLINED) and cell.fault == entry.info.side:
            return replace(standing, status=cell.status, message=cell.message)
    scored = [cell for cell in cells if cell.ratio is not None]
    if not scored:
        return replace(standing, status=UNOPPOSED if complete else INCOMPLETE)
    best, high = max(scored, key=_ratio), max(map(_high, scored))
    reaching = [cell for cell in scored if _high(cell) >= _low(best) - ROUNDING]
    widening = _widening(reaching)
    return replace(
        standing,
        status=OK if complete else INCOMPLETE,
        ratio=best.ratio,
        low=max(0.0, *(_ratio(c) - (_ratio(c) - _low(c)) * widening for c in reaching)),
        high=high,
        exact=best.exact and high <= _ratio(best) + ROUNDING,
        algorithm=best.algorithm,
        elements=max(map(_elements, scored)) or None,
    )


def rank_algorithms(standings: Sequence[AlgorithmStanding]) -> list[AlgorithmStanding]:
    best_first = sorted(filter(_is_ranked, standings), key=lambda s: -round(_ratio(s), 9))
    return _numbered(_ties(best_first), standings)


def rank_adversaries(standings: Sequence[AdversaryStanding]) -> list[AdversaryStanding]:
    best_first = sorted(filter(_is_ranked, standings), key=lambda s: round(_ratio(s), 9))
    ties = [
        sorted(tie, key=lambda s: (s.elements or 0, standings.index(s)))
        for tie in _ties(best_first)
    ]
    return _numbered(ties, standings)


def _is_ranked(standing: Standing) -> bool:
    return standing.ratio is not None and standing.status != INCOMPLETE


def _overlap(one: Standing, other: Standing) -> bool:
    return max(_low(one), _low(other)) <= min(_high(one), _high(other)) + ROUNDING


def _ties(best_first: Sequence[S]) -> list[list[S]]:
    """Runs in which all intervals overlap. A chain would let one wide interval tie everybody."""
    ties: list[list[S]] = []
    for standing in best_first:
        if not ties or not all(_overlap(standing, member) for member in ties[-1]):
            ties.append([])
        ties[-1].append(standing)
    return ties


def _numbered(ties: list[list[S]], standings: Sequence[S]) -> list[S]:
    """An entrant is marked as tied if it overlaps any other, of whatever rank."""
    everybody = [standing for tie in ties for standing in tie]
    ranked: list[S] = []
    for tie in ties:
        rank = len(ranked) + 1
        for standing in tie:
            tied = any(_overlap(standing, other) for other in everybody if other is not standing)
            ranked.append(replace(standing, rank=rank, tied=tied))
    return ranked + [standing for standing in standings if not _is_ranked(standing)]


def _widening(rivals: Sequence[Cell]) -> float:
    """The extreme of several noisy cells is off by more than any one, so its risk is shared out.

    A bound's distance from its mean grows at most as the logarithm of one over its risk.
    """
    sampled = sum(cell.status == OK and not cell.exact for cell in rivals)
    return math.log(max(sampled, 1) / RISK) / math.log(1 / RISK)


def _elements(cell: Cell) -> int:
    return sum(stream.length for stream in cell.streams)


def _ratio(scored: Cell | Standing) -> float:
    return scored.ratio or 0.0


def _low(scored: Cell | Standing) -> float:
    return scored.low or 0.0


def _high(scored: Cell | Standing) -> float:
    return scored.high or 0.0
