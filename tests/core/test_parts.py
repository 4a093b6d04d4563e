"""`ctx.spawn`: parts share the memory's limit, and nothing else."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from arena import ArenaError, Driver, OnlineMatching, StreamingMatching, StreamingSubmodular
from arena.algorithms import ElementHoarder, Greedy, Match, MinIndex, Segments, Sieve, Swap, Tree
from arena.core.errors import Foul
from examples.best_of_two import BestOfTwo
from tests.entrants import all_good, as_written, chosen, graphs, instances, kept, valued
from tests.support import Table, edge_stream


class Idle(StreamingSubmodular):
    def on_element(self, e):
        pass

    def finish(self):
        return []


class Scripted(Idle):
    """`move` gets the arrival, and the memories of the algorithm and of its two parts."""

    def __init__(self, move):
        self.move = move

    def start(self):
        self.memories = [self.ctx.memory, *(self.ctx.spawn(Idle()).ctx.memory for _ in range(2))]

    def on_element(self, e):
        self.move(e, *self.memories)


def play(move, **rules):
    return as_written(valued(1, 2, 3, 4), Scripted, {"move": move}, **rules)


def test_a_part_cannot_drop_what_another_holds():
    def move(e, whole, one, other):
        one.keep(e)
        for memory in other, whole, other:
            memory.drop(e)
        assert (list(one), len(other), e in whole) == (list(range(e + 1)), 0, False)

    assert play(move).verdict.peak_memory == 4


def test_parts_cannot_hold_more_together_than_the_limit():
    with pytest.raises(Foul, match="held 4 elements, more than the memory limit of 3"):
        play(lambda e, whole, one, other: (one, other)[e % 2].keep(e), memory=3)


def test_a_part_is_told_what_is_left_for_it():
    def move(e, whole, one, other):
        assert (one, other)[e % 2].try_keep(e) == (e < 3)
        if e == 3:
            assert (whole.limit, one.limit, other.limit) == (0, 2, 1)

    assert play(move, memory=3).verdict.guarantee_withdrawn


@given(st.lists(st.tuples(st.integers(0, 2), st.booleans(), st.integers(0, 3)), max_size=60))
def test_an_element_takes_one_place_for_as_long_as_anyone_holds_it(steps):
    views, held = [set(), set(), set()], []

    def move(e, *memories):
        for who, keeps, x in steps[e::4]:
            if not keeps:
                memories[who].drop(x)
                views[who].discard(x)
            elif x == e or any(x in view for view in views if view is not views[who]):
                memories[who].keep(x)
                views[who].add(x)
        assert [set(memory) for memory in memories] == views
        held.append(len(set().union(*views)))

    verdict = Table(valued(1, 2, 3, 4), Scripted, {"move": move}, model="adversarial").play()
    assert verdict.peak_memory == max(held)


def test_a_part_cannot_take_back_what_everybody_has_dropped():
    def move(e, whole, one, other):
        one.keep(e)
        one.drop(0)
        if e == 1:
            other.keep(0)

    with pytest.raises(Foul, match="kept the element 0, which is not the current one"):
        play(move)


@given(instances(), st.integers(1, 3))
def test_the_best_of_two_is_the_better_of_each_alone(instance, k):
    def alone(algorithm, **parameters):
        return as_written(instance.stream(), algorithm, parameters, k=k)

    both, parts = alone(BestOfTwo), [alone(Sieve, epsilon=0.2), alone(Swap)]
    assert both.verdict.ratio == max(part.verdict.ratio for part in parts)
    assert kept(both) == sorted({*kept(parts[0]), *kept(parts[1])})


@given(instances(), st.sampled_from([Sieve, Swap, Tree, ElementHoarder]))
def test_a_part_may_be_spawned_at_the_end_and_be_fed_what_is_held(instance, algorithm):
    class Late(ElementHoarder):
        def finish(self):
            part = self.ctx.spawn(algorithm())
            for e in self.ctx.memory:
                part.on_element(e)
            return part.finish()

    late, alone = (as_written(instance.stream(), one, k=2) for one in (Late, algorithm))
    assert chosen(late) == chosen(alone)


class Batched(OnlineMatching):
    def start(self):
        self.greedy = self.ctx.spawn(Greedy())

    def on_edges(self, edges):
        return self.greedy.on_edges(edges)


@given(graphs(), st.sampled_from([Greedy, Batched]), st.sampled_from(["adversarial", "byzantine"]))
def test_an_online_part_holds_what_it_accepts(edges, online, model):
    class Served(StreamingMatching):
        def start(self):
            self.part = self.ctx.spawn(online())

        def on_edge(self, u, v):
            self.part.on_edge(u, v)
            assert self.part.ctx.time == self.ctx.time

        def finish(self):
            return self.part.finish()

    setting = {"game": "streaming-matching", "model": model}
    served, alone = (Table(all_good(edges), one, **setting).play() for one in (Served, Greedy))
    assert served == alone


def test_an_online_part_may_ask_about_what_it_accepted():
    class Served(Idle):
        def start(self):
            self.part = self.ctx.spawn(Segments())
            self.on_element, self.finish = self.part.on_element, self.part.finish

    assert chosen(as_written(valued(3, 1, 4, 2, 1, 9), Served, k=2)) == [2, 5]


def test_each_part_has_coins_of_its_own_which_the_referee_sees():
    class Three(OnlineMatching):
        def start(self):
            parts = [self.ctx.spawn(Greedy()) for _ in range(2)]
            self.tosses = [part.ctx.rng.random() for part in parts]

        def on_edge(self, u, v):
            return False

    table = Table(edge_stream("ab"), Three)
    assert table.play().drew_coins
    first = [*table.latest.tosses, table.latest.ctx.rng.random()]
    table.play()
    assert len(set(first)) == 3
    assert np.array_equal(first[:2], table.latest.tosses)


@pytest.mark.parametrize(
    ("part", "cause"),
    [
        (MinIndex, "takes an algorithm object"),
        (Sieve(), "does not define on_edge"),
        (Match(), "needs memory"),
    ],
)
def test_a_part_that_cannot_serve_is_refused_with_the_cause(part, cause):
    class Parent(Greedy):
        def start(self):
            self.ctx.spawn(part)

    with pytest.raises(ArenaError, match=cause):
        Driver(Parent, edge_stream("ab"))
