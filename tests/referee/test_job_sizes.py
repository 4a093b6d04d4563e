"""How a cell's trials are cut into jobs."""

from pathlib import Path

import arena
from arena.referee import jobs

SLOW_TO_START = """\
import sys, time
from arena.algorithms import Greedy

class SlowToStart(Greedy):
    def start(self):
        if not hasattr(sys, "has_imported_a_library"):
            sys.has_imported_a_library = time.sleep(0.6)
        super().start()
"""


def test_a_slow_first_trial_is_not_taken_for_the_pace(folder, monkeypatch):
    """Otherwise each trial would be a job, and pay for the start again in a host of its own."""
    sizes, play_trials = [], jobs.play_trials

    def counted(entry, rules, seed, streams, trials, patience):
        sizes.append(len(trials))
        return play_trials(entry, rules, seed, streams, trials, patience)

    monkeypatch.setattr(jobs, "play_trials", counted)
    Path("slow.py").write_text(SLOW_TO_START)
    cell = arena.play("middle-first:paths=100", "slow.py", seed=1)

    assert (cell.status, cell.ratio) == ("ok", 0.5)
    assert sizes[0] == 1
    assert sizes.count(1) <= 2
