"""How release 0.1 ranked, so that its boards show as they stood. Never change what it computes.

The stored league in tests/promises holds it to that, through the steps that it shares with today's.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from arena.execution.failures import OK
from arena.league.standings.adversaries import AdversaryStanding, best_replys_low
from arena.league.standings.board import Board
from arena.league.standings.ranking import (
    AlgorithmStanding,
    at_the_lowest,
    lowest_and_rivals,
    ranked_by_ratio,
)
from arena.league.standings.worst_cases import elements, figure
from arena.referee.cell import Cell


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
        ranked_by_ratio(adversaries, highest_first=False),
        key=lambda s: (
            s.rank or math.inf,
            (s.rank and s.elements) or 0,
            seniority.index(s.adversary),
        ),
    )
    return replace(board, algorithms=ranked_by_ratio(algorithms), adversaries=adversaries)


def _algorithm(standing: AlgorithmStanding, board: Board) -> AlgorithmStanding:
    places = {e.label: (not e.trusted) * (i + 1) for i, e in enumerate(board.lineup.adversaries)}
    own = (c for c in board.cells.values() if c.algorithm == standing.algorithm)
    scored = sorted(
        (cell for cell in own if cell.ratio is not None),
        key=lambda c: (places[c.adversary], round(figure(c).ratio, 9), elements(c)),
    )
    if not scored:
        return standing
    lowest, reaching = lowest_and_rivals(scored)
    holder = next(cell for cell in reaching if cell.status == lowest.status)
    return replace(
        at_the_lowest(standing, scored, _every_sample),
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
    own = (c for c in board.cells.values() if c.adversary == standing.adversary)
    scored = [cell for cell in own if cell.ratio is not None]
    return replace(standing, low=best_replys_low(scored, _every_sample))


def _every_sample(cells: Sequence[Cell]) -> int:
    return sum(cell.status == OK and not cell.exact for cell in cells)
