"""What a waiting user is told."""

import re
from pathlib import Path
from types import SimpleNamespace

import pytest

from arena.league.slowness import explaining_slowness
from arena.views.terminal.progress import LiveDisplay

# networkx calls sleep(0.015), so that the test does not depend on the machine's speed.
SLOW = """\
import time
import networkx as nx
import arena

class Slow(arena.StreamingMatching):
    def on_edge(self, u, v):
        self.ctx.memory.try_keep(u, v)

    def finish(self):
        list(nx.subgraph_view(nx.path_graph([0.015]), filter_node=time.sleep))
        return list(self.ctx.memory)[:1]
"""
# A library that takes a second to import.
SLOW_IMPORT = """\
import pathlib, sys
from arena.algorithms import Greedy

class Slow(Greedy):
    def start(self):
        pathlib.Path("site-packages").mkdir(exist_ok=True)
        pathlib.Path("site-packages/sleepy.py").write_text("import time; time.sleep(1)")
        sys.path.append(str(pathlib.Path("site-packages").resolve()))
        import sleepy
        super().start()
"""


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr("arena.views.terminal.progress.LOG_SECONDS", 0)
    monkeypatch.setattr("arena.league.slowness.SLOW_SECONDS", 0.3)


@pytest.mark.parametrize(
    ("words", "progress"),
    [
        (("play", "middle-first:paths=9", "slow.py", "--trials", 100), r"\d+ of 100 final trials"),
        (("check", "slow.py"), r"auditing slow: 2 of 3 checks"),
        (
            (
                "hunt",
                "slow.py",
                "--out",
                "x.py",
                "--workers",
                1,
                "--evaluations",
                120,
                "--from-scratch",
                "--max-length",
                4,
            ),
            "evaluations",
        ),
    ],
)
def test_a_slow_command_shows_the_time_left_and_where_the_time_goes(words, progress, cli):
    Path("slow.py").write_text(SLOW)
    notices = cli(*words, "--seed", 1).stderr

    assert re.search(rf"{progress}.* \(about \d+ (s|min) left\)", notices)
    assert re.search(r"\d+%  slow.py, line 10, in finish, calling networkx", notices)
    assert "arena.maximum_matching" in notices


def test_the_time_left_follows_the_pace(monkeypatch, capsys):
    times = iter([0, 0, 50, 60, 61])
    monkeypatch.setattr("arena.views.terminal.progress.monotonic", lambda: next(times))
    display = LiveDisplay()
    for done, total in (0, 100), (10, 100), (20, 100), (0, 7):
        display.advance("[b]work", done, total)
    assert capsys.readouterr().err == "[b]work (about 80 s left)\n"


def test_one_cause_of_slowness_is_told_once_and_a_solution_is_not_advised_to_its_user():
    told = []
    with explaining_slowness(SimpleNamespace(notice=told.append)) as profile:
        for seconds in 1, 10:
            profile.add({"mine.py, line 3, in on_element, calling a solution": seconds})
        profile.add({"mine.py, line 9, in finish, calling the oracle": 100})
    assert ["ctx.oracle.solution()" in notice for notice in told] == [False, True]


def test_an_import_is_named_after_the_library(cli):
    Path("slow.py").write_text(SLOW_IMPORT)
    notices = cli("play", "gamlath:rounds=2", "slow.py", "--seed", 1).stderr
    assert re.search(r"\d+%  slow.py, line 9, in start, calling sleepy", notices)
