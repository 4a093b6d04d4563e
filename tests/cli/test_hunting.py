import ast
import json
from itertools import islice
from pathlib import Path

import pytest
from typer.testing import CliRunner

from arena.cli.main import app
from arena.core.errors import UsageError
from arena.league.display import Display
from arena.league.lineups import Request
from arena.league.store import Store
from arena.league.submissions import admit
from arena.research.hunt import run as hunt_run

FRAGILE = """
import os
from arena import OnlineMatching

class Fragile(OnlineMatching):
    note: str = ""

    def start(self):
        self.matched, self.seen = set(), []

    def on_edge(self, u, v):
        self.seen += [u, v]
        if max(self.seen.count(u), self.seen.count(v)) == 3:
            {mistake}
        free = not self.matched & {{u, v}}
        self.matched |= {{u, v}} if free else set()
        return free
"""


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def _run(*words):
    return CliRunner().invoke(app, [*words, "--seed=1", "--format=json"], catch_exceptions=False)


def _hunt(algorithm, *words, out="found.py"):
    usual = "--evaluations=200", "--workers=1", "--from-scratch", "--max-length=12"
    return _run("hunt", algorithm, "--out", out, *usual, *words)


def test_it_prints_the_cell_that_the_file_plays_and_the_file_is_admitted():
    result = _hunt("greedy", out="greedy.py")
    cell = json.loads(result.stdout)
    assert (result.exit_code, cell["ratio"], cell["exact"], cell["length"]) == (0, 0.5, True, 3)
    assert "Best so far: 0.5000" in result.stderr
    assert cell == json.loads(_run("play", "greedy.py", "greedy").stdout)
    with Store("league") as store:
        assert admit("greedy.py", Request(), store, Display()).passed


@pytest.mark.parametrize(
    ("mistake", "status"),
    [("return 2", "foul"), ("raise KeyError(u)", "crash"), ("os._exit(3)", "crash")],
)
def test_a_failure_is_a_find_and_is_shrunk(mistake, status):
    Path("fragile.py").write_text(FRAGILE.format(mistake=mistake))
    result = _hunt("fragile.py")
    cell = json.loads(result.stdout)
    assert (result.exit_code, cell["status"], cell["ratio"], cell["length"]) == (0, status, 0, 3)


def test_a_limit_keeps_the_search_from_a_weak_spot():
    Path("fragile.py").write_text(FRAGILE.format(mistake="return 2"))
    assert json.loads(_hunt("fragile.py", "--max-degree=2").stdout)["status"] == "ok"


def test_a_users_text_stays_text_in_the_file():
    Path("fragile.py").write_text(FRAGILE.format(mistake="pass"))
    result = _hunt('fragile.py:note=a"""+\\N\x1b"""b', "--evaluations=1", out="2 é's.py")
    cell, module = json.loads(result.stdout), ast.parse(Path("2 é's.py").read_text("utf-8"))
    assert cell["status"] == "ok"
    assert cell["algorithm"] in ast.get_docstring(module.body[1])


def test_an_interruption_keeps_the_best_so_far(monkeypatch):
    search = hunt_run.search

    def interrupted(*arguments):
        yield from islice(search(*arguments), 2)
        raise KeyboardInterrupt

    monkeypatch.setattr(hunt_run, "search", interrupted)
    result = _hunt("greedy")
    assert (result.exit_code, json.loads(result.stdout)["adversary"]) == (130, "found")


def test_no_file_is_overwritten_even_if_it_appears_during_the_search(monkeypatch):
    search = hunt_run.search

    def overtaken(*arguments):
        Path("found.py").write_text("mine")
        return search(*arguments)

    monkeypatch.setattr(hunt_run, "search", overtaken)
    assert "Wrote found_2.py" in _hunt("greedy", "--evaluations=1").stderr
    with pytest.raises(UsageError, match="exists already"):
        _hunt("greedy")
    assert Path("found.py").read_text() == "mine"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["greedy", "--out=found.txt"], r"ends in \.py"),
        (["greedy", "--out=nowhere/found.py"], "no folder"),
        (["greedy", "--seconds=nan"], "--seconds"),
        (["greedy", "--evaluations=0"], "--evaluations"),
        (["greedy", "--max-degree=0"], "--max-degree"),
        (["hoarder"], "--game"),
        (["twins"], "is an adversary"),
        (["tree", "--rule=k=11"], "declines"),
    ],
)
def test_a_mistake_is_named_before_any_search(words, message):
    with pytest.raises(UsageError, match=message):
        _hunt(*words)
    assert not list(Path().iterdir())
