"""What a waiting user is told."""

import re
from pathlib import Path

import pytest

from arena.views.terminal.progress import LiveDisplay

SLOW = """
import networkx as nx
import arena

class Slow(arena.StreamingMatching):
    def on_edge(self, u, v):
        self.ctx.memory.try_keep(u, v)

    def finish(self):
        nx.max_weight_matching(nx.complete_graph(40))
        return []
"""


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr("arena.views.terminal.progress.LOG_SECONDS", 0)
    monkeypatch.setattr("arena.league.slowness.SLOW_SECONDS", 0.8)


@pytest.mark.parametrize(
    ("words", "progress"),
    [
        (("play", "middle-first:paths=9", "slow.py", "--trials", 250), r"\d+ of 250 final trials"),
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
                "--max-length",
                4,
            ),
            "evaluations",
        ),
    ],
)
def test_a_slow_command_shows_the_time_left_and_where_the_time_goes(words, progress, cli):
    Path("slow.py").write_text(SLOW.replace("return []", "return list(self.ctx.memory)[:1]"))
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
