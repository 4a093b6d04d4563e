"""What was stored with a released version opens whole, and its standings still show."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from arena.league.store import Store

FIXTURES = Path(__file__).with_name("fixtures")
DATABASE = Path("leaderboards/league.sqlite")
THEN = json.loads((FIXTURES / "standings-0.1.0.json").read_text(encoding="utf-8"))
AS_PLAYED = "--seed", 7, "--trials", 3


def restore(name):
    DATABASE.parent.mkdir()
    with closing(sqlite3.connect(DATABASE)) as db:
        db.executescript((FIXTURES / name).read_text(encoding="utf-8"))


@pytest.fixture
def shown(cli):
    restore("league-0.1.0.sql")
    return lambda *words: json.loads(cli("leaderboard", *words, "--format", "json").stdout)


def assert_as_it_stood(now, then):
    assert {cell["version"] for cell in now["cells"]} == {"0.1.0"}
    for side, rows in then.items():
        assert [{name: new[name] for name in rows[0]} for new in now[side]] == rows


def test_a_league_of_format_1_opens_whole(cli):
    restore("league-format-1.sql")
    with Store("leaderboards") as store, closing(sqlite3.connect(DATABASE)) as db:
        assert store.seed == 2026
        assert [entry.label for entry in store.submissions()] == ["listed", "coin"]
        assert store.submissions()[0].files["path"].content == b"1 2\n0 1\n2 3\n"
        [(text,)] = db.execute("""SELECT json FROM results WHERE json LIKE '{"game"%'""")
    shown = cli("leaderboard", "online-matching", "--format", "json")
    assert json.loads(shown.stdout)["cells"] == [json.loads(text) | {"withdrawn_because": None}]

    sides = "--adversary", "listed", "--algorithm", "coin", "--trials", 50, "--format", "json"
    [again] = json.loads(cli("tournament", "fractional-matching", *sides).stdout)["cells"]
    assert (again["status"], again["opt"]) == ("ok", 2)


def test_its_standings_show_marked_with_their_release_and_nothing_is_written(shown, cli):
    before = DATABASE.read_bytes()
    assert_as_it_stood(shown("online-matching"), THEN["own"])
    assert_as_it_stood(shown("online-submodular"), THEN["guests"])
    for options in [], ["--equilibrium"], ["--compare-models"], ["--format", "markdown"]:
        words = cli("leaderboard", "online-matching", *options).stdout.split()
        assert "played by release 0.1.0" in " ".join(words)
    assert "played by release 0.1.0" in cli("leaderboard", "--format", "csv").stderr
    assert "by the best ratio against them" in cli("leaderboard", "online-matching").stdout
    assert DATABASE.read_bytes() == before


def test_its_submissions_play_and_then_the_old_board_is_history(quick_roster, shown, cli):
    again = cli("tournament", "online-matching", *AS_PLAYED, "--format", "json")
    now = json.loads(again.stdout)
    [cell] = [c for c in now["cells"] if (c["adversary"], c["algorithm"]) == ("pendant", "heir")]

    assert (cell["status"], cell["ratio"]) == ("ok", 1 / 2)
    assert shown("online-matching") == now
    assert "0.1.0" not in cli("leaderboard", "online-matching").stdout
    assert_as_it_stood(shown("--tournament", 2), THEN["own"])
    assert_as_it_stood(shown("online-submodular"), THEN["guests"])


def test_a_withdrawn_entry_leaves_the_old_board_but_not_its_history(shown, cli):
    cli("withdraw", "heir")
    algorithms = shown("online-matching")["algorithms"]

    assert len(algorithms) == len(THEN["own"]["algorithms"]) - 1
    assert all(s["rank"] and s["algorithm"] != "heir" for s in algorithms)
    assert_as_it_stood(shown("--tournament", 2), THEN["own"])
