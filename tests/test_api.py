"""The Python calls return what the commands print."""

import json
from pathlib import Path

import pytest

import arena
from arena.algorithms import Sieve
from tests import rogues

SIDES = {"adversaries": "gamlath:rounds=2", "algorithms": ["greedy", "min-index"]}


def printed(cli, *words):
    return json.loads(cli(*words, "--format", "json").stdout)


def test_leaderboard_replay_and_certify(cli):
    assert arena.leaderboard().cells.empty
    played = arena.tournament("online-matching", **SIDES)

    assert arena.leaderboard().algorithms.equals(played.algorithms)
    assert arena.leaderboard(tournament=1).cells.equals(played.cells)
    assert arena.leaderboard(model="random").cells.empty
    assert arena.replay("gamlath:rounds=2", "greedy") == printed(
        cli, "replay", "gamlath:rounds=2", "greedy"
    )
    assert arena.certify("gamlath:rounds=2") == printed(cli, "certify", "gamlath:rounds=2")


def test_check_takes_a_class_and_submit_a_file(cli, quick_roster):
    class Grabber(arena.OnlineMatching):
        def on_edge(self, u, v):
            return True

    checked = arena.check(Grabber)
    assert (checked["passed"], checked["checks"][-1]["status"]) == (False, "foul")
    with pytest.raises(arena.ArenaError, match="%%writefile"):
        arena.submit(Grabber)
    with pytest.raises(arena.ArenaError, match=r"is rejected\. .*crash"):
        arena.submit(Path(rogues.online("1 / 0", "crash", "").write("broken")))

    cli("new", "adversary", "trap", "--game", "online-submodular")
    standings = arena.submit("trap.py", game="online-submodular", trials=2)
    assert "trap" in list(standings.adversaries.adversary)


def test_hunt_writes_a_file_and_returns_its_cell(folder):
    cell = arena.hunt("greedy", "hard.py", evaluations=300, from_scratch=True, workers=1, seed=1)
    assert (cell.adversary, cell.ratio) == ("hard", 0.5)
    assert cell == arena.play("hard.py", "greedy", seed=1)


def test_in_a_notebook_users_text_stays_text(folder, without_ray):
    Path("mine.py").write_text("raise ValueError('<script>$x$')")
    standings = arena.tournament(
        "online-matching", adversaries="gamlath:rounds=1", algorithms="mine.py"
    )
    for shown in standings, arena.play("gamlath:rounds=1", "mine.py"):
        html = shown._repr_html_()
        assert "<table>" in html
        assert "&lt;script&gt;$x$" in html
        assert "<script" not in html


@pytest.mark.parametrize(("name", "value"), [("finish", lambda self: []), ("epsilon", 0.5)])
def test_a_built_in_that_was_patched_here_is_refused(name, value, monkeypatch, folder):
    monkeypatch.setattr(Sieve, name, value)
    with pytest.raises(arena.ArenaError, match=f"Sieve.{name} was changed in this process"):
        arena.play("twins", type("Child", (Sieve,), {}))
