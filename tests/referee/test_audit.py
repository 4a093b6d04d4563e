import json
from pathlib import Path

import pytest

from arena.league.roster.built_ins import built_ins
from arena.problems.registry import GAMES
from arena.referee.audit.checks import audit_algorithm
from arena.referee.given_rules import make_rules
from tests.rogues import HOARDS_IN_AN_ARRAY, HOARDS_PRIVATELY, HOARDS_WHEN_TOLD_OPT, ROGUES

EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("*.py"))
CHEATS = "looks_ahead", "reads_the_stack", "reads_the_heap", "remembers", "unseeded"
CHECKED = {name: ROGUES[name] for name in (*CHEATS, "patches_numpy", "bad_syntax", "has_a_loop")}
CHECKED["hoards_privately"] = HOARDS_PRIVATELY
CHECKED["hoards_in_an_array"] = HOARDS_IN_AN_ARRAY
CHECKED["hoards_when_told_opt"] = HOARDS_WHEN_TOLD_OPT

HONEST = '''\
from __future__ import annotations

import functools
import random
from dataclasses import dataclass, field

import networkx as nx

from arena import OnlineMatching


def logged(method):
    @functools.wraps(method)
    def wrapper(*args):
        return method(*args)

    return wrapper


@dataclass
class Café(OnlineMatching):
    """Naïve, à la Kőnig."""

    keep: float = 0.9
    graph: nx.Graph = field(default_factory=nx.Graph)
    is_free = lambda self, vertex: vertex not in self.graph

    @logged
    def on_edge(self, u, v):
        if self.is_free(u) and self.is_free(v) and random.random() < self.keep:
            self.graph.add_edge(u, v)
            return True
        return False
'''


@pytest.mark.parametrize("name", CHECKED)
def test_check_rejects_a_cheat_and_names_the_cause(name, cli):
    result = cli("check", CHECKED[name].write(name), "--format", "json")
    failed = json.loads(result.stdout)["checks"][-1]
    assert (result.returncode, failed["status"]) == (1, CHECKED[name].status)
    assert CHECKED[name].words in failed["message"]


def test_an_honest_entrant_passes(cli):
    Path("honest.py").write_text(HONEST, encoding="utf-8")
    assert cli("check", "honest.py:keep=0.5", "--game", "online-matching").returncode == 0


@pytest.mark.parametrize(
    ("encoding", "newline"),
    [("utf-8-sig", "\n"), ("utf-8", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r\n")],
)
def test_a_file_is_read_however_it_was_saved(encoding, newline, cli):
    Path("my entry.py").write_text(HONEST.replace("ő", "ö"), encoding=encoding, newline=newline)
    [record] = json.loads(cli("list", "my entry.py", "--format", "json").stdout)
    assert (record["name"], record["description"]) == ("café", "Naïve, à la König.")
    assert cli("play", "middle-first:paths=3", "my entry.py", "--trials", 5).returncode == 0


@pytest.mark.parametrize("game", GAMES)
@pytest.mark.parametrize("side", ["adversary", "algorithm"])
def test_what_new_writes_passes_check(side, game, cli):
    assert cli("new", side, "my-idea-2", "--game", game).returncode == 0
    result = cli("check", "my_idea_2.py", "--game", game, "--format", "json")
    assert result.returncode == 0
    assert {(c["entrant"], c["status"]) for c in json.loads(result.stdout)["checks"]} == {
        ("my-idea-2", "ok")
    }


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_the_examples_pass_check(example, cli):
    assert cli("check", example).returncode == 0


@pytest.mark.parametrize(
    "entry",
    [entry for entry in built_ins().values() if entry.info.side == "algorithm"],
    ids=lambda entry: entry.source.location.rpartition(".")[2],
)
def test_built_in_algorithms_pass_the_same_audit(entry, monkeypatch):
    # Each sealed process loads the kernels anew, so one trial of each stream has to do.
    monkeypatch.setattr("arena.referee.audit.checks.MOST_SEALED_TRIALS", 1)
    findings = list(audit_algorithm(entry, make_rules(entry.info.games[0]), seed=1))
    assert [finding.status for finding in findings] == ["ok"] * len(findings)
    assert len(findings) == (3 if entry.info.games[0].startswith("streaming") else 2)


@pytest.mark.parametrize(
    ("body", "advice"),
    [
        ("def start(self): time.sleep(9)", "raise --rule seconds from 0.2, or lower --rule k"),
        ("def __init__(self): self.k = self.ctx.k", "ctx is there from start() on"),
    ],
)
def test_an_honest_mistake_comes_with_its_remedy(body, advice, cli):
    head = "import time, arena\nclass Mine(arena.StreamingSubmodular):"
    Path("mine.py").write_text(f"{head}\n  {body}\n  def on_element(self, e): pass")
    result = cli("check", "mine.py", "--rule", "seconds=0.2", "--format", "json")
    assert advice in json.loads(result.stdout)["checks"][-1]["message"]
