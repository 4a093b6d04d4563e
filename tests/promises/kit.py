"""What the tests of the public interface share.

A program written against the first release keeps working. So the names in this folder are frozen:
add to them, but never change or remove one. Only public modules are imported.
"""

import json
import shlex
from pathlib import Path

NUMBER = int | float

CELL = {
    **dict.fromkeys(["game", "model", "seed", "version", "adversary", "algorithm", "status"], str),
    **dict.fromkeys(["message", "fault", "output"], str | None),
    **dict.fromkeys(["ratio", "low", "high", "opt", "guarantee"], NUMBER | None),
    **dict.fromkeys(["fixed_trials", "stream", "length"], int | None),
    **dict.fromkeys(["peak_memory", "memory_limit", "queries"], int | None),
    **dict.fromkeys(["exact", "guarantee_withdrawn", "below_guarantee", "tailored"], bool),
    "rules": dict,
    "trials": int,
    "failed_trial": list | None,
    "streams": list,
}
STREAM = {
    **dict.fromkeys(["ratio", "low", "high", "opt"], NUMBER),
    **dict.fromkeys(["exact", "ruled_out"], bool),
    **dict.fromkeys(["trials", "length"], int),
    **dict.fromkeys(["phase", "digest"], str),
}
_STANDING = {
    **dict.fromkeys(["game", "model", "status"], str),
    **dict.fromkeys(["message", "algorithm", "adversary"], str | None),
    **dict.fromkeys(["ratio", "low", "high", "ceiling"], NUMBER | None),
    **dict.fromkeys(["tied", "exact"], bool),
    "rank": int | None,
}
ALGORITHM_STANDING = _STANDING | {
    **dict.fromkeys(["guarantee_proven", "below_guarantee"], bool),
    **dict.fromkeys(["peak_memory", "memory_limit"], int | None),
    "guarantee": NUMBER | None,
    "withdrawn_against": list,
    "ceiling_adversary": str | None,
}
ADVERSARY_STANDING = _STANDING | {"worst_cases": int, "elements": int | None}
STANDINGS = {"cells": CELL, "algorithms": ALGORITHM_STANDING, "adversaries": ADVERSARY_STANDING}

PATH = "middle-first:paths=1"  # a-b-c-d, with b-c injected first
DUEL = f"online-matching --adversary {PATH} --algorithm greedy"

BLOCKER = """
from arena import EdgeStream, MatchingAdversary

class Blocker(MatchingAdversary):
    paths: int = 1

    def streams(self, brief):
        stream = EdgeStream()
        stream.inject((f"b{i}", f"c{i}") for i in range(self.paths))
        stream.good((f"{x}{i}", f"{y}{i}") for i in range(self.paths) for x, y in ["ab", "cd"])
        yield stream
"""
GRABBER = """
from arena import OnlineMatching

class Grabber(OnlineMatching):
    def on_edge(self, u, v):
        return True
"""


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return Path(name)


def run(cli, line, status=0):
    result = cli(*shlex.split(line))
    assert result.returncode == status, result.stdout + result.stderr
    return result


def as_json(cli, line, status=0):
    return json.loads(run(cli, f"{line} --format json", status).stdout)


def assert_fields(records, types):
    """There are records, and each has at least these fields, of these types."""
    assert records
    for record in records:
        assert types.keys() <= record.keys()
        assert not {n: record[n] for n, kind in types.items() if not isinstance(record[n], kind)}


def assert_has(record, **expected):
    assert {name: record[name] for name in expected} == expected


def by(field, records):
    return {record[field]: record for record in records}


def told(cell):
    """The first line that an entrant printed, as JSON."""
    assert cell.status == "ok", cell.message
    return json.loads(cell.output.splitlines()[0])
