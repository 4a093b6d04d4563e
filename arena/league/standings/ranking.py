"""An algorithm ranks by its worst case. Overlapping intervals are ties."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias, TypeVar

from arena.execution.entry import Entry
from arena.execution.failures import DECLINED, OK
from arena.league.standings.efforts import Effort
from arena.league.standings.worst_cases import figure, worst_case
from arena.referee.cell import ROUNDING, Cell
from arena.referee.scoring import RISK

INCOMPLETE, UNOPPOSED = "incomplete", "unopposed"
_WORTH_A_NOTE = 0.005

Samples: TypeAlias = Callable[[Sequence[Cell]], int]
"""How many separate samples there are among some cells."""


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

    @property
    def is_ranked(self) -> bool:
        return self.ratio is not None and self.status != INCOMPLETE


@dataclass(frozen=True, kw_only=True)
class AlgorithmStanding(Standing):
    """Its ratio is its lowest cell's."""

    algorithm: str
    adversary: str | None = None
    """The one that holds its worst case."""
    lowered_by: float | None = None
    """At least how far below its worst case against all earlier adversaries."""
    too_vague: list[str] = field(default_factory=list)
    """Adversaries whose cell lies lower, but with an interval too wide to count."""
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


S = TypeVar("S", bound=Standing)


def algorithm_standing(
    entry: Entry, adversaries: Sequence[Entry], cells: Sequence[Cell]
) -> AlgorithmStanding:
    standing, complete = AlgorithmStanding(algorithm=entry.label), len(cells) == len(adversaries)
    scored = [cell for cell in cells if cell.ratio is not None]
    if not scored:
        declined = [c for c in cells if c.status == DECLINED and c.fault == entry.info.side]
        if declined:
            return replace(standing, status=DECLINED, message=declined[0].message)
        return replace(standing, status=UNOPPOSED if complete else INCOMPLETE)
    holder, lowered_by, counted, vague = worst_case(adversaries, scored)
    standing = at_the_lowest(standing, counted, distinct_samples)
    fullest, low = max(scored, key=lambda cell: cell.peak_memory or 0), standing.low or 0.0
    return replace(
        standing,
        status=holder.status if complete else INCOMPLETE,
        message=holder.message,
        adversary=holder.adversary,
        lowered_by=lowered_by,
        too_vague=[cell.adversary for cell in vague if figure(cell).ratio < low - ROUNDING],
        guarantee=next((c.guarantee for c in scored if c.guarantee is not None), None),
        guarantee_proven=entry.trusted,
        withdrawn_against=[cell.adversary for cell in scored if cell.guarantee_withdrawn],
        below_guarantee=any(cell.below_guarantee for cell in scored),
        peak_memory=fullest.peak_memory,
        memory_limit=fullest.memory_limit,
    )


def at_the_lowest(standing: S, cells: Sequence[Cell], samples: Samples) -> S:
    """With the ratio of the lowest of these cells, and an interval for the lowest of them all."""
    lowest, reaching = lowest_and_rivals(cells)
    least, low = min(figure(c).ratio for c in cells), min(figure(c).low for c in cells)
    factor = widening(samples(reaching))
    return replace(
        standing,
        ratio=lowest.ratio,
        low=low,
        high=min(f.ratio + (f.high - f.ratio) * factor for f in map(figure, reaching)),
        exact=lowest.exact and low >= least - ROUNDING,
    )


def lowest_and_rivals(cells: Sequence[Cell]) -> tuple[Cell, list[Cell]]:
    """The rivals are all whose interval reaches the lowest's, itself included."""
    least = min(figure(cell).ratio for cell in cells)
    equals = (cell for cell in cells if figure(cell).ratio <= least + 1e-12)
    lowest = min(equals, key=lambda cell: (cell.status == OK, figure(cell).high))
    return lowest, [cell for cell in cells if figure(cell).low <= figure(lowest).high + ROUNDING]


def with_effort(standing: AlgorithmStanding, effort: Effort | None) -> AlgorithmStanding:
    if effort is None:
        return standing
    return replace(
        standing,
        hunted_seconds=round(effort.seconds, 3),
        hunted_evaluations=effort.evaluations,
        hunted_ratio=effort.ratio,
        hunted_lower=effort.high is not None and effort.high < (standing.low or 0) - _WORTH_A_NOTE,
    )


def ranked_by_ratio(standings: Sequence[S], highest_first: bool = True) -> list[S]:
    """A rank is shared by a run in which all intervals overlap. A chain would tie everybody."""
    scored = (standing for standing in standings if standing.is_ranked)
    best_first = sorted(scored, key=lambda s: round(s.ratio or 0, 9), reverse=highest_first)
    ranked, first = [], 0
    for place, standing in enumerate(best_first):
        if not all(_overlap(standing, member) for member in best_first[first:place]):
            first = place
        tied = any(_overlap(standing, other) for other in best_first if other is not standing)
        ranked.append(replace(standing, rank=first + 1, tied=tied))
    return ranked + [standing for standing in standings if not standing.is_ranked]


def _overlap(one: Standing, other: Standing) -> bool:
    return max(one.low or 0, other.low or 0) <= min(one.high or 0, other.high or 0) + ROUNDING


def widening(samples: int) -> float:
    """The extreme of several noisy cells is off by more than any one, so its risk is shared out.

    A bound's distance from its mean grows at most as the logarithm of one over its risk.
    """
    return math.log(max(samples, 1) / RISK) / math.log(1 / RISK)


def distinct_samples(cells: Sequence[Cell]) -> int:
    """A copy's cell is the same sample again."""
    return len({figure(cell) for cell in cells if cell.status == OK and not cell.exact})
