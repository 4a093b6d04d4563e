"""The names of the games, arrival models, rules and statuses, each with its effect."""

import json
import time

import pytest

import arena
from tests.promises.kit import PATH

pytestmark = pytest.mark.usefixtures("folder")

TWINS = "twins:decoys=2"
DEFAULTS = {
    "game": "streaming-submodular",
    "model": "injection",
    "k": 4,
    "memory": 1024,
    "delay": 10,
    "tell_opt": False,
    "seconds": 10,
    "process_mb": 4096,
    "max_length": 20_000_000,
    "max_vertices": 20_000_000,
    "max_function": 50_000_000,
    "max_streams": 200,
}


@pytest.mark.parametrize(
    ("game", "adversary", "algorithm"),
    [
        ("online-matching", PATH, "greedy"),
        ("fractional-matching", PATH, "greedy"),
        ("streaming-matching", PATH, "greedy"),
        ("streaming-submodular", TWINS, "hoarder"),
        ("online-submodular", TWINS, "secretary"),
    ],
)
def test_games(game, adversary, algorithm):
    cell = arena.play(adversary, algorithm, game=game, trials=2)
    assert (cell.game, cell.status) == (game, "ok")


@pytest.mark.parametrize(
    ("model", "rules", "ratio"),
    [
        ("injection", {}, 1 / 2),
        ("adversarial", {}, 1 / 2),
        ("random", {}, 5 / 6),
        ("bounded", {}, 1 / 2),
        ("bounded", {"delay": 0}, 5 / 6),
        ("byzantine", {}, 7 / 10),  # the noise comes first in 3/5 of the trials
    ],
)
def test_models(model, rules, ratio):
    cell = arena.play(PATH, "greedy", model=model, rules=rules, trials=400, seed=1)
    assert cell.model == model
    assert cell.ratio == pytest.approx(ratio, abs=1e-9 if cell.exact else 0.06)


def test_an_entrant_sees_every_rule_at_its_default():
    class Curious(arena.StreamingSubmodular):
        def on_element(self, e):
            pass

        def finish(self):
            return []

        def declines(self, rules):
            return json.dumps({name: getattr(rules, name) for name in DEFAULTS})

    assert json.loads(arena.play(TWINS, Curious).message) == DEFAULTS


def test_a_cell_shows_the_rules_given():
    rules = {"k": 2, "memory": 3, "delay": 1, "tell_opt": True, "seconds": 20, "process_mb": 5000}
    rules |= {"max_length": 50, "max_vertices": 60, "max_function": 70, "max_streams": 80}
    cell = arena.play(TWINS, "hoarder", model="bounded", rules=rules, trials=2)
    assert rules.items() <= cell.rules.items()
    assert (cell.opt, cell.memory_limit, cell.peak_memory) == (2, 3, 3)


class TwoStreams(arena.MatchingAdversary):
    def streams(self, brief):
        for edges in ([(0, 1)], [(0, 1), (2, 3)]):
            stream = arena.EdgeStream()
            stream.good(edges)
            yield stream


@pytest.mark.parametrize(
    ("rule", "adversary", "algorithm", "needed"),
    [
        ("max_length", PATH, "greedy", 3),
        ("max_vertices", PATH, "greedy", 4),
        ("max_function", TWINS, "swap", 12),
        ("max_streams", TwoStreams, "greedy", 2),
    ],
)
def test_an_adversary_past_a_cap_is_void(rule, adversary, algorithm, needed):
    assert arena.play(adversary, algorithm, rules={rule: needed}).status == "ok"
    cell = arena.play(adversary, algorithm, rules={rule: needed - 1})
    assert (cell.status, cell.fault, cell.ratio) == ("void", "adversary", None)


@pytest.mark.parametrize(
    ("move", "rules", "status"),
    [
        (lambda: True, {}, "foul"),
        (lambda: 1 / 0, {}, "crash"),
        (lambda: time.sleep(5), {"seconds": 0.1}, "timeout"),
        (lambda: (b"x" * 300 * 2**20, time.sleep(5)), {"process_mb": 256}, "crash"),
    ],
)
def test_an_algorithms_failure_is_a_status_and_scores_nothing(move, rules, status):
    class Failing(arena.OnlineMatching):
        def on_edge(self, u, v):
            return bool(move())

    cell = arena.play(PATH, Failing, rules=rules)
    assert (cell.status, cell.fault, cell.ratio) == (status, "algorithm", 0)
