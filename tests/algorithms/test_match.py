from collections import Counter
from math import ceil, log

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from arena.adversaries.bomb import Bomb
from arena.adversaries.decoy_hubs import DecoyHubs
from arena.adversaries.middle_first import MiddleFirst
from arena.algorithms.match import Match, ThreeAugPaths
from tests.entrants import (
    AMPLE,
    all_good,
    as_written,
    chosen,
    drops,
    graphs,
    greedy_matching,
    kept,
    random_edges,
    tables_of,
    worst_mean,
)
from tests.support import Table, edge_stream

EPSILON, LAMBDA = 1 / 100, 9


class _Copy:
    """The paper's second algorithm, for one guess of OPT."""

    def __init__(self, guess, matched):
        self.guess, self.matched = guess, set(matched)
        self.wings, self.degrees = set(), Counter()

    def on_edge(self, position, u, v):
        if len(self.matched) / 2 < (1 / 2 - EPSILON) * self.guess:
            if self.matched.isdisjoint((u, v)):
                self.matched |= {u, v}
        elif (u in self.matched) != (v in self.matched):
            end, free = (u, v) if u in self.matched else (v, u)
            if self.degrees[end] < 2 and self.degrees[free] < LAMBDA:
                self.wings.add(position)
                self.degrees.update((u, v))


def _held_by_the_paper(edges, delta, opt):
    """The positions held after each arrival, with a real copy running for every guess."""
    greedy, matched = set(), set()
    copies = {opt: _Copy(opt, ())} if opt else {}
    for position, (u, v) in enumerate(edges):
        for copy in copies.values():
            copy.on_edge(position, u, v)
        if matched.isdisjoint((u, v)):
            greedy.add(position)
            matched |= {u, v}
        if not opt:
            least, most = len(greedy) / (1 + delta), 4 * len(greedy) / (1 - 2 * EPSILON)
            guesses = (g for i in range(60) if least <= (g := (1 + delta) ** i) <= most)
            copies = {g: copies.get(g) or _Copy(g, matched) for g in guesses}
        yield greedy.union(*(copy.wings for copy in copies.values()))


@given(graphs(most_vertices=40), st.sampled_from([0.1, 0.3, 1.0]), st.booleans())
def test_it_keeps_and_drops_what_the_paper_does(edges, delta, told):
    stream, parameters = all_good(edges), {"delta": delta, "fallback": False}
    opt = Table(stream, Match).stream.opt if told else None
    held = list(_held_by_the_paper(edges, delta, opt))
    trace = as_written(stream, Match, parameters, memory=AMPLE, tell_opt=told)
    assert kept(trace) == [at for at, now in enumerate(held) if at in now]
    gone = {at: len(held[at - 1] - held[at]) for at in range(1, len(held))}
    assert drops(trace) == {at: count for at, count in gone.items() if count}


@given(
    graphs(), st.sampled_from([0.02, 0.1, 1.0]), st.booleans(), st.booleans(), st.integers(0, 40)
)
def test_it_is_never_below_greedy_if_greedy_fits(edges, delta, fallback, told, spare):
    memory = len({end for edge in edges for end in edge}) // 2 + spare
    parameters = {"delta": delta, "fallback": fallback}
    trace = as_written(all_good(edges), Match, parameters, memory=memory, tell_opt=told)
    assert len(trace.answer) >= len(greedy_matching(edges))
    assert not trace.verdict.guarantee_withdrawn


def test_its_guarantee_is_withdrawn_if_greedy_does_not_fit():
    verdict = Table(edge_stream("ab", "cd", "ef"), Match, memory=1).play()
    assert (verdict.ratio, verdict.guarantee_withdrawn) == (1 / 3, True)


@given(graphs())
def test_the_fall_back_is_exact_while_the_graph_fits(edges):
    assert Table(all_good(edges), Match, memory=AMPLE).play().ratio == 1


def test_it_augments_a_path_and_not_a_triangle():
    stream = edge_stream("bc", "ab", "ac", "cd", "be", "bf")
    trace = as_written(stream, Match, {"fallback": False})
    assert kept(trace) == [0, 1, 2, 3, 4]
    assert chosen(trace) in ([1, 3], [2, 4])
    assert chosen(as_written(edge_stream("bc", "ab", "ac"), Match, {"fallback": False})) == [0]


@pytest.mark.parametrize("delta", [0.02, 0.1, 1.0])
def test_the_live_guesses_are_bounded_whatever_the_size(delta):
    live = []

    class Watched(Match):
        def on_edge(self, u, v):
            super().on_edge(u, v)
            live.append(len(self.copies))

    Table(all_good(np.arange(4000).reshape(-1, 2)), Watched, {"delta": delta}).play()
    assert min(live) >= 1
    assert max(live) <= ceil(log((1 + delta) / (1 / 2 - EPSILON), 1 + delta))


def test_told_opt_it_holds_a_linear_number_of_edges():
    stream = all_good(random_edges(np.random.default_rng(0), 200, 15_000))
    table = Table(stream, Match, {"fallback": False}, memory=AMPLE, tell_opt=True)
    assert table.play().peak_memory <= 100 + 4 * 49


def test_its_default_epsilon_is_one_at_which_the_proof_holds():
    def beta(epsilon):
        return (4 - 43 * epsilon) / (4 - 8 * epsilon)

    def case_1(epsilon):
        return (1 + beta(epsilon) ** 2 / 32) * (1 / 2 - epsilon)

    assert case_1(1 / 50) == pytest.approx(0.490, abs=5e-4)
    assert case_1(Match.epsilon) > 1 / 2 + 1 / 160_000
    assert beta(Match.epsilon) == pytest.approx(0.9107, abs=5e-5)
    assert ThreeAugPaths([], beta(Match.epsilon)).most_at_tip == DecoyHubs.group == LAMBDA


@pytest.mark.parametrize("delta", [0.02, 0.1])
def test_against_200_paths(delta):
    assert (
        0.97
        <= worst_mean(MiddleFirst(paths=200), Match, {"delta": delta, "fallback": False})
        <= 0.995
    )
    assert worst_mean(MiddleFirst(paths=200), Match, {"delta": delta}) == 1


@pytest.mark.parametrize(("delta", "memory"), [(0.1, None), (0.02, 16_000)])
@pytest.mark.parametrize("fallback", [False, True])
def test_against_the_bomb_where_its_wings_fit(delta, memory, fallback):
    parameters = {"delta": delta, "fallback": fallback}
    assert 0.97 <= worst_mean(Bomb(core=200), Match, parameters, trials=1, memory=memory) <= 0.995


def test_at_a_fine_delta_the_bomb_fills_the_default_memory_with_wings():
    (table,) = tables_of(Bomb(core=200), Match, {"delta": 0.02, "fallback": False})
    verdict = table.play()
    assert (verdict.ratio, verdict.guarantee_withdrawn) == (1 / 2, False)
    assert verdict.peak_memory == 8000 - 200


@pytest.mark.parametrize(("delta", "ratio"), [(0.1, 0.56), (0.02, 0.61)])
@pytest.mark.parametrize("fallback", [False, True])
def test_decoy_hubs_defeat_its_wings_and_its_fall_back(delta, ratio, fallback):
    measured = worst_mean(DecoyHubs(paths=198), Match, {"delta": delta, "fallback": fallback})
    assert measured == pytest.approx(ratio, abs=0.005)


def test_a_fine_delta_survives_the_most_vertices_that_can_be_declared():
    stream = edge_stream("-bc", "ab", "cd", vertices=20_000_000)
    assert Table(stream, Match, {"delta": 0.001, "fallback": False}).play().ratio == 1
