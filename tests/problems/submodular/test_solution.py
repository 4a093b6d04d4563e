"""`oracle.solution` and `oracle.greedy`, against the definitions and against the memory rule."""

import copy

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arena import Coverage, OnlineSubmodular, StreamingSubmodular
from arena.core.errors import Foul
from arena.referee.trial import Pace, TrialId, Trials
from tests.entrants import Instance, covering, generators, instances, valued
from tests.support import Table


@st.composite
def plain_coverage(draw):
    """Narrow ones are played on Python's integers, and wide ones on compiled words."""
    rng, items = draw(generators), draw(st.sampled_from([5, 200, 9000]))
    sets = [set(rng.integers(0, items, items // 3 + 1).tolist()) for _ in range(6)]
    return Instance(Coverage(sets), lambda s: len(set().union(*(sets[e] for e in s))), [True] * 6)


def scripted(move, finish=lambda ctx, state: None):
    class Scripted(StreamingSubmodular):
        def start(self):
            self.state = [self.ctx.oracle.solution()]

        def on_element(self, e):
            move(self.ctx, e, self.state)

        def finish(self):
            finish(self.ctx, self.state)
            return []

    return Scripted


@given(instances() | plain_coverage(), generators, st.sampled_from([1, 3, 100]))
def test_solutions_have_the_values_and_gains_of_the_definition(instance, rng, batch):
    def move(ctx, e, solutions):
        ctx.memory.keep(e)
        for _ in range(6):
            s, x = solutions[rng.integers(len(solutions))], rng.integers(e + 1)
            before = list(s)
            assert s.gain(x) == instance.gain(x, before)
            solutions.append(twin := s.copy())
            twin.add(x)
            assert (list(s), s.value) == (before, instance.f(before))
            assert list(twin) == list(dict.fromkeys([*before, x]))
            assert (len(twin), x in twin) == (len({*before, x}), True)
            assert twin.value == ctx.oracle.solution(twin).value == instance.f(twin)

    table = Table(instance.stream(), scripted(move), model="adversarial")
    trials = Trials(table.stream, table.rules, 0, Pace(batch, 1000))
    assert trials.play(TrialId(0, "test", 0), trials.local(table.new_algorithm)).queries > 0


@given(instances() | plain_coverage(), st.sampled_from([None, 0, 1, 2, 20]))
def test_greedy_picks_the_first_of_the_largest_gain_and_its_queries_are_counted(instance, k):
    backwards, picks, rounds = list(instance.elements)[::-1], [], 0
    while len(picks) < (3 if k is None else k):
        best = max(backwards, key=lambda e: instance.gain(e, picks))
        rounds += 1
        if not instance.gain(best, picks):
            break
        picks.append(best)

    def finish(ctx, _):
        assert ctx.oracle.greedy(backwards, k) == picks

    algorithm = scripted(lambda ctx, e, _: ctx.memory.keep(e), finish)
    verdict = Table(instance.stream(), algorithm, model="adversarial", k=3).play()
    assert verdict.queries == rounds * len(backwards)


def never_keeps(ctx, e, state):
    state[0].add(e)


def asks_twice_before_it_moves_on(ctx, e, state):
    state[0].gain(e)
    state[0].add(e)
    state[0].gain(e)


def drops_later(way):
    def move(ctx, e, state):
        ctx.memory.keep(e)
        if e == 0:
            state[0].add(e)
            state[0].gain(e)
            state.append(copy.deepcopy(state[0]))
        else:
            ctx.memory.drop(0)
            way(ctx, e, *state)

    return move


@pytest.mark.parametrize("stream", [valued(1, 2, 3), covering("a", "b", "c")])
@pytest.mark.parametrize(
    "move",
    [
        never_keeps,
        asks_twice_before_it_moves_on,
        drops_later(lambda ctx, e, s, _: s.gain(e)),
        drops_later(lambda ctx, e, s, _: s.add(e)),
        drops_later(lambda ctx, e, s, _: s.copy().gain(e)),
        drops_later(lambda ctx, e, _, earlier_copy: earlier_copy.gain(e)),
        drops_later(lambda ctx, e, s, _: ctx.oracle.value(s)),
        drops_later(lambda ctx, e, *_: ctx.oracle.solution().gain(0)),
        drops_later(lambda ctx, e, *_: ctx.oracle.solution([0])),
        drops_later(lambda ctx, e, *_: ctx.oracle.greedy([e, 0])),
    ],
)
def test_a_solution_gives_no_way_round_the_memory_rule(move, stream):
    with pytest.raises(Foul, match="element 0, which is neither held nor current, at position 1"):
        Table(stream, scripted(move), model="adversarial").play()


@pytest.mark.parametrize("stream", [valued(1, 2, 3), covering("a", "b", "c")])
@pytest.mark.parametrize("ahead", [1, -5])
def test_a_solution_cannot_look_ahead_in_the_online_game(stream, ahead):
    class Peeker(OnlineSubmodular):
        def on_element(self, e):
            return self.ctx.oracle.solution().gain(e + ahead) > 0

    with pytest.raises(Foul, match="has not arrived, at position 0"):
        Table(stream, Peeker).play()


def test_a_value_is_never_learnt_without_a_query():
    def move(ctx, e, state):
        ctx.memory.keep(e)
        ctx.oracle.solution().add(e)
        state[0].gain(e)
        state[0].add(e)

    assert Table(valued(1, 2, 3), scripted(move)).play().queries == 2 * 3
