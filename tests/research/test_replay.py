import csv
import io
import json
import re
from statistics import fmean

import pytest

from arena.core.errors import UsageError
from arena.research.replay.folding import MOST_ROWS
from tests.leagues import printed, stored_board

ENTRANTS = """
from arena import EdgeStream, FractionalMatching, MatchingAdversary, OnlineMatching
from arena import StreamingMatching

class Named(MatchingAdversary):
    def streams(self, brief):
        stream = EdgeStream()
        stream.inject([("[red]x[/]", "<script>"), ("=1+1", "a|b")])
        stream.good([("a|b", "\\x1b[31m")])
        stream.inject([("y", "z")])
        yield stream

class Grabber(OnlineMatching):
    def on_edge(self, u, v):
        assert v < 6
        return True

class Third(FractionalMatching):
    def on_edge(self, u, v):
        return 1 / 3 if u < 3 and v < 4 else 0.25

class Forgetful(StreamingMatching):
    def on_edge(self, u, v):
        pass
    def finish(self):
        return [(0, 1)]
"""


@pytest.fixture
def entrants(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "own.py").write_text(ENTRANTS)
    return tmp_path / "own.py"


def replayed(league, *words):
    return json.loads(printed("replay", *words, "--league", league, "--format", "json"))


@pytest.mark.parametrize(
    ("game", "adversary", "algorithm", "options"),
    [
        ("online-matching", "middle-first:paths=5", "min-index", {"model": "byzantine"}),
        ("fractional-matching", "triangular", "share", {"model": "random"}),
        ("streaming-matching", "bomb:core=9", "edcs", {"rules": {"memory": 30}}),
        ("streaming-submodular", "twins:decoys=30", "windows", {"model": "random"}),
        ("online-submodular", "grid", "secretary", {"model": "random"}),
    ],
)
def test_the_replays_are_the_trials_that_were_scored(tmp_path, game, adversary, algorithm, options):
    [cell] = stored_board(
        tmp_path, game, [adversary], [algorithm], trials=3, **options
    ).cells.values()
    replays = [replayed(tmp_path, adversary, algorithm, "--trial", n) for n in range(cell.trials)]
    assert fmean(r["arrivals"][-1]["value"] for r in replays) / cell.opt == pytest.approx(
        cell.ratio
    )
    held = [a["memory"] for r in replays for a in r["arrivals"] if a["memory"] is not None]
    assert max(held, default=None) == cell.peak_memory
    for replay in replays:
        optimum = [arrival for arrival in replay["arrivals"] if arrival["optimal"]]
        assert all(arrival["good"] for arrival in optimum)
        assert sum(replay["optimum"].values()) == pytest.approx(len(optimum))


@pytest.mark.parametrize(
    ("game", "adversary", "algorithm", "rules", "fate"),
    [
        ("online-matching", "middle-first:paths=2", "greedy", {}, "blocked by accepted noise"),
        ("streaming-matching", "middle-first:paths=2", "hoarder", {"memory": 2}, "memory full"),
        ("streaming-submodular", "grid", "sieve", {}, "although memory had room"),
    ],
)
def test_it_says_why_the_optimum_was_lost(tmp_path, game, adversary, algorithm, rules, fate):
    stored_board(tmp_path, game, [adversary], [algorithm], rules=rules)
    fates = replayed(tmp_path, adversary, algorithm)["optimum"]
    assert [amount for name, amount in fates.items() if name.endswith(fate)] == [4]


def test_an_edge_of_the_optimum_is_split_into_weight_load_and_slack(tmp_path, entrants):
    pair = "own.py::Named", "own.py::Third"
    stored_board(tmp_path, "fractional-matching", pair[:1], pair[1:])
    assert list(replayed(tmp_path, *pair)["optimum"].values()) == pytest.approx(
        [1 / 4, 1 / 3, 0, 5 / 12]
    )


def test_a_foul_comes_after_the_moves_before_it_in_the_adversarys_names(tmp_path, entrants):
    pair = "own.py::Named", "own.py::Grabber"
    stored_board(tmp_path, "online-matching", pair[:1], pair[1:])
    replay = replayed(tmp_path, *pair)
    assert [(a["element"], a["good"], a["decision"]) for a in replay["arrivals"]] == [
        ("([red]x[/], <script>)", False, "accept"),
        ("(=1+1, a|b)", False, "accept"),
        ("(a|b, \x1b[31m)", True, "foul"),
    ]
    output = printed("replay", *pair, "--league", tmp_path)
    assert r"Foul on good (a|b, \x1b[31m): accepted the edge (3, 4)" in output
    assert "the algorithm saw it as (3, 4)" in output
    assert "([red]x[/], <script>)" in output
    assert "The cell records a crash" in output

    entrants.write_text(ENTRANTS + "# changed\n")
    with pytest.raises(UsageError, match=r"no current cell(?s:.*)--algorithm own.py::Grabber"):
        replayed(tmp_path, *pair)


def test_an_illegal_answer_has_every_move_and_no_value(tmp_path, entrants):
    pair = "middle-first:paths=1", "own.py::Forgetful"
    stored_board(tmp_path, "streaming-matching", pair[:1], pair[1:])
    replay = replayed(tmp_path, *pair)
    assert (replay["status"], replay["failed_at"], replay["ratio"]) == ("foul", None, None)
    assert [(a["decision"], a["value"]) for a in replay["arrivals"]] == [("skip", None)] * 3


def test_a_long_trial_is_folded_without_losing_an_arrival(tmp_path):
    stored_board(tmp_path, "online-matching", ["triangular:size=100"], ["greedy"], trials=2)
    command = "replay", "triangular:size=100", "greedy", "--league", tmp_path
    rows = re.findall(
        r"^\| (\d+)(?:–(\d+))? \| [(…]", printed(*command, "--format", "markdown"), re.M
    )
    covered = [p for first, last in rows for p in range(int(first), int(last or first) + 1)]
    assert len(rows) <= MOST_ROWS
    assert covered == list(range(5050))

    part = csv.DictReader(io.StringIO(printed(*command, "--arrivals", "7-9", "--format", "csv")))
    assert [row["position"] for row in part] == ["7", "8", "9"]
    for option, value, message in [
        ("--arrivals", "9000-", "none is in that range"),
        ("--arrivals", "a", "takes positions"),
        ("--trial", "2", "trials 0 to 1"),
        ("--stream", "-1", "streams 0 to 0"),
        ("--model", "random", "no current cell"),
    ]:
        with pytest.raises(UsageError, match=message):
            printed(*command, option, value)


def test_a_declined_cell_has_no_trial(tmp_path):
    stored_board(tmp_path, "streaming-submodular", ["twins"], ["tree"], rules={"memory": 3})
    with pytest.raises(UsageError, match=r"no trial to replay \(declined\)"):
        replayed(tmp_path, "twins", "tree")
