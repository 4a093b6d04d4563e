import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from arena.core.errors import StoreError
from arena.league.store import Store
from arena.referee.cell import REFEREE_VERSION

FORMAT_1 = Path(__file__).with_name("fixtures") / "league-format-1.sql"
SMALL = "online-matching", "--adversary", "gamlath:rounds=2", "--algorithm", "greedy"
DATABASE = Path("leaderboards/league.sqlite")


def execute(script):
    DATABASE.parent.mkdir(exist_ok=True)
    with closing(sqlite3.connect(DATABASE)) as db:
        db.executescript(script)


def test_a_league_of_format_1_opens_whole(cli):
    execute(FORMAT_1.read_text(encoding="utf-8"))
    with Store("leaderboards") as store, closing(sqlite3.connect(DATABASE)) as db:
        assert store.seed == 2026
        assert [entry.label for entry in store.submissions()] == ["listed", "coin"]
        assert store.submissions()[0].files["path"].content == b"1 2\n0 1\n2 3\n"
        [(key,)] = db.execute("""SELECT key FROM results WHERE json LIKE '{"game"%'""")
        stored = store.cell(key)
    assert (stored.adversary, stored.algorithm, stored.trials) == ("listed", "coin", 50)

    # A later referee may play its cells anew, but the submissions must still play.
    sides = "--adversary", "listed", "--algorithm", "coin", "--trials", 50, "--format", "json"
    [again] = json.loads(cli("tournament", "fractional-matching", *sides).stdout)["cells"]
    assert (again["status"], again["opt"]) == ("ok", 2)
    if REFEREE_VERSION == 1:
        shown = cli("leaderboard", "online-matching", "--format", "json")
        assert json.loads(shown.stdout)["cells"] == [stored.to_dict()]
        played = json.loads(cli("play", "listed", "coin", *sides[4:]).stdout)
        assert played["streams"] == stored.to_dict()["streams"], "raise REFEREE_VERSION"


def overwrite_middle():
    content = bytearray(DATABASE.read_bytes())
    content[4096:12288] = b"\xff" * 8192
    DATABASE.write_bytes(content)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda: DATABASE.write_text("my notes, not a database" * 10), "is damaged"),
        (lambda: DATABASE.write_bytes(DATABASE.read_bytes()[:6000]), "is damaged"),
        (overwrite_middle, "is damaged"),
        (lambda: execute("UPDATE results SET json = replace(json, '0.5', '0.6')"), "checksum"),
        (lambda: execute("PRAGMA user_version = 2"), "newer than this release"),
        (lambda: execute("PRAGMA application_id = 1"), "not a league's database"),
    ],
)
def test_a_store_that_cannot_be_trusted_is_refused_and_left_alone(spoil, cause, cli):
    cli("tournament", *SMALL)
    spoil()
    before = DATABASE.read_bytes()
    for command in ("tournament", "leaderboard"):
        result = cli(command, *SMALL)
        assert (result.returncode, result.stdout) == (2, "")
        assert cause in result.stderr
    assert DATABASE.read_bytes() == before


def test_a_full_disk_is_named_and_loses_nothing(folder):
    with Store("league") as store:
        store.put_result("kept", 1)
        store._db.execute("PRAGMA max_page_count = 1")
        with pytest.raises(StoreError, match="the disk is full"):
            store.put_result("large", "x" * 100_000)
    with Store("league") as store:
        assert (store.result("kept"), store.result("large")) == (1, None)


def test_two_commands_that_make_one_league_agree_on_its_seed(folder):
    with Store("league") as first, Store("league") as second:
        assert (first.settle_seed(1), second.settle_seed(2)) == (1, 1)


def test_a_file_in_place_of_the_folder_is_named(cli):
    Path("leaderboards").write_text("mine")
    result = cli("tournament", *SMALL)
    assert (result.returncode, Path("leaderboards").read_text()) == (2, "mine")
    assert "Cannot use the league leaderboards" in result.stderr
