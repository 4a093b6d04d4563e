import io
import re
from dataclasses import replace

import numpy as np
import pytest
from rich.console import Console

from arena.league.display import Display
from arena.league.lineups import Request
from arena.league.store import Store
from arena.league.tournaments import RunOptions, run_tournament
from arena.referee.cell import Cell
from arena.views.board import strips_of
from arena.views.document import Interval, Strip, Strips, Tracks
from arena.views.terminal.leaderboard import Leaderboard
from arena.views.terminal.progress import LiveDisplay
from arena.views.terminal.strips import StripsView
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


@pytest.mark.parametrize("width", [50, 80, 160])
def test_no_word_is_broken_at_a_lines_end(board, width):
    def words(shown):
        return set(re.findall("[A-Za-z]+", shown))

    assert words(rendered(board, width=width)) <= words(rendered(board, width=1000))


def test_a_long_seed_stands_at_the_foot_and_not_in_the_heading(board):
    setting = replace(board.lineup.setting, seed=10**38 + 7)
    shown = rendered(replace(board, lineup=replace(board.lineup, setting=setting)), width=80)
    heading, _, rest = shown.partition("Algorithms")
    assert "seed" not in heading
    assert str(10**38 + 7) in rest


def test_a_strip_runs_from_the_proven_guarantee_to_the_worst_case():
    strips = [Strip("[b]x", 0.25, Interval(0.7, 0.75, 0.8)), Strip("y", 0, Interval(0, 0, 0))]
    console = Console(file=io.StringIO(), width=27)
    console.print(StripsView(Strips("", strips, {"half": 0.5})))
    assert [line.split()[:2] for line in console.file.getvalue().splitlines()[1:3]] == [
        ["[b]x", "··━━╋━●··"],
        ["y", "●···┊····"],
    ]


def test_only_a_guarantee_that_is_proven_and_stands_begins_a_strip(board):
    def start(**changes):
        match = next(s for s in board.algorithms if s.algorithm == "match")
        return strips_of(replace(board, algorithms=[replace(match, **changes)])).strips[0].proven

    assert start(withdrawn_against=[]) == 1 / 2
    assert start(withdrawn_against=["bomb"]) == start(guarantee_proven=False) == 0


def test_a_picture_of_a_stream_shows_even_one_good_element_among_many():
    good = np.arange(8000) == 4100
    tracks = Tracks(8000, {"good": good, "noise": ~good, "kept": np.ones(1500, bool)})
    assert tracks.lines(8) == {"good": "····▁···", "noise": "████████", "kept": "█▄"}


def test_several_games_end_on_a_summary_and_a_pipe_keeps_their_boards(cli, monkeypatch):
    command = "tournament", "--adversary", "gamlath:rounds=2", "--algorithm", "greedy"
    piped = cli(*command).stdout
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    on_screen = cli(*command).stdout

    assert (piped.count("Head to head"), on_screen.count("Head to head")) == (3, 0)
    assert all(
        shown.partition("The leaders")[2].count("greedy") == 3 for shown in (piped, on_screen)
    )
    assert "A tie at 1/2 is the paper's theorem" in piped
    assert "The bound of 0.5 is over all streams" in " ".join(piped.split())


def test_the_heat_map_fills_in_and_the_bar_pulses_once_it_is_full(board, monkeypatch):
    console = Console(file=io.StringIO(), force_terminal=True, width=80, height=20)
    monkeypatch.setattr("arena.views.terminal.progress.notices_console", lambda: console)
    lineup, frames = board.lineup, []
    with LiveDisplay() as display:
        display.begin([lineup], {}, len(board.cells))
        for a, b in lineup.pairs():
            display.finished(lineup.key(a, b), board.cells[a.label, b.label])
            plain = Console(file=io.StringIO(), width=80, height=20)
            plain.print(display._live.get_renderable())
            frames.append((plain.file.getvalue().count("  ·"), display._progress.tasks[0].total))
    assert frames == [*((left, 18) for left in range(17, 0, -1)), (0, None)]


@pytest.mark.parametrize(
    ("measured", "upper"),
    [((0.6, 0.7, 0.8), 0.7), ((0.49, 0.498, 0.503), 0.503), ((0.2, 0.3, 0.4), 0.3)],
)
def test_a_strip_runs_backwards_only_if_the_guarantee_is_really_missed(measured, upper):
    assert Strip("x", 0.499, Interval(*measured)).upper == upper
