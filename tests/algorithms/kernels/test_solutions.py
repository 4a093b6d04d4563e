"""The kernels' oracle against the functions' definitions."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from arena.algorithms import Sieve, Tree, Windows
from arena.algorithms.kernels import base
from arena.algorithms.kernels.solutions import add, clear, copy, gain, gains_on_all, singleton
from arena.core.compiled import step
from arena.referee.trial import TrialId
from tests.entrants import generators, instances, trace_of
from tests.support import Table

ADD, CLEAR, COPY = range(3)
K = 4
budgets = st.sampled_from([0, 8, 30, base.STATE_BUDGET])
"""From one that leaves every slot without state to one that leaves none."""


@step
def _change(solutions, move, slot, argument):
    if move == ADD:
        add(solutions, slot, argument)
    elif move == CLEAR:
        clear(solutions, slot)
    else:
        copy(solutions, slot, argument)


@step
def _ask(solutions, first, e, singly, at_once):
    for slot in range(first, len(singly)):
        singly[slot] = gain(solutions, slot, e)
    gains_on_all(solutions, first, len(at_once), e, at_once)
    return singleton(solutions, e)


def _random_change(rng, solutions, members, size):
    """Makes one change both to the oracle's slots and to their lists of members."""
    slot, other = rng.integers(len(members), size=2).tolist()
    move = rng.choice([ADD, ADD, ADD, ADD, CLEAR, COPY]).item()
    if move == ADD and len(members[slot]) < K:
        e = int(rng.integers(size))
        _change(solutions, ADD, slot, e)
        members[slot] = list(dict.fromkeys([*members[slot], e]))
    elif move == COPY and other != slot:
        _change(solutions, COPY, slot, other)
        members[slot] = list(members[other])
    elif move == CLEAR:
        _change(solutions, CLEAR, slot, 0)
        members[slot] = []


@given(instances(), budgets, generators)
def test_the_incremental_form_equals_the_definition(instance, budget, rng):
    size, members = len(instance.elements), []

    def check(solutions):
        e, first = int(rng.integers(size)), int(rng.integers(len(members)))
        singly, at_once = np.zeros((2, len(members)))
        assert _ask(solutions, first, e, singly, at_once) == instance.f([e])
        gains = [instance.gain(e, solution) for solution in members[first:]]
        assert singly[first:].tolist() == at_once[first:].tolist() == gains
        assert solutions.values[: len(members)].tolist() == list(map(instance.f, members))

    class Exerciser(base.OracleKernel):
        def start(self):
            pass

        def run(self, batch):
            pass

        def answer(self):
            # More slots mean a new state, which is rebuilt from the members.
            for slots in (2, 7):
                solutions = self.solutions(slots)
                members.extend([] for _ in range(slots - len(members)))
                for _ in range(15):
                    _random_change(rng, solutions, members, size)
                    check(solutions)
            return np.zeros(0, np.int64)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(base, "STATE_BUDGET", budget)
        trials = Table(instance.stream(), Sieve, model="adversarial", k=K).on_stream
        trials.play(TrialId(0, "test", 0), lambda announced, _: Exerciser(Sieve(), announced))
    assert len(members) == 7


@given(instances(), budgets, st.sampled_from([Tree, Sieve, Windows]))
def test_the_state_budget_changes_no_move(instance, budget, algorithm):
    table = Table(instance.stream(), algorithm, k=3)
    expected = trace_of(table)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(base, "STATE_BUDGET", budget)
        trace = trace_of(table)
    assert np.array_equal(trace.moves, expected.moves)
    assert trace.verdict == expected.verdict
