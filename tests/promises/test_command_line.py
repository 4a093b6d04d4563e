"""Every command, flag and exit status."""

import csv
import os
import signal
import sys
from pathlib import Path

import pytest

from tests.promises.kit import (
    BLOCKER,
    CELL,
    DUEL,
    GRABBER,
    PATH,
    STANDINGS,
    as_json,
    assert_fields,
    assert_has,
    by,
    run,
    write,
)

# Given only where there is nothing to play, so nothing connects to it.
RAY = "--ray 127.0.0.1:1"
SETTING = "--model bounded --rule delay=1 --rule seconds=20 --trials 3 --seed 7"
HUNT = "hunt greedy --workers 1 --seed 1"


@pytest.fixture(autouse=True)
def _ray_is_out_of_reach(monkeypatch):
    monkeypatch.setitem(sys.modules, "ray", None)


def assert_setting(record):
    assert_has(record, model="bounded", fixed_trials=3, seed="7")
    assert_has(record["rules"], delay=1, seconds=20)


def test_play(cli, folder):
    assert as_json(cli, f"play {PATH} share")["game"] == "fractional-matching"
    cell = as_json(cli, f"play {PATH} greedy --game streaming-matching {SETTING}")
    assert_setting(cell)
    assert cell["game"] == "streaming-matching"
    assert not list(folder.iterdir())


def test_tournament_and_leaderboard(cli):
    sides = (
        f"--adversary {PATH} --adversary gamlath:rounds=2 --algorithm greedy --algorithm min-index"
    )
    options = f"online-matching fractional-matching {sides} {SETTING} --league mine"
    played = as_json(cli, f"tournament {options} --workers 1")
    assert len({(c["game"], c["adversary"], c["algorithm"]) for c in played["cells"]}) == 8
    assert_setting(played["cells"][0])
    assert as_json(cli, f"tournament {options} {RAY}") == played

    run(cli, f"tournament {DUEL} --league mine")
    assert as_json(cli, f"leaderboard {options}") == played
    assert as_json(cli, "leaderboard")["cells"] == []
    assert as_json(cli, f"play {PATH} greedy --league mine")["seed"] == "7"
    assert Path("mine/league.sqlite").is_file()


def test_a_failure_is_stored_until_retry(cli, folder):
    write("flaky.py", BLOCKER.replace("yield", f"open({str(folder / 'repair')!r}); yield"))
    line = "tournament online-matching --adversary flaky.py --algorithm greedy"
    assert as_json(cli, line)["cells"][0]["status"] == "void"
    write("repair", "")
    assert as_json(cli, line)["cells"][0]["status"] == "void"
    assert as_json(cli, f"{line} --retry")["cells"][0]["status"] == "ok"


def test_a_changed_input_file_is_played_again(cli):
    line = "tournament online-matching --adversary graph-file:path=roads.txt --algorithm greedy"
    for text, opt in [("a b\nb c\n", 1), ("a b\nb c\nc d\n", 2)]:
        write("roads.txt", text)
        assert as_json(cli, line)["cells"][0]["opt"] == opt


@pytest.mark.parametrize(
    "line",
    [
        f"tournament {DUEL}",
        "leaderboard",
        "leaderboard --compare-models",
        "leaderboard --equilibrium",
        f"play {PATH} greedy",
        f"replay {PATH} greedy",
        f"certify {PATH}",
        "list middle-first",
    ],
)
def test_formats(cli, line):
    for model in ("random", "injection"):
        run(cli, f"tournament {DUEL} --model {model}")
    marks = {
        "table": " ",
        "json": '": ',
        "csv": ",",
        "markdown": "| ",
        "latex": r"\end{document}",
        "html": "<html",
    }
    printed = {form: run(cli, f"{line} --format {form}").stdout for form in marks}
    assert all(mark in printed[form] for form, mark in marks.items())
    assert len(set(printed.values())) == len(marks)
    assert run(cli, line).stdout == printed["table"]


