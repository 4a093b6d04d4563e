import json
from dataclasses import replace
from pathlib import Path

import pytest

from arena.algorithms import Greedy
from arena.league.roster.built_ins import built_ins
from tests import rogues

SIDES = "--adversary", "gamlath:rounds=2", "--algorithm", "greedy", "--algorithm", "mine.py"


@pytest.fixture
def shown(cli):
    rogues.online("", "ok", "").write("mine")
    cli("tournament", "online-matching", *SIDES)
    return lambda *words: json.loads(cli("leaderboard", *words, "--format", "json").stdout)


@pytest.fixture(params=["a built-in", "the referee"])
def upgrade(request, monkeypatch):
    def upgrade():
        if request.param == "a built-in":
            entry = built_ins()[Greedy]
            edited = replace(entry, source=replace(entry.source, digest="with a new comment"))
            monkeypatch.setitem(built_ins(), Greedy, edited)
        else:
            monkeypatch.setattr("arena.league.lineups.REFEREE_VERSION", -1)
            monkeypatch.setattr("arena.league.standings.history.REFEREE_VERSION", -1)

    return upgrade


def test_an_upgrade_leaves_the_board_standing_until_it_is_played_again(shown, upgrade, cli):
    before = shown()
    upgrade()

    assert shown() == before
    assert "From tournament 1" in cli("leaderboard").stdout
    assert "Playing" in cli("tournament", "online-matching", *SIDES).stderr
    assert "From tournament" not in cli("leaderboard").stdout


def test_an_old_cell_is_never_shown_for_code_that_the_user_has_changed(shown, upgrade):
    upgrade()
    Path("mine.py").write_text(Path("mine.py").read_text() + "    unused = 1\n")
    assert [cell["algorithm"] for cell in shown()["cells"]] == ["greedy"]


def test_a_new_built_in_does_not_unrank_the_old_board(shown, upgrade):
    before = shown()
    upgrade()
    assert shown(*SIDES, "--adversary", "middle-first") == before


def test_an_earlier_tournament_is_shown_as_it_stood(shown, cli):
    first = shown()
    rogues.online("open('needed')", "crash", "").write("mine")
    cli("tournament", "online-matching", *SIDES)
    second = shown()
    cli("tournament", "online-matching", *SIDES)
    Path("needed").touch()
    cli("tournament", "online-matching", *SIDES, "--retry")
    Path("mine.py").unlink()

    assert [cell["status"] for cell in second["cells"]] == ["ok", "crash"]
    assert [shown("--tournament", number) for number in (1, 2)] == [first, second]
    assert [row["tournament"] for row in shown("--history")["tournaments"]] == [1, 2, 3]
    assert "As it stood after tournament 2" in cli("leaderboard", "--tournament", 2).stdout
    assert "online-matching" in cli("leaderboard", "--history").stdout


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (("--tournament", 0), "the league has 1"),
        (("--tournament", 2), "the league has 1"),
        (("--tournament", 1, "--model", "random"), "only games may be named"),
        (("--tournament", 1, "--history"), "alone"),
    ],
)
def test_a_tournament_that_cannot_be_shown_is_refused(shown, cli, options, cause):
    result = cli("leaderboard", *options)
    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr
