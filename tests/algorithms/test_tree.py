import re
from math import ceil, floor, log, sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import arena
from arena import Coverage, ElementStream, FacilityLocation
from arena.adversaries.flood import Flood
from arena.adversaries.grid import Grid
from arena.adversaries.twins import Twins
from arena.algorithms.kernels.tree import BRANCHES
from arena.algorithms.sieve import Sieve
from arena.algorithms.tree import Tree, recurrence
from arena.referee.given_rules import make_rules
from arena.referee.trial import EXACT
from arena.research.paper.tree import diagonal_of_recurrence
from tests.entrants import (
    AMPLE,
    default_adversaries,
    instances,
    name_of,
    tables_of,
    trace_of,
    valued,
)
from tests.support import Table, element_stream

PLAIN = {"delta": 0}
ks = st.integers(1, 3)


def _rules(model="injection", **given):
    return make_rules("streaming-submodular", model, given)


def _nodes(table):
    """Each node's path and value, once the kernel and the plain form have made the same moves."""
    trace_of(table)
    return [(list(solution), solution.value) for solution in table.latest.solutions()]


def _grow(tree, instance, e, k, width):
    """A tree maps each path to its children's gains, or to their buckets if `width` is given."""
    for path, children in list(tree.items()):
        gain = instance.gain(e, path)
        key = width(gain) if width else gain
        if len(path) < k and key not in children:
            children.add(key)
            tree[(*path, e)] = set()


def _paths_of_the_paper(instance, k, delta, opt):
    trees, m = ({opt: {(): set()}} if opt else {}), 0
    for e in instance.elements:
        m = max(m, instance.f([e]))
        if m and not opt:
            least, most = m / (1 + delta) * (1 - 1e-9), k * m / delta
            guesses = (g for j in range(-20, 40) if least <= (g := (1 + delta) ** j) <= most)
            trees = {guess: trees.get(guess, {(): set()}) for guess in guesses}
        for guess, tree in trees.items():

            def bucket(gain, guess=guess):
                return min(floor(gain * k / (delta * guess)), ceil(k * (1 + delta) / delta))

            _grow(tree, instance, e, k, bucket if delta else None)
    return sorted(path for tree in trees.values() for path in tree if path)


def test_figure_1_node_for_node():
    function = Coverage({"A": [4, 5], "B": [0, 1, 3, 4], "C": [1, 2], "D": [2]})
    table = Table(element_stream(function, *"ABCD"), Tree, PLAIN, model="adversarial", k=2)
    assert table.play().ratio == 1
    nodes = [("".join("ABCD"[e] for e in path), value) for path, value in _nodes(table)]
    figure = {"A": 2, "B": 4, "D": 1, "AB": 5, "AC": 4, "AD": 3, "BC": 5}
    assert sorted(nodes) == sorted(figure.items())


@pytest.mark.parametrize(("delta", "told"), [(0, True), (0.371, True), (0.371, False)])
@given(instance=instances(), k=ks)
def test_it_grows_the_nodes_that_the_paper_does(instance, k, delta, told):
    rules = {"k": k, "tell_opt": told}
    table = Table(instance.stream(), Tree, {"delta": delta}, model="adversarial", **rules)
    value, nodes = table.play().ratio * instance.opt(k), _nodes(table)
    expected = _paths_of_the_paper(instance, k, delta, instance.opt(k) if told else None)
    assert sorted(tuple(path) for path, _ in nodes) == expected
    assert all(worth == instance.f(path) for path, worth in nodes)
    assert value == pytest.approx(max(map(instance.f, expected)))


@pytest.mark.parametrize(("delta", "told"), [(0, False), (0.05, True), (0.1, False)])
@given(instance=instances(scales=(1, 1e-9, 1e9)), k=ks)
def test_it_meets_its_guarantee_in_every_order_and_in_expectation(instance, k, delta, told):
    tree, rules = Tree(delta=delta), {"k": k, "tell_opt": told, "memory": AMPLE}
    table = Table(instance.stream(), Tree, {"delta": delta}, **rules)
    assert table.stream.opt == pytest.approx(instance.opt(k), rel=1e-9, abs=0)
    verdicts = [table.play(draw, EXACT) for draw in range(table.on_stream.model.draws)]
    ratios = [verdict.ratio for verdict in verdicts]
    assert not any(verdict.guarantee_withdrawn for verdict in verdicts)
    assert min(ratios) >= tree.guarantee(_rules("adversarial", **rules)) - 1e-9
    assert np.mean(ratios) >= tree.guarantee(table.rules) - 1e-9


@pytest.mark.parametrize("told", [False, True])
def test_noise_far_above_opt_does_not_hurt(told):
    function = Coverage({"a": [1], "b": [2], "giant": [3]}, {1: 1, 2: 1, 3: 1e6})
    table = Table(element_stream(function, "a", "-giant", "b"), Tree, k=2, tell_opt=told)
    assert table.expectation() >= 1e6 / 2


@pytest.mark.parametrize(
    ("model", "rules", "delta", "bound"),
    [
        ("injection", {}, 0, 5 / 9),
        ("random", {}, 0, 5 / 9),
        ("byzantine", {}, 0, 5 / 9),
        ("bounded", {"delay": 0}, 0, 5 / 9),
        ("bounded", {"delay": 1}, 0, 1 / 2),
        ("adversarial", {}, 0, 1 / 2),
        ("adversarial", {"tell_opt": True}, 0.1, 0.4),
        ("injection", {"tell_opt": True}, 0.1, 5 / 9 - 0.1),
        ("injection", {}, 0.1, 4 / 11),
        ("injection", {}, 0.5, None),
    ],
)
def test_the_guarantee_follows_the_model_and_delta(model, rules, delta, bound):
    assert Tree(delta=delta).guarantee(_rules(model, **rules)) == pytest.approx(bound)


