"""`ctx.choose`, played in every way."""

import copy
import json
import pickle
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import arena
from arena import ArenaError, Driver, OnlineMatching
from arena.algorithms import Greedy, MarkingGreedy, MinIndex
from arena.referee.given_rules import make_rules
from arena.research.hunt.evaluation import Evaluator
from tests.entrants import random_edges
from tests.support import Table, edge_stream, scored


def chooser(accepts):
    return type("Chooser", (OnlineMatching,), {"on_edge": lambda self, u, v: accepts(self.ctx)})


def test_min_index_on_one_edge_is_exactly_five_ninths(folder):
    cell = arena.play("gamlath:rounds=1", "min-index")
    assert (cell.exact, cell.ratio, cell.low, cell.high, cell.trials) == (True, *[5 / 9] * 3, 3)


class Hesitant(Greedy):
    """How many choices it makes depends on the order, and on how the earlier ones went."""

    def on_edge(self, u, v):
        is_free = u not in self.matched and v not in self.matched
        return is_free and self.ctx.choose([1, 0, 1 + u]) == 2 and super().on_edge(u, v)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("algorithm", "parameters"),
    [(MinIndex, {}), (MarkingGreedy, {"probability": 0.6, "prefix": 0.5}), (Hesitant, {})],
)
def test_the_enumerated_coins_agree_with_sampling(algorithm, parameters, seed):
    rng, stream = np.random.default_rng(seed), arena.EdgeStream()
    for edge, is_good in zip(random_edges(rng, 6, 7), rng.permutation(7) < 4, strict=True):
        (stream.good if is_good else stream.inject)([edge])
    exact, _ = scored([stream], algorithm, parameters)
    table = Table(stream, algorithm, parameters)
    samples = np.array([table.play(number).ratio for number in range(2000)])

    assert exact.exact
    assert exact.ratio == pytest.approx(samples.mean(), abs=4 * samples.std() / 2000**0.5 + 1e-9)


def test_a_rare_outcome_has_its_true_weight():
    estimate, _ = scored([edge_stream("ab", "cd")], chooser(lambda c: c.choose([1e9 - 1, 1])))
    assert (estimate.exact, estimate.trials) == (True, 8)
    assert estimate.ratio == pytest.approx(1e-9, rel=1e-9, abs=0)


def until_heads(ctx):
    while not ctx.choose([1, 1]):
        pass
    return True


@pytest.mark.parametrize(
    ("accepts", "ratio"),
    [
        (until_heads, 1),
        (lambda c: sum(c.choose([1, 1]) for _ in range(13)) > 6, 1 / 2),
        (lambda c: c.choose([1, 1]) == 1 and c.rng.random() < 0.5, 1 / 4),
    ],
)
def test_too_many_outcomes_or_other_coins_are_sampled(accepts, ratio):
    estimate, _ = scored([edge_stream("ab")], chooser(accepts), trials=2000)
    assert not estimate.exact
    assert estimate.ratio == pytest.approx(ratio, abs=0.04)


@pytest.mark.parametrize(
    "weights", [[], [0, 0], [1, -1], [1, np.nan], [1, np.inf], 3, "12", {0: 1}, ["a"]]
)
def test_weights_that_are_no_odds_are_refused(weights):
    with pytest.raises(ArenaError, match="choose\\(\\) takes a list of finite weights"):
        Driver(chooser(lambda c: c.choose(weights)), edge_stream("ab")).step()


SOURCE = """
import arena
class Mine(arena.OnlineMatching):
    def on_edge(self, u, v):
        return [True, False, RARE][self.ctx.choose([300, 699, 1])]
"""


def test_a_submitted_chooser_is_exact_and_each_outcome_can_be_replayed(cli):
    Path("mine.py").write_text(SOURCE.replace("RARE", "True"))
    sides = "--adversary", "gamlath:rounds=1", "--algorithm", "mine.py"
    [cell] = json.loads(cli("tournament", "online-matching", *sides, "--format", "json").stdout)[
        "cells"
    ]
    replays = [arena.replay("gamlath:rounds=1", "mine.py", trial=n) for n in range(cell["trials"])]

    assert (cell["exact"], cell["ratio"]) == (True, pytest.approx(0.301))
    assert [(one["trial"], one["ratio"]) for one in replays] == [(0, 1), (1, 0), (2, 1)]


def test_a_foul_in_a_rare_outcome_is_found_and_can_be_replayed(folder, without_ray):
    Path("mine.py").write_text(SOURCE.replace("RARE", "None"))
    standings = arena.tournament(
        "online-matching", adversaries="gamlath:rounds=1", algorithms="mine.py"
    )

    assert list(standings.cells.status) == ["foul"]
    assert arena.replay("gamlath:rounds=1", "mine.py")["status"] == "foul"


def test_sparring_is_exact_on_choices(folder):
    class Asker(arena.MatchingAdversary):
        def streams(self, brief):
            stream = arena.EdgeStream()
            stream.good([(0, 1)])
            print(brief.spar(stream))
            yield stream

    assert float(arena.play(Asker, "min-index").output) == 5 / 9


def test_a_loop_until_heads_is_not_led_to_an_absurd_outcome():
    def accepts(ctx):
        tails = 0
        while ctx.choose([1, 1]) == 0:
            tails += 1
        return 1.0 / 2**tails > 0.3

    estimate, _ = scored([edge_stream("ab")], chooser(accepts), trials=2000)
    assert not estimate.exact
    assert estimate.ratio == pytest.approx(3 / 4, abs=0.04)


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda part: pickle.loads(pickle.dumps(part))])
def test_the_choices_of_a_copied_part_are_enumerated_too(clone):
    class Cloning(OnlineMatching):
        def start(self):
            self.on_edge = clone(self.ctx.spawn(Hesitant())).on_edge

    estimate, _ = scored([edge_stream("ab")], Cloning)
    assert (estimate.exact, estimate.ratio) == (True, 1 / 2)


@pytest.mark.parametrize("also_draws", [False, True])
def test_the_hunt_takes_no_scripted_trial_for_a_sample(also_draws):
    class Seldom(Greedy):
        def start(self):
            self.is_on = self.ctx.choose([1, 9]) == 0 and (not also_draws or self.ctx.rng.random())

        def on_edge(self, u, v):
            return bool(self.is_on)

    rules, stream = make_rules("online-matching"), edge_stream("ab", "cd", "ef", "gh")
    loaded = SimpleNamespace(
        trials_on=lambda stream, seed, kind: kind(stream, rules, seed),
        play=lambda trials, trial: trials.play(trial, trials.local(lambda _: Seldom())),
    )
    space = SimpleNamespace(rules=rules, stream=lambda _: stream, scales_up=False)
    evaluator = Evaluator(loaded, {SimpleNamespace: space}, id)
    find = evaluator.read(SimpleNamespace(length=4), seed=1, trials=100).find
    assert find.exact != also_draws
    assert find.ratio == pytest.approx(0.1, abs=3 * find.error + 1e-12)