def test_the_csv_of_standings_is_the_cells(cli):
    for line in (f"tournament {DUEL}", "leaderboard", f"play {PATH} greedy"):
        [row] = csv.DictReader(run(cli, f"{line} --format csv").stdout.splitlines())
        assert CELL.keys() - {"streams"} <= row.keys()
        assert (row["adversary"], float(row["ratio"])) == (PATH, 0.5)


def test_replay(cli):
    duel = "fractional-matching --adversary gamlath:rounds=2 --algorithm greedy --league mine"
    run(cli, f"tournament {duel}")
    run(cli, f"tournament {duel} {SETTING}")
    line = "replay gamlath:rounds=2 greedy --league mine --game fractional-matching"
    assert_setting(as_json(cli, f"{line} {SETTING}"))

    line += " --model injection"
    assert_has(as_json(cli, line), game="fractional-matching", stream=1, trial=0)
    assert_has(as_json(cli, f"{line} --stream 0"), stream=0, length=1)
    part = as_json(cli, f"{line} --trial 1 --arrivals 1-2")
    assert (part["trial"], [arrival["position"] for arrival in part["arrivals"]]) == (1, [1, 2])


def test_list(cli):
    assert {"greedy", "twins"} <= by("name", as_json(cli, "list")).keys()
    names = by("name", as_json(cli, "list --game online-submodular"))
    assert ("twins" in names, "greedy" in names) == (True, False)

    [plain], [ordered] = (
        as_json(cli, f"list tree:delta=0 {m}") for m in ("", "--model adversarial")
    )
    assert (plain["guarantee"], ordered["guarantee"]) == pytest.approx((5 / 9, 1 / 2))
    assert plain["declines"] is None
    assert as_json(cli, "list tree --rule k=10000")[0]["declines"]


@pytest.mark.parametrize(
    ("side", "game"),
    [
        ("adversary", "online-matching"),
        ("adversary", "streaming-submodular"),
        ("algorithm", "online-matching"),
        ("algorithm", "fractional-matching"),
        ("algorithm", "streaming-matching"),
        ("algorithm", "streaming-submodular"),
        ("algorithm", "online-submodular"),
    ],
)
def test_new(cli, side, game):
    run(cli, f"new {side} my-idea --game {game}")
    [entrant] = as_json(cli, "list my_idea.py")
    assert_has(entrant, name="my-idea", side=side, error=None)
    assert game in entrant["games"]


def test_check(cli):
    write("both.py", BLOCKER + GRABBER)
    options = "--game online-matching --model random --seed 1 --league mine"
    report = as_json(cli, f"check both.py::Blocker {options}")
    assert {(c["entrant"], c["game"]) for c in report["checks"]} == {("blocker", "online-matching")}
    assert not as_json(cli, f"check both.py::Blocker {options} --rule max_length=2", 1)["passed"]


def test_submit_and_withdraw(cli):
    def origins():
        return {e["name"]: e["origin"] for e in as_json(cli, "list --league mine")}

    write(
        "single.py",
        "from arena import Coverage, ElementStream, SubmodularAdversary\n"
        "class Single(SubmodularAdversary):\n"
        "    def streams(self, brief):\n"
        "        stream = ElementStream(Coverage({'a': [1]}))\n"
        "        stream.good(['a'])\n"
        "        yield stream\n",
    )
    # The cap voids the built-in streams at once.
    line = f"submit single.py --game online-submodular {SETTING} --rule max_length=1 --league mine"
    standings = as_json(cli, f"{line} --workers 1")
    for table, fields in STANDINGS.items():
        assert_fields(standings[table], fields)
    cell = by("adversary", standings["cells"])["single"]
    assert_setting(cell)
    assert_has(cell, game="online-submodular", status="ok")
    assert as_json(cli, f"{line} {RAY}") == standings

    assert origins()["single"] == "submitted"
    run(cli, "withdraw single --league mine")
    assert "single" not in origins()


