import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from arena.core.errors import StoreError
from arena.league.store import Store

SMALL = "online-matching", "--adversary", "gamlath:rounds=2", "--algorithm", "greedy"
DATABASE = Path("leaderboards/league.sqlite")


def execute(script):
    DATABASE.parent.mkdir(exist_ok=True)
    with closing(sqlite3.connect(DATABASE)) as db:
        db.executescript(script)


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
