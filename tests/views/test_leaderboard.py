import io
import re

import pytest
from rich.console import Console

from arena.league.display import Display
from arena.league.lineups import Request
from arena.league.store import Store
from arena.league.tournaments import RunOptions, run_tournament
from arena.referee.cell import Cell
from arena.views.terminal.leaderboard import Leaderboard
from arena.views.wording import interval_text


@pytest.fixture
def board(folder, without_ray):
    (graph := folder / "a rather long folder name" / "roads.txt").parent.mkdir()
    graph.write_text("a b\nb c\nc d\n")
    adversaries = [f"graph-file:path={graph}", *(f"middle-first:paths={n}" for n in range(1, 9))]
    algorithms = ["match", "marking-greedy:probability=1"]
    request = Request(["streaming-matching"], adversaries, algorithms, trials=5, seed=1)
    with Store("league") as store:
        return run_tournament(request, store, RunOptions(), Display())[0]


def rendered(board, **options):
    console = Console(file=io.StringIO(), **options)
    console.print(Leaderboard(board))
    return console.file.getvalue()


@pytest.mark.parametrize("width", [80, 160])
def test_every_figure_is_shown_whole_at_any_width(board, width):
    shown = rendered(board, width=width)
    assert max(map(len, shown.splitlines())) <= width
    assert not re.search("[…\x1b]", shown)
    matrix = shown.partition("holds the worst case")[2].partition("A hunt held")[0]
    figures = sorted(f"{cell.ratio:.3f}" for cell in board.cells.values())
    assert sorted(re.findall(r"\d\.\d{3}", matrix)) == figures
    assert matrix.count("*") == 2


def test_the_heat_map_has_colour_unless_it_is_turned_off(board):
    terminal = {"width": 100, "force_terminal": True, "color_system": "truecolor"}
    assert "48;2;" in rendered(board, **terminal, _environ={})
    assert "48;2;" not in rendered(board, **terminal, _environ={"NO_COLOR": "1"})


def test_an_interval_is_rounded_outward():
    cell = Cell("", "", {}, "", "", "", ratio=0.5, low=0.4999, high=0.5001)
    assert interval_text(cell) == "0.499–0.501"
