import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

STOPS = """
import os, time
from arena.algorithms import Greedy

class Mine(Greedy):
    def on_edge(self, u, v):
        if v == 1:
            secret = 6 * 7
            time.sleep(float(os.environ.get("PAUSE", 0)))
            breakpoint()
            print("went on")
        return super().on_edge(u, v)
"""
RARE = """
from arena.algorithms import Greedy

class Mine(Greedy):
    def on_edge(self, u, v):
        if v == 5 and self.ctx.rng.random() < 0.05:
            raise ValueError(f"toss {self.ctx.rng.random()}")
        return super().on_edge(u, v)
"""


def debug(*words, typed="", **environment):
    command = [sys.executable, "-m", "arena", "play", *words, "--debug"]
    return subprocess.run(
        command, input=typed, capture_output=True, text=True, env=os.environ | environment
    )


def test_a_breakpoint_stops_and_there_is_no_time_limit(folder):
    Path("mine.py").write_text(STOPS)
    options = "--rule", "seconds=0.001", "--format", "json"
    result = debug(
        "middle-first:paths=3", "mine.py", *options, typed="p secret\nl\nc\n", PAUSE="0.3"
    )

    assert (result.returncode, json.loads(result.stdout)["ratio"]) == (0, 0.5)
    assert "(Pdb) 42" in result.stderr
    assert "secret = 6 * 7" in result.stderr
    assert "went on" in result.stderr


def test_without_debug_a_breakpoint_is_skipped_and_is_no_crash(cli):
    Path("mine.py").write_text(STOPS)
    cell = json.loads(cli("play", "middle-first:paths=1", "mine.py", "--format", "json").stdout)
    assert (cell["status"], cell["ratio"]) == ("ok", 0.5)
    assert "arena play --debug" in cell["output"]


def test_the_trial_that_a_failure_names_fails_again(cli):
    Path("mine.py").write_text(RARE)
    words = "gamlath:rounds=4", "mine.py", "--seed", "1"
    message = json.loads(cli("play", *words, "--format", "json").stdout)["message"]
    toss, phase, number, stream = re.search(
        r"(toss \S+), .*\((\w+) trial (\d+) of stream (\d)", message
    ).groups()

    result = debug(*words, "--stream", stream, "--trial", f"{phase}:{number}", COLUMNS="200")
    assert result.returncode == 1
    assert toss in result.stdout


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (("--trial", "3"), "go with --debug"),
        (("--debug", "--trial", "first"), "such as pilot:3"),
        (("--debug", "--stream", "5"), "has streams 0 to 4"),
        (("--debug", "--trial", "exact:0"), "too many orders"),
    ],
)
def test_a_trial_that_does_not_exist_is_refused(cli, options, cause):
    result = cli("play", "gamlath:rounds=5", "greedy", *options)
    assert result.returncode == 2
    assert cause in result.stderr
