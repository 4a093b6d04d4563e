"""`arena.__all__`, and the arguments and results of `play` and `tournament`."""

import logging
from pathlib import Path

import pandas as pd
import pytest

import arena
from arena.adversaries.middle_first import MiddleFirst
from arena.algorithms.greedy import Greedy
from tests.promises.kit import BLOCKER, CELL, PATH, STANDINGS, STREAM, assert_fields, write

pytestmark = pytest.mark.usefixtures("folder", "without_ray")

NAMES = """
ArenaError Coverage EdgeStream ElementStream FacilityLocation FractionalMatching MatchingAdversary
OnlineMatching OnlineSubmodular StreamingMatching StreamingSubmodular SubmodularAdversary Tabulated
play tournament
"""


def test_a_star_import_gives_every_name():
    namespace = {}
    exec("from arena import *", namespace)
    assert all(callable(namespace[name]) for name in NAMES.split())


def test_a_cell_has_its_fields_as_attributes_and_as_a_dict():
    cell = arena.play("twins:decoys=3", "tree:delta=0", rules={"k": 3})
    assert cell.ratio == pytest.approx(19 / 27)
    record = cell.to_dict()
    assert_fields([record], CELL)
    for name in CELL.keys() - {"streams"}:
        assert getattr(cell, name) == record[name]
    for name in STREAM:
        assert getattr(cell.streams[0], name) == record["streams"][0][name]


def test_play_takes_its_arguments_and_stores_nothing(folder):
    cell = arena.play(
        adversary=PATH,
        algorithm="greedy",
        game="streaming-matching",
        model="byzantine",
        rules={"memory": 5},
        trials=3,
        seed=7,
        league="mine",
    )
    assert (cell.game, cell.model, cell.memory_limit) == ("streaming-matching", "byzantine", 5)
    assert (cell.status, cell.fixed_trials, cell.seed) == ("ok", 3, "7")
    assert not list(folder.iterdir())


def test_entrants_are_objects_classes_or_specs():
    write("blocker.py", BLOCKER)
    notebook = {"__name__": "__main__"}
    exec(BLOCKER, notebook)
    blocker = notebook["Blocker"]
    lengths = [
        (MiddleFirst(paths=1), 3),
        (blocker, 3),
        (blocker(paths=2), 6),
        ("blocker.py", 3),
        ("blocker.py::Blocker:paths=2", 6),
    ]
    for adversary, length in lengths:
        cell = arena.play(adversary, Greedy)
        assert (cell.ratio, cell.length) == (0.5, length)
    assert arena.play(PATH, Greedy()).algorithm == "greedy"


def test_a_tournament_takes_its_arguments_and_returns_frames():
    setting = {
        "adversaries": [PATH, MiddleFirst(paths=2)],
        "algorithms": ["greedy"],
        "model": "adversarial",
        "rules": {"memory": 5},
        "trials": 3,
        "seed": 7,
    }
    standings = arena.tournament("streaming-matching", **setting, league="mine", workers=1)
    for table, fields in STANDINGS.items():
        frame = getattr(standings, table)
        assert isinstance(frame, pd.DataFrame)
        assert fields.keys() <= set(frame.columns)
    columns = ["game", "model", "memory_limit", "fixed_trials", "seed", "ratio"]
    row = ["streaming-matching", "adversarial", 5, 3, "7", 0.5]
    assert standings.cells[columns].to_numpy().tolist() == [row, row]
    assert arena.play(PATH, "greedy", league=Path("mine")).seed == "7"

    # Every cell is stored, so no cluster is needed.
    again = arena.tournament(
        games=["streaming-matching"], **setting, league="mine", ray="127.0.0.1:1"
    )
    assert again.cells[columns].equals(standings.cells[columns])


def test_a_tournament_defaults_to_every_game_that_its_entrants_play():
    standings = arena.tournament(adversaries=[PATH], algorithms=["greedy"])
    games = {"online-matching", "fractional-matching", "streaming-matching"}
    assert games <= set(standings.cells["game"])
    assert Path("leaderboards/league.sqlite").is_file()


def test_retry_plays_a_failed_cell_again(folder):
    repair = str(folder / "repair")

    class Flaky(arena.MatchingAdversary):
        def streams(self, brief):
            Path(repair).read_text()
            stream = arena.EdgeStream()
            stream.good([(0, 1)])
            yield stream

    def status(**more):
        sides = {"adversaries": [Flaky], "algorithms": ["greedy"]}
        return arena.tournament("online-matching", **sides, **more).cells["status"].item()

    assert status() == "void"
    write(repair, "")
    assert (status(), status(retry=True)) == ("void", "ok")


@pytest.mark.parametrize(
    ("adversary", "options"),
    [
        ("no-such-entrant", {}),
        ("gamlath:no_such_parameter=1", {}),
        ("graph-file:path=missing.csv", {}),
        (PATH, {"game": "no-such-game"}),
        (PATH, {"model": "no-such-model"}),
        (PATH, {"rules": {"no_such_rule": 1}}),
        (PATH, {"trials": 0}),
    ],
)
def test_a_mistake_raises_arena_error(adversary, options):
    with pytest.raises(arena.ArenaError):
        arena.play(adversary, "greedy", **options)


def test_notices_go_to_the_logger(caplog):
    write("roads.txt", "a b\nb c\nc d\n")
    with caplog.at_level(logging.INFO, "arena"):
        arena.play("graph-file:path=roads.txt", "greedy")
    ours = [record for record in caplog.records if record.name.split(".")[0] == "arena"]
    assert any("roads.txt" in record.getMessage() for record in ours)
