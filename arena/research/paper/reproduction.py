"""Playing and computing all that `arena reproduce` shows."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from arena.algorithms.round_optimal import weights_by_degrees
from arena.core.arrays import Floats
from arena.execution.entry import ADVERSARY
from arena.league.commands import built_in_roster
from arena.league.display import Display
from arena.league.lineups import Lineup, Request, line_up
from arena.league.roster.roster import Roster
from arena.league.standings.board import Board, board_of
from arena.league.store import Store
from arena.league.tournaments import RunOptions, play_missing, seed_for
from arena.referee.cell import Cell
from arena.research.paper.bounds import MODELS, TABLE_1, TableRow
from arena.research.paper.tree import Node, diagonal_of_recurrence, example_tree

MOST_K = 10_000
ROUNDS = 2, 3, 4, 5, 6, 8, 10, 15, 20


class RoundGame(NamedTuple):
    rounds: int
    value: float
    round_optimal: Cell
    greedy: Cell


@dataclass(frozen=True)
class Reproduction:
    seed: int
    trials: int | None
    table: dict[TableRow, list[Board]]
    """A board for each of the table's models."""
    tree: list[Node]
    fixed_t: Floats
    """R(k, k) for k = 1, 2, ..., with the paper's t = 0.8."""
    varying_t: Floats
    round_games: list[RoundGame]


def reproduce_paper(
    request: Request, store: Store, options: RunOptions, display: Display
) -> Reproduction:
    """The cells are a tournament's own, so each reuses what the other stored.

    No tournament is recorded, which leaves `arena leaderboard` showing what it did.
    """
    roster, trials = Roster(store, request.limits), request.trials
    league_seed = store.settle_seed(seed_for(request, store))
    seed = league_seed if request.seed is None else request.seed

    def lineup(game: str, model: str, adversaries: list[str], algorithms: list[str]) -> Lineup:
        wanted = Request([game], adversaries, algorithms, model, trials=trials)
        return line_up(wanted, roster, seed)[0]

    table = {}
    for row in TABLE_1:
        adversaries = [entry.label for entry in built_in_roster(ADVERSARY, row.game)]
        table[row] = [lineup(row.game, model, adversaries, [*row.algorithms]) for model in MODELS]
    duels = {
        n: lineup(
            "fractional-matching",
            "injection",
            [f"gamlath:rounds={n}"],
            [f"round-optimal:rounds={n}", "greedy"],
        )
        for n in ROUNDS
    }
    play_missing(
        [x for row in table.values() for x in row] + [*duels.values()], store, options, display
    )
    return Reproduction(
        seed,
        trials,
        {row: [board_of(x, store) for x in lineups] for row, lineups in table.items()},
        example_tree(),
        diagonal_of_recurrence(MOST_K),
        diagonal_of_recurrence(MOST_K, t=None),
        [
            RoundGame(n, round_game_value(n), *board_of(duel, store).cells.values())
            for n, duel in duels.items()
        ],
    )


def round_game_value(rounds: int) -> float:
    """The optimum of the game's linear program: the least ratio after any round."""
    weights, t = weights_by_degrees(rounds), np.arange(rounds)
    in_round = np.bincount(np.add.outer(t, t).ravel(), weights.ravel())[:rounds]
    return float((np.cumsum(in_round) / (t + 1)).min())
