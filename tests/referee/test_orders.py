from collections import Counter
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from arena import EdgeStream, OnlineMatching
from arena.referee.trial import EXACT, TrialId
from tests.support import Table, edge_stream


class Listener(OnlineMatching):
    def start(self):
        self.heard = []

    def on_edge(self, u, v):
        self.heard.append((u, v, self.ctx.time))
        return False


def orders(stream, count=None, **setting):
    """So many samples, or else every draw."""
    on_stream = Table(stream, Listener, **setting).on_stream
    phase, count = ("test", count) if count else (EXACT, on_stream.model.draws)
    return [on_stream.order(TrialId(0, phase, number)) for number in range(count)]


def tally(stream, count=None, **setting):
    return Counter(tuple(order.written.tolist()) for order in orders(stream, count, **setting))


def star(kinds):
    """A good edge for each g, and noise for each n."""
    return edge_stream(*("-" * (kind == "n") + "x" + chr(65 + i) for i, kind in enumerate(kinds)))


def through_buffer(incoming, delay):
    buffer, released = [], []
    for element in incoming:
        buffer = sorted([*buffer, element])
        if len(buffer) > delay:
            released.append(buffer.pop(0))
    return (*released, *buffer)


def test_injection_is_uniform_on_the_good_edges_and_noise_never_moves():
    counts = tally(star("ngnggnng"), 12_000)
    assert len(counts) == 24
    assert all([order[i] for i in (0, 2, 5, 6)] == [0, 2, 5, 6] for order in counts)
    assert stats.chisquare(list(counts.values())).pvalue > 0.001


def test_on_a_long_stream_every_good_edge_is_as_likely_in_every_place():
    stream = EdgeStream()
    stream.good((0, i) for i in range(1, 41))
    drawn = np.array([order.written for order in orders(stream, 4000)])
    counts = np.array([np.bincount(column, minlength=40) for column in drawn.T])
    assert stats.chi2_contingency(counts).pvalue > 0.001


@pytest.mark.parametrize("model", ["injection", "adversarial"])
def test_a_block_is_shuffled_within_itself(model):
    stream = edge_stream("xa")
    stream.inject([("x", "b"), ("x", "c"), ("x", "d")], shuffle=True)
    stream.inject([("x", "e"), ("x", "f")])
    expected = {(0, *block, 4, 5) for block in permutations((1, 2, 3))}
    assert tally(stream, model=model) == dict.fromkeys(expected, 1)
    assert stats.chisquare(list(tally(stream, 3000, model=model).values())).pvalue > 0.001


def test_random_shuffles_everything_and_adversarial_nothing():
    assert tally(star("gnng"), model="random") == dict.fromkeys(permutations(range(4)), 1)
    assert tally(star("gnng"), model="adversarial") == {(0, 1, 2, 3): 1}


@pytest.mark.parametrize("delay", range(7))
def test_bounded_weighs_orders_as_the_buffer_does(delay):
    expected = Counter(through_buffer(order, delay) for order in permutations(range(5)))
    counts = tally(star("gnngn"), model="bounded", delay=delay)
    assert {order: n * 120 // counts.total() for order, n in counts.items()} == expected


def test_bounded_samples_agree_with_its_enumeration():
    exact = tally(star("gnngn"), model="bounded", delay=2)
    sampled = tally(star("gnngn"), 6000, model="bounded", delay=2)
    assert (
        stats.chisquare([sampled[o] for o in exact], [50 * exact[o] for o in exact]).pvalue > 0.001
    )


@pytest.mark.parametrize(
    ("kinds", "model", "draws"),
    [("ggggg", "injection", 120), ("gggggg", "injection", None), ("g", "byzantine", None)],
)
def test_at_most_120_draws_are_enumerated(kinds, model, draws):
    assert Table(star(kinds), Listener, model=model).on_stream.model.draws == draws


def test_byzantine_times_do_not_give_the_noise_away():
    stream = EdgeStream()
    for i in range(1, 101, 2):
        stream.inject([(0, i)])
        stream.good([(0, i + 1)])
    drawn = orders(stream, 200, model="byzantine")
    times = np.array([order.times for order in drawn])
    is_noise = np.array([order.written % 2 == 0 for order in drawn])
    assert (np.diff(times) >= 0).all()
    assert all((np.diff(o.written[o.written % 2 == 0]) > 0).all() for o in drawn)
    assert len(np.unique(times)) == times.size
    assert stats.kstest(times[~is_noise], "uniform").pvalue > 0.001
    # On a grid of any of these pitches, noise would stand out by its fractional part.
    for pitch in (50, 99, 100, 101):
        offsets = times * pitch % 1
        assert stats.ks_2samp(offsets[is_noise], offsets[~is_noise]).pvalue > 0.001


def test_byzantine_noise_comes_at_the_times_given_and_the_algorithm_sees_them():
    stream = edge_stream("xa")
    stream.inject([("x", "b"), ("x", "c")], times=[1.0, 0.0])
    table = Table(stream, Listener, model="byzantine")
    table.play()
    first, good, last = (time for *_, time in table.latest.heard)
    assert first == 0 < good < last == 1
    assert table.on_stream.order(TrialId(0, "test", 0)).written.tolist() == [2, 0, 1]


@given(st.sets(st.frozensets(st.integers(0, 9), min_size=2, max_size=2), min_size=1))
def test_vertices_are_named_by_first_appearance(edges):
    stream = EdgeStream()
    stream.good(edges)
    table = Table(stream, Listener)
    table.play()
    names, expected = {}, []
    for edge in table.stream.content[table.on_stream.order(TrialId(0, "test", 0)).written].tolist():
        expected.append((*sorted(names.setdefault(end, len(names)) for end in edge), None))
    assert table.latest.heard == expected
    assert {type(end) for u, v, _ in table.latest.heard for end in (u, v)} == {int}


@pytest.mark.parametrize(
    ("setting", "horizon", "opt"),
    [
        ({}, 50, None),
        ({"tell_opt": True}, 50, 2),
        ({"model": "random"}, 2, None),
        ({"model": "bounded", "delay": 0}, 2, None),
        ({"model": "bounded", "delay": 1}, 50, None),
    ],
)
def test_what_the_algorithm_is_told(setting, horizon, opt):
    table = Table(edge_stream("ab", "cd", vertices=9, horizon=50), Listener, **setting)
    table.play()
    ctx = table.latest.ctx
    assert (ctx.vertices, ctx.horizon, ctx.opt) == (9, horizon, opt)


def test_coins_tell_nothing_of_the_stream_and_orders_differ_between_streams():
    tables = [Table(star("g" * 12 + tail), Listener) for tail in ("n", "nn")]
    for table in tables:
        table.play()
    assert len({table.latest.ctx.rng.random() for table in tables}) == 1
    assert len({tuple(t.on_stream.order(TrialId(0, "test", 0)).written[:12]) for t in tables}) == 2