def test_certify(cli):
    run(cli, f"tournament {DUEL} --seed 5 --league mine")
    line = "certify gamlath:rounds=5"
    assert_has(as_json(cli, f"{line} --league mine"), ceiling_fraction="3/5", seed="5")
    options = "--game fractional-matching --model random --rule seconds=20 --seed 7"
    other = as_json(cli, f"{line} {options}")
    assert_has(other, game="fractional-matching", model="random", seed="7", trivial=True)
    assert other["rules"]["seconds"] == 20


def test_hunt_writes_an_adversary_within_its_limits(cli):
    limits = "--from-scratch --evaluations 40 --max-length 5 --max-degree 1"
    cell = as_json(cli, f"{HUNT} --out my_find.py {limits}")
    assert_fields([cell], CELL)
    # Greedy takes every edge of a graph of degree 1.
    assert (cell["adversary"], cell["ratio"], cell["length"] <= 5) == ("my-find", 1, True)
    assert_has(as_json(cli, "play my_find.py greedy"), ratio=1, length=cell["length"])


def test_hunt_takes_a_time_and_the_shared_options(cli):
    options = f"--game fractional-matching {SETTING} --league mine --workers 1"
    cell = as_json(
        cli, f"hunt greedy --out found.py --from-scratch --seconds 0.5 --max-length 2 {options}"
    )
    assert_setting(cell)
    # Greedy needs three edges to go wrong.
    assert (cell["game"], cell["ratio"], cell["length"] <= 2) == ("fractional-matching", 1, True)


def test_hunt_starts_from_the_roster_by_default(cli):
    assert as_json(cli, f"{HUNT} --out found.py --evaluations 40 --max-length 3")["ratio"] == 0.5


def test_hunt_overwrites_nothing(cli):
    taken = write("taken.py", "mine")
    assert "taken.py" in run(cli, f"{HUNT} --out taken.py {RAY}", 2).stderr
    assert taken.read_text() == "mine"


def test_reproduce_takes_its_flags(cli):
    """A whole run takes minutes. This one gets past its flags, and stops at the league."""
    Path("mine").mkdir()
    write("mine/league.sqlite", "damaged " * 100)
    flags = f"--figures out --league mine --trials 1 --seed 1 --workers 1 {RAY} --format json"
    assert "league.sqlite" in run(cli, f"reproduce {flags}", 2).stderr


@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("--help", 0),
        ("--version", 0),
        (f"tournament {DUEL} --rule max_length=1", 0),
        (f"play {PATH} greedy --rule max_length=1", 1),
        ("check broken.py", 1),
        ("submit broken.py", 1),
        ("no-such-command", 2),
        (f"play {PATH} greedy --no-such-flag", 2),
        (f"play {PATH} no-such-entrant", 2),
        (f"play {PATH} greedy --rule no_such_rule=1", 2),
        ("play graph-file:path=missing.csv greedy", 2),
        ("play graph-file:path=empty.csv greedy", 2),
        (f"tournament {DUEL} --league empty.csv", 2),
        (f"tournament {DUEL} --workers 0", 2),
        (f"replay {PATH} greedy", 2),
        ("withdraw no-such-entrant", 2),
    ],
)
def test_exit_statuses(cli, line, status):
    write("broken.py", "class (")
    write("empty.csv", "")
    result = run(cli, line, status)
    if status == 2:
        assert (result.stdout, bool(result.stderr)) == ("", True)
    else:
        assert result.stdout


def test_an_interrupted_command_exits_with_130(cli):
    press = f"import os, time; os.kill({os.getpid()}, {signal.SIGINT:d}); time.sleep(5); yield"
    write("interrupter.py", BLOCKER.replace("yield", press))
    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    try:
        assert cli("play", "interrupter.py", "greedy").returncode == 130
    finally:
        signal.signal(signal.SIGINT, before)
