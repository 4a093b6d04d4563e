from collections import Counter

import pytest
from hypothesis import given

from arena import EdgeStream
from arena.adversaries.bomb import Bomb
from arena.adversaries.gamlath import Gamlath
from arena.adversaries.middle_first import MiddleFirst
from arena.algorithms.greedy import Greedy
from arena.algorithms.marking_greedy import MarkingGreedy
from arena.algorithms.min_index import MinIndex
from arena.algorithms.round_optimal import RoundOptimal
from arena.algorithms.share import Share
from tests.entrants import (
    accepted,
    all_good,
    as_written,
    graphs,
    greedy_matching,
    trace_of,
    worst_mean,
)
from tests.support import Table, edge_stream, scored


@given(graphs())
def test_greedy_takes_each_edge_whose_ends_are_free(edges):
    trace = as_written(all_good(edges), Greedy)
    assert accepted(trace) == greedy_matching(edges)
    assert trace.verdict.ratio >= 1 / 2


@given(graphs(most_vertices=12))
def test_deleting_an_edge_changes_greedy_by_at_most_one(edges):
    edges = [*edges, ("x", "y")]
    taken = accepted(as_written(all_good(edges), Greedy))
    for gone in taken[:-1]:
        shorter = as_written(all_good(edges[:gone] + edges[gone + 1 :]), Greedy)
        assert abs(len(accepted(shorter)) - len(taken)) <= 1


@pytest.mark.parametrize(
    ("edges", "ratio"), [(("ab", "bc", "cd"), 5 / 6), (("ab", "-de", "-bc", "cd", "ef"), 7 / 9)]
)
def test_greedy_on_short_paths(edges, ratio):
    estimate, _ = scored([edge_stream(*edges)], Greedy)
    assert estimate.exact
    assert estimate.ratio == pytest.approx(ratio)


@pytest.mark.parametrize(
    "adversary", [Gamlath(rounds=2), Gamlath(), MiddleFirst(paths=200), Bomb(core=150)]
)
def test_greedy_is_held_to_a_half(adversary):
    assert worst_mean(adversary, Greedy) == 1 / 2


def test_random_order_hardly_helps_greedy_on_the_bomb():
    ratio = worst_mean(Bomb(core=200), Greedy, trials=100, model="random")
    assert ratio == pytest.approx(0.513, abs=0.002)


@pytest.mark.parametrize(
    ("weights", "positions"), [((1, 0, 0), [0, 4]), ((0, 1, 0), [1, 3]), ((0, 0, 1), [2])]
)
def test_min_index_plays_one_of_its_first_fit_matchings(weights, positions):
    stream = edge_stream("ab", "bc", "ac", "ad", "cd", "ae")
    assert accepted(as_written(stream, MinIndex, {"weights": weights})) == positions


def test_min_index_draws_its_matching_with_the_given_odds():
    table = Table(edge_stream("ab", "ac", "ad"), MinIndex, model="adversarial")
    played = Counter(accepted(trace_of(table, number=n))[0] for n in range(900))
    assert [played[i] / 900 for i in range(3)] == pytest.approx([5 / 9, 3 / 9, 1 / 9], abs=0.05)


@pytest.mark.parametrize(
    ("parameters", "positions"),
    [
        ({"probability": 1, "keep": 0}, [4, 6]),
        ({"probability": 1, "keep": 1}, [0]),
        ({"probability": 0, "keep": 0}, [0, 2]),
    ],
)
def test_marking_greedy_takes_only_wings_of_its_early_matching(parameters, positions):
    stream = edge_stream("bc", "be", "xy", "-yz", "ab", "ac", "cd", "bf")
    assert accepted(as_written(stream, MarkingGreedy, parameters | {"prefix": 0.25})) == positions


def test_marking_greedy_keeps_its_share_of_early_edges():
    stream = all_good([(2 * i, 2 * i + 1) for i in range(20_000)])
    positions = accepted(as_written(stream, MarkingGreedy, {"probability": 1}))
    assert max(positions) < 1400
    assert len(positions) / 1400 == pytest.approx(0.64, abs=0.04)


def test_marking_greedy_goes_by_time_where_there_is_one():
    stream = EdgeStream()
    stream.inject([(2 * i, 2 * i + 1) for i in range(50)], times=0.0)
    stream.good([(0, 2)])
    parameters = {"probability": 1, "keep": 1}
    assert Table(stream, MarkingGreedy, parameters, model="byzantine").play().ratio == 50
    assert Table(stream, MarkingGreedy, parameters).play().ratio == 4


def test_share_gives_a_share_of_what_the_fuller_end_has_left():
    trace = as_written(edge_stream("ab", "bc", "ac", "cd"), Share)
    assert trace.moves.tolist() == [0.5, 0.25, 0.25, 0.25]


@pytest.mark.parametrize(
    ("rounds", "value"), [(1, 1), (2, 2 / 3), (5, 3 / 5), (10, 6 / 11), (20, 11 / 21)]
)
def test_round_optimal_gets_the_value_of_the_round_game(rounds, value):
    ratio = worst_mean(Gamlath(rounds=rounds), RoundOptimal, {"rounds": rounds})
    assert ratio == pytest.approx(value)


@given(graphs())
def test_round_optimal_overloads_no_vertex_of_other_graphs(edges):
    loads = Counter()
    for (u, v), weight in zip(edges, as_written(all_good(edges), RoundOptimal).moves, strict=True):
        loads.update({u: weight, v: weight})
    assert 0 < max(loads.values()) <= 1 + 1e-12
