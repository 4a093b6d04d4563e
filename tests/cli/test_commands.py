import csv
import io
import json
import re
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from typer.main import get_command

import arena
from arena.cli.main import app
from tests import rogues

SMALL = "--adversary", "gamlath:rounds=2", "--algorithm", "greedy"


def test_play_prints_the_promised_fields(cli):
    command = "play", "twins:decoys=2", "tree:delta=0", "--rule", "k=2", "--seed", 7
    cell = json.loads(cli(*command, "--format", "json").stdout)
    promised = {
        "game": "streaming-submodular",
        "model": "injection",
        "rules": {"k": 2, "memory": 1024},
        "seed": "7",
        "adversary": "twins:decoys=2",
        "algorithm": "tree:delta=0",
        "status": "ok",
        "ratio": 0.75,
        "low": 0.75,
        "high": 0.75,
        "exact": True,
        "trials": 2,
        "opt": 2.0,
        "stream": 0,
        "length": 4,
        "peak_memory": 2,
        "queries": 7,
        "message": None,
    }
    assert {name: cell[name] for name in promised} == promised
    assert "0.7500  exact" in cli(*command).stdout
    assert not Path("leaderboards").exists()


def test_a_tournament_prints_three_tables_or_its_cells(cli):
    document = json.loads(cli("tournament", *SMALL, "--format", "json").stdout)
    assert list(document) == ["cells", "algorithms", "adversaries"]
    rows = list(csv.DictReader(io.StringIO(cli("leaderboard", "--format", "csv").stdout)))
    games = ["online-matching", "fractional-matching", "streaming-matching"]
    assert [(row["game"], row["ratio"]) for row in rows] == [(game, "0.5") for game in games]


@pytest.mark.parametrize(
    ("adversary", "game"), [("bomb:core=2", "streaming-matching"), ("grid", "streaming-submodular")]
)
def test_the_opponents_problem_settles_which_hoarder_is_meant(adversary, game, cli):
    assert json.loads(cli("play", adversary, "hoarder", "--format", "json").stdout)["game"] == game


def test_play_exits_1_unless_the_cell_is_ok(cli):
    declined = cli("play", "grid", "tree", "--rule", "k=20", "--rule", "memory=200")
    assert declined.returncode == 1
    assert "declined" in declined.stdout
    fouler = rogues.online("return True", "foul", "").write("fouler")
    assert cli("play", "gamlath:rounds=2", fouler).returncode == 1
    assert cli("tournament", "online-matching", *SMALL[:2], "--algorithm", fouler).returncode == 0


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["play", "gamlth", "greedy"], "Did you mean 'gamlath'?"),
        (["play", "gamlath:round=3", "greedy"], "Did you mean 'rounds'?"),
        (["play", "gamlath:rounds=0", "greedy"], "rounds is at least 1"),
        (["play", "gamlath:rounds=many", "greedy"], "takes a whole number"),
        (["play", "greedy", "gamlath"], "greedy is an algorithm"),
        (["play", "twins", "greedy"], "greedy plays online-matching"),
        (["play", "twins", "greedy"], "twins plays streaming-submodular"),
        (["play", "gamlath", "share", "--game", "online-matching"], "plays fractional-matching"),
        (["play", "gamlath", "absent.py"], "Cannot read absent.py"),
        (["play", "graph-file", "greedy"], "needs a file"),
        (["play", "graph-file:path=.", "greedy"], "is not a file"),
        (["play", "graph-file:path=empty.txt", "greedy"], "empty.txt"),
        (["play", "graph-file:path=empty.txt,noise=top", "greedy"], "one of first, last, spread"),
        (["play", "gamlath", "two.py"], "Name one of First, Second"),
        (["play", "gamlath", "two.py::Secnd"], "Did you mean 'second'?"),
        (["tournament", "online-matchin"], "Did you mean 'online-matching'?"),
        (["tournament", "submodular"], "'online-submodular' or 'streaming-submodular'?"),
        (["play", "gamlath", "greedy:size=1"], "needs an annotation"),
        (["tournament", "--model", "randm"], "Did you mean 'random'?"),
        (["tournament", "--rule", "memry=3"], "Did you mean 'memory'?"),
        (["tournament", "--rule", "k=0"], "k is at least 1"),
        (["tournament", "--rule", "k"], "is not KEY=VALUE"),
        (["tournament", "--trials", "0"], "trials is at least 1"),
        (["tournament", "--workers", "0"], "workers is at least 1"),
        (["tournament", "--format", "xml"], "xml"),
        (["new", "adversary", "two"], "exists already"),
        (["new", "adversary", "bomb"], "taken by a built-in"),
        (["new", "adversary", "../up"], "will not do as a name"),
        (["submit", "greedy"], "Submit FILE.py"),
        (["withdraw", "greedy"], "no submission"),
    ],
)
def test_bad_usage_exits_2_with_the_cause_and_makes_no_league(arguments, cause, cli):
    Path("empty.txt").touch()
    source = rogues.online("", "ok", "").source
    twice = source.replace("Rogue", "First") + source.replace("Rogue", "Second")
    Path("two.py").write_text(rogues.HEADER + twice)
    result = cli(*arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr
    assert not Path("leaderboards").exists()


def test_an_address_at_which_no_cluster_answers_is_refused(folder):
    with socket.socket() as unlistening:
        unlistening.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{unlistening.getsockname()[1]}"
        with pytest.raises(arena.ArenaError, match="No Ray cluster answers"):
            arena.tournament("online-matching", ray=address)


def test_list_describes_an_entrant(cli):
    shown = cli("list", "tree:delta=0.005", "--rule", "k=2", "--rule", "tell_opt=true").stdout
    assert all(part in shown for part in ("prefix tree", "delta=0.25", "0.550, proven"))
    assert "twins" not in cli("list", "--game", "online-matching").stdout


def test_help_does_not_wait_for_the_engine():
    command = [sys.executable, "-X", "importtime", "-m", "arena", "--help"]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "tournament" in result.stdout
    assert " numpy\n" not in result.stderr


@pytest.mark.parametrize("command", sorted(get_command(app).commands))
def test_help_shows_no_python_types_and_no_braces(command, cli):
    shown = cli(command, "--help").stdout
    assert shown.startswith(f"Usage: arena {command} [OPTIONS]")
    assert "Options:" in shown
    assert not re.search(r"[{}]|<(str|int|float|list|path)\b", shown)


def test_help_explains_the_arguments(cli):
    shown = cli("submit", "--help").stdout
    assert "[OPTIONS] PATH...\n" in shown
    assert "Arguments:\n  PATH  FILE.py" in shown


def test_every_public_name_exists():
    assert all(getattr(arena, name).__name__ == name for name in arena.__all__)
