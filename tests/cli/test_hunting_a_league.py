"""No rank without an attack: `submit` and `hunt` in a league."""

import json
from itertools import islice
from pathlib import Path

import pytest

import arena
from arena.league.roster import roster
from arena.research.hunt import run as hunt_run
from arena.research.hunt.search import Budget, search

ONLINE = "--game", "online-matching", "--trials", 16, "--seed", 1, "--workers", 1
BRIEFLY = "--evaluations", 200, "--from-scratch", "--max-length", 12
GIVES_UP = """
from arena import OnlineMatching

class {name}(OnlineMatching):
    "Greedy, until two edges in a row were blocked."
    def start(self):
        self.matched, self.blocked = set(), {blocked}

    def on_edge(self, u, v):
        free = self.blocked < 2 and not self.matched & {{u, v}}
        self.blocked = 0 if free else self.blocked + 1
        self.matched |= {{u, v}} if free else set()
        return free
"""


def write(name="Quitter", blocked=0):
    Path(file := f"{name.lower()}.py").write_text(GIVES_UP.format(name=name, blocked=blocked))
    return file


@pytest.fixture(autouse=True)
def _small_roster(monkeypatch):
    """One weak adversary, which leaves the hunt something to find."""
    forms = [
        (entry, {"paths": 1} if entry.label == "middle-first" else arguments)
        for entry, arguments in roster.default_forms()
        if entry.label in ("middle-first", "greedy")
    ]
    monkeypatch.setattr(roster, "default_forms", lambda: forms)


def printed(cli, *words):
    result = cli(*words, "--format", "json")
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def untimed(runner, target, forms, budget, seed):
    """So that a busy machine finds as much."""
    return search(runner, target, forms, Budget(evaluations=300), seed)


def standings(document):
    return {row["algorithm"]: row for row in document["algorithms"]}


def test_a_folder_is_not_hunted_twice_but_a_file_alone_can_be(cli):
    Path("entries").mkdir()
    Path(write()).rename("entries/ann.py")
    assert "Hunting" in cli("submit", "entries", "--hunt", 0.1, *ONLINE).stderr
    rerun = cli("submit", "entries", "--hunt", 0.1, *ONLINE).stderr
    assert "ann/quitter is unchanged" in rerun
    assert "hunt" not in rerun.lower()
    alone = "submit", "entries/ann.py", "--author", "ann", "--hunt", 0.1
    assert "Hunting" in cli(*alone, *ONLINE).stderr


def test_submit_ranks_hunts_and_ranks_again_and_everyone_plays_the_find(cli, monkeypatch):
    monkeypatch.setattr(hunt_run, "search", untimed)
    result = cli("submit", write(), "--hunt", 1.5, *ONLINE)
    assert "Before the hunt, online-matching: quitter ties for rank 1" in result.stderr
    assert "quitter ranks 2" in result.stdout
    assert "The find stays in the league as against-quitter" in result.stdout

    board = printed(cli, "leaderboard", "online-matching")
    quitter = standings(board)["quitter"]
    assert (quitter["adversary"], quitter["ratio"] < 0.3) == ("against-quitter", True)
    assert 0 < quitter["hunted_seconds"] <= 1.5
    assert quitter["hunted_ratio"] == quitter["ratio"]
    assert ("against-quitter", "greedy") in [
        (c["adversary"], c["algorithm"]) for c in board["cells"]
    ]
    copy = "leaderboards/finds/against_quitter.py"
    assert arena.play(copy, "quitter.py", trials=16).ratio == quitter["ratio"]

    assert "Hunting" not in cli("submit", "quitter.py", *ONLINE).stderr
    later = standings(printed(cli, "submit", write("Later"), "--hunt", 0, *ONLINE))["later"]
    assert later["adversary"] == "against-quitter"


def test_a_board_marks_what_was_not_hunted_and_hunt_takes_just_that(cli):
    assert "Not hunted, so perhaps ranked too high: quitter." in " ".join(
        cli("submit", write(), "--hunt", 0, *ONLINE).stdout.split()
    )
    hunted = printed(cli, "hunt", *BRIEFLY, *ONLINE)
    assert [(h["algorithm"], h["evaluations"]) for h in hunted["hunts"]] == [("quitter", 200)]
    assert "Not hunted" not in cli("leaderboard").stdout
    assert "Every algorithm has been hunted" in cli("hunt", *ONLINE).stderr

    again = printed(cli, "hunt", "quitter", *BRIEFLY, *ONLINE)
    assert standings(again)["quitter"]["hunted_evaluations"] == 400
    changed = printed(cli, "submit", write(blocked=1), "--hunt", 0, *ONLINE)
    assert standings(changed)["quitter"]["hunted_seconds"] is None


def test_a_find_that_lowers_nothing_is_not_kept(cli):
    hunted = printed(cli, "hunt", "greedy", *BRIEFLY, *ONLINE)
    assert [(h["cell"]["ratio"], h["file"]) for h in hunted["hunts"]] == [(0.5, None)]
    assert len(hunted["adversaries"]) == 1


def test_ctrl_c_keeps_the_find_and_ranks_with_it(cli, monkeypatch):
    def interrupted(*arguments):
        yield from islice(untimed(*arguments), 6)
        raise KeyboardInterrupt

    monkeypatch.setattr(hunt_run, "search", interrupted)
    assert cli("submit", write(), "--hunt", 600, *ONLINE).returncode == 130
    quitter = standings(printed(cli, "leaderboard"))["quitter"]
    assert quitter["adversary"] == "against-quitter"
    assert quitter["hunted_seconds"] < 600


@pytest.mark.parametrize("seconds", [-1, "nan"])
def test_a_bad_time_is_refused_before_anything_is_entered(seconds, cli):
    result = cli("submit", write(), "--hunt", seconds)
    assert (result.returncode, "--hunt" in result.stderr) == (2, True)
    assert not Path("leaderboards").exists()


def test_from_python(without_ray, folder):
    options = {"game": "online-matching", "trials": 64, "workers": 1}
    before = arena.submit(write(), hunt=0, **options).algorithms.set_index("algorithm")
    after = arena.hunt(evaluations=200, max_length=12, **options).algorithms.set_index("algorithm")
    assert after.ratio["quitter"] < before.ratio["quitter"] == 0.5
