"""How release 0.1 ranked, so that its boards show as they stood. Never change what it computes."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from arena.execution.failures import OK
from arena.league.standings.adversaries import AdversaryStanding
from arena.league.standings.board import Board
from arena.league.standings.ranking import AlgorithmStanding, Standing, ranked_in_order
from arena.league.standings.worst_cases import elements, figure
from arena.referee.cell import ROUNDING, Cell
from arena.referee.scoring import RISK

S = TypeVar("S", bound=Standing)


def as_release_0_1_ranked(board: Board) -> Board:
    """A worst case went to the earliest within its interval, and an adversary by its best reply."""
    by_algorithm = {s.algorithm: s for s in board.algorithms}
    algorithms = [_algorithm(by_algorithm[e.label], board) for e in board.lineup.algorithms]
    by_adversary = {s.adversary: s for s in board.adversaries}
    adversaries = [
        _adversary(by_adversary[e.label], board, algorithms) for e in board.lineup.adversaries
    ]
    seniority = [standing.adversary for standing in adversaries]
    adversaries = sorted(
        _ranked(adversaries, sign=1),
        key=lambda s: (
            s.rank or math.inf,
            (s.rank and s.elements) or 0,
            seniority.index(s.adversary),
        ),
    )
    return replace(board, algorithms=_ranked(algorithms, sign=-1), adversaries=adversaries)


def _ranked(standings: list[S], sign: int) -> list[S]:
    ranked = (standing for standing in standings if standing.is_ranked)
    best_first = sorted(ranked, key=lambda s: sign * round(s.ratio or 0, 9))
    return ranked_in_order(best_first) + [s for s in standings if not s.is_ranked]


def _algorithm(standing: AlgorithmStanding, board: Board) -> AlgorithmStanding:
    places = {e.label: (not e.trusted) * (i + 1) for i, e in enumerate(board.lineup.adversaries)}
    own = (c for c in board.cells.values() if c.algorithm == standing.algorithm)
    scored = sorted(
        (cell for cell in own if cell.ratio is not None),
        key=lambda c: (places[c.adversary], round(figure(c).ratio, 9), elements(c)),
    )
    if not scored:
        return standing
    least, low = min(figure(c).ratio for c in scored), min(figure(c).low for c in scored)
    lowest = min(
        scored, key=lambda c: (figure(c).ratio > least + 1e-12, c.status == OK, figure(c).high)
    )
    reaching = [c for c in scored if figure(c).low <= figure(lowest).high + ROUNDING]
    holder, factor = next(c for c in reaching if c.status == lowest.status), _widening(reaching)
    return replace(
        standing,
        ratio=lowest.ratio,
        low=low,
        high=min(f.ratio + (f.high - f.ratio) * factor for f in map(figure, reaching)),
        exact=lowest.exact and low >= least - ROUNDING,
        message=holder.message,
        adversary=holder.adversary,
        lowered_by=None,
        too_vague=[],
    )


def _adversary(
    standing: AdversaryStanding, board: Board, algorithms: list[AlgorithmStanding]
) -> AdversaryStanding:
    held = sum(one.adversary == standing.adversary for one in algorithms)
    standing = replace(standing, worst_cases=held, lowers=None, repeats=[])
    if standing.algorithm is None:
        return standing
    best = figure(board.cells[standing.adversary, standing.algorithm])
    own = (c for c in board.cells.values() if c.adversary == standing.adversary)
    reaching = [c for c in own if c.high is not None and c.high >= best.low - ROUNDING]
    lows = (f.ratio - (f.ratio - f.low) * _widening(reaching) for f in map(figure, reaching))
    return replace(standing, low=max(0.0, *lows))


def _widening(rivals: Sequence[Cell]) -> float:
    sampled = sum(cell.status == OK and not cell.exact for cell in rivals)
    return math.log(max(sampled, 1) / RISK) / math.log(1 / RISK)