@pytest.mark.parametrize(
    ("adversary", "k", "ratio"),
    [
        (Twins(decoys=2), 2, 3 / 4),
        (Twins(decoys=3), 3, 19 / 27),
        (Twins(decoys=4), 4, 175 / 256),
        (Grid(), 2, 3 / 4),
        (Grid(), 3, 20 / 27),
        (Grid(), 4, 51 / 64),
    ],
)
def test_known_answers_of_the_plain_tree(adversary, k, ratio, folder):
    cell = arena.play(adversary, "tree:delta=0", rules={"k": k}, seed=1)
    assert (cell.ratio, cell.exact) == (pytest.approx(ratio), True)


def test_the_recurrence():
    values = diagonal_of_recurrence(1000)
    assert [recurrence(k, k) for k in (1, 2, 10, 50)] == values[[0, 1, 9, 49]].tolist()
    known = [0.555556, 0.553568, 0.552114, 0.550815]
    assert values[[9, 49, 99, 999]] == pytest.approx(known, abs=5e-7)
    assert values.min() >= 0.5506
    # The guarantee for k must cover an optimum of fewer elements.
    assert np.all(np.diff(values) <= 1e-12)
    assert diagonal_of_recurrence(200, t=None) == pytest.approx(2 - sqrt(2))


@pytest.mark.parametrize("adversary", default_adversaries("submodular"), ids=name_of)
def test_the_theorem_as_stated(adversary, folder):
    rules = {"k": 2, "tell_opt": True, "memory": 20_000}
    cell = arena.play(adversary, "tree:delta=0.005,fallback=false", rules=rules, trials=2, seed=1)
    assert cell.ratio >= cell.guarantee >= 0.55
    assert not cell.guarantee_withdrawn


@pytest.mark.parametrize("told", [False, True])
def test_its_size_is_bounded_on_a_long_stream(told):
    k, delta, length = 2, 0.25, 100_000
    rising = np.random.default_rng(0).random((length, 4)) * np.linspace(0, 1, length)[:, None]
    stream = ElementStream(FacilityLocation(rising))
    stream.inject(range(length - k))
    stream.good(range(length - k, length))
    parameters = {"delta": delta, "fallback": False}
    table = Table(stream, Tree, parameters, k=k, tell_opt=told, memory=AMPLE)
    verdict, nodes = table.play(), table.on_stream.feeder._forest.counters[BRANCHES]

    children = ceil(k * (1 + delta) / delta) + 1
    trees = 1 if told else floor(log(k * (1 + delta) / delta, 1 + delta)) + 1
    bound = trees * sum(children**depth for depth in range(1, k + 1))
    assert not verdict.guarantee_withdrawn
    assert nodes <= bound
    assert verdict.peak_memory <= bound
    assert verdict.ratio >= Tree(**parameters).guarantee(table.rules)


def test_flood_fills_its_memory_and_only_the_fall_back_saves_it():
    def play(algorithm, **parameters):
        return tables_of(Flood(noise=4096), algorithm, parameters)[0].play()

    bare, rescued = play(Tree, fallback=False), play(Tree)
    assert bare.ratio == pytest.approx(1 / 4, abs=0.005)
    assert (bare.peak_memory, bare.guarantee_withdrawn) == (1024, True)
    assert rescued.guarantee_withdrawn
    assert rescued.ratio == play(Sieve).ratio


def test_the_fall_back_is_not_consulted_while_memory_lasts():
    def ratio(algorithm, **parameters):
        rules = {"k": 1, "tell_opt": True}
        return (
            Table(valued(1, 7, 10), algorithm, parameters, model="adversarial", **rules)
            .play()
            .ratio
        )

    # 7 and 10 share a bucket, which hides 10 from the tree and not from a sieve.
    assert ratio(Sieve) == 1
    assert ratio(Tree, delta=0.6) == 0.7
    assert ratio(Tree, delta=0.6, nodes=1) == 1


def test_the_cap_on_nodes_stops_growth_and_withdraws_the_guarantee():
    table = Table(valued(1, 2, 4, 8), Tree, {"delta": 0, "nodes": 3}, model="adversarial", k=2)
    verdict = table.play()
    assert (verdict.ratio, verdict.guarantee_withdrawn) == (3 / 12, True)
    assert len(_nodes(table)) == 3


@pytest.mark.parametrize("rules", [{"k": 20, "memory": 200}, {"k": 11}, {"k": 4, "memory": 15}])
def test_it_declines_a_k_that_it_cannot_serve(rules):
    assert Tree().declines(_rules(**rules))


@pytest.mark.parametrize(
    ("parameters", "memory", "cause"),
    [
        ("delta=0,nodes=50", 1024, "it reached its cap of 50 nodes"),
        ("delta=0", 16, "its memory was full"),
        ("delta=0.25", 32, "its memory was full, but for the fall-back's reserve"),
    ],
)
def test_a_withdrawn_guarantee_gives_its_true_cause(parameters, memory, cause, cli):
    sides, rules = ("flood:noise=100", f"tree:{parameters}"), f"--rule=memory={memory}"
    assert f"withdrawn: {cause}\n" in re.sub(" +\n", "\n", cli("play", *sides, rules).stdout)
    words = "--adversary", sides[0], "--algorithm", sides[1], rules
    board = " ".join(cli("tournament", "streaming-submodular", *words).stdout.split())
    assert f"no guarantee against flood:noise=100: {cause}." in board
