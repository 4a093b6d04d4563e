"""Small stored leagues, and commands run on them, without Ray."""

import sys
from unittest.mock import patch

from typer.testing import CliRunner

from arena.cli.main import app
from arena.execution.runner import InlineRunner
from arena.league.lineups import Request, line_up
from arena.league.roster.roster import Roster
from arena.league.standings.board import board_of, stored_cell
from arena.league.standings.runs import record_of
from arena.league.store import Store
from arena.referee.referee import Referee


def play_missing(lineups, store, *_):
    for lineup in lineups:
        referee = Referee(InlineRunner(), lineup.setting)
        for adversary, algorithm in lineup.pairs():
            if not stored_cell(lineup, adversary, algorithm, store):
                cell = referee.play(adversary, algorithm, referee.offer(adversary))
                store.put_result(lineup.key(adversary, algorithm), cell.to_dict())


def stored_board(league, game, adversaries, algorithms, **options):
    """Leaves the league as `arena tournament` would, with seed 1."""
    request = Request([game], adversaries, algorithms, **options)
    with Store(league) as store:
        [lineup] = line_up(request, Roster(store, request.limits), store.settle_seed(1))
        store.put_runs([record_of(lineup, request)])
        play_missing([lineup], store)
        return board_of(lineup, store)


def printed(*words):
    """The command's standard output. What it raises is raised here."""
    words = [str(word) for word in words]
    with patch.object(sys, "argv", ["arena", *words]):
        return CliRunner().invoke(app, words, catch_exceptions=False, env={"COLUMNS": "200"}).stdout
