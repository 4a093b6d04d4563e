"""No adversary makes a cell endless or vague, or an honest algorithm fail, by what it declares."""

from itertools import cycle, islice

import numpy as np
import pytest

import arena
from arena.referee.freezing import facts_of
from arena.referee.given_rules import make_rules
from arena.referee.scoring import MOST_WORK, WORK_BUDGET, StreamFacts, score
from arena.referee.trial import Verdict
from tests.support import frozen


def played(streams, length, draws, queries=0, trials=None, distinct=True):
    """The trials that scoring asks for, their work, and the score."""
    facts = [StreamFacts(length, 0, 1.0, 1.0, draws, str(i * distinct)) for i in range(streams)]
    asked = []

    def play(ids):
        asked.extend(ids)
        return [Verdict(0.5, None, queries, False, False)] * len(ids)

    result = score(facts, play, trials, wary=True)
    return len(asked), len(asked) * (facts[0].work + queries // 4), result


@pytest.mark.parametrize("draws", [None, 120])
@pytest.mark.parametrize("streams", [1, 8, 200])
@pytest.mark.parametrize(("length", "queries"), [(5000, 25_000), (10, 10**8), (10**7, 0)])
def test_a_cells_work_is_bounded(streams, length, queries, draws):
    count, work, _ = played(streams, length, draws, queries)
    assert work <= 2 * MOST_WORK + 10 * WORK_BUDGET + 3 * streams * work / count


def test_trials_lower_the_work_of_playing_every_order():
    assert played(1, 2005, 120, 10_000)[2].exact
    count, _, result = played(1, 2005, 120, 10_000, trials=1)
    assert (count, result.exact) == (2, False)
    assert played(200, 2005, 120, 10_000, trials=1)[0] <= 3 * 200


def test_a_cheap_cell_stays_exact_at_one_trial():
    assert played(5, 20, 120, 100, trials=1)[2].exact


def test_a_stream_that_is_offered_again_is_played_once():
    count, _, result = played(200, 5000, 120, distinct=False)
    assert (count, result.exact, len(result.estimates)) == (120, True, 200)


class Blur(arena.MatchingAdversary):
    vertices: int = 20_000_000
    horizon: int = 3
    spars: bool = False

    def streams(self, brief):
        stream = arena.EdgeStream(self.vertices, self.horizon)
        stream.inject([("b", "c")])
        stream.good([("a", "b"), ("c", "d")])
        if self.spars:
            brief.spar(stream)
        yield from [stream] * 12


class Tosser(arena.OnlineMatching):
    def on_edge(self, u, v):
        return (u, v) == (0, 1) and self.ctx.rng.random() < 0.99


@pytest.mark.parametrize("algorithm", ["min-index", Tosser])
def test_a_declared_size_buys_no_wide_interval(algorithm, folder):
    large, small = (arena.play(Blur(vertices=n), algorithm, seed=1) for n in (2_000_000, 4))
    assert large.exact == small.exact == (algorithm == "min-index")
    assert (large.low, large.high, large.trials) == (small.low, small.high, small.trials)


class Tables(arena.OnlineMatching):
    least: int = 0

    def start(self):
        self.neighbours = [set() for _ in range(max(self.ctx.vertices, self.least))]
        self.arrivals = [set() for _ in range(self.ctx.horizon)]

    def on_edge(self, u, v):
        return (u, v) == (0, 1)


@pytest.mark.parametrize("blur", [Blur(), Blur(vertices=4, horizon=10**7), Blur(spars=True)])
def test_a_declared_size_zeroes_no_honest_algorithm(blur, folder):
    cell = arena.play(blur, Tables, rules={"process_mb": 300})
    assert (cell.status, cell.fault, cell.ratio) == ("void", "adversary", None)
    assert "for a stream of length 3" in cell.message


def test_one_that_runs_out_of_memory_at_any_size_is_still_charged(folder):
    cell = arena.play(Blur(), Tables(least=10**8), rules={"process_mb": 300})
    assert (cell.status, cell.ratio) == ("crash", 0)


def test_tables_for_a_declared_size_count_as_work(folder):
    class Lists(Tosser):
        def start(self):
            self.matched = [False] * self.ctx.vertices

    assert 200 <= arena.play(Blur(vertices=10**6), Lists, seed=1).trials < 300


def test_a_size_that_another_stream_really_uses_is_no_excuse(folder):
    class Alike(arena.MatchingAdversary):
        def streams(self, brief):
            for pairs in 1, 10_000:
                stream = arena.EdgeStream(20_000)
                stream.good((i, -1 - i) for i in range(pairs))
                yield stream

    class Square(Tosser):
        def start(self):
            if self.ctx.vertices > 100:
                raise MemoryError

    assert arena.play(Alike, Square, trials=1).status == "crash"


def test_a_query_on_wide_elements_counts_for_more():
    rules = make_rules("streaming-submodular")
    stream = arena.ElementStream(arena.FacilityLocation(np.ones((2, 2560))))
    stream.good([0, 1])
    facts = facts_of(frozen(stream, rules), rules)._replace(draws=None)
    verdicts = cycle([Verdict(ratio, None, 40_000, True, False) for ratio in (0, 1)])
    result = score([facts], lambda ids: list(islice(verdicts, len(ids))))
    assert result.estimates[0].trials == 200
