"""The oracle's two forms against the functions' definitions."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from arena import StreamingSubmodular
from arena.algorithms.sieve import Sieve
from arena.algorithms.tree import Tree
from arena.algorithms.windows import Windows
from arena.core.compiled import step
from arena.core.entrants import Batched
from arena.core.ledger import hoard
from arena.core.memory import ledger_of
from arena.problems.submodular.oracle import oracle
from arena.problems.submodular.oracle.solutions import (
    add,
    clear,
    copy,
    gain,
    gains_on_all,
    remove,
    singleton,
)
from tests.entrants import generators, instances, trace_of
from tests.support import Table

ADD, CLEAR, COPY, REMOVE = range(4)
K = 4
budgets = st.sampled_from([0, 8, 30, oracle.STATE_BUDGET])
"""From one that leaves every slot without state to one that leaves none."""


@step
def _change(solutions, move, slot, argument):
    if move == ADD:
        add(solutions, slot, argument)
    elif move == CLEAR:
        clear(solutions, slot)
    elif move == COPY:
        copy(solutions, slot, argument)
    else:
        remove(solutions, slot, argument)


@step
def _ask(solutions, first, e, singly, at_once):
    for slot in range(first, len(singly)):
        singly[slot] = gain(solutions, slot, e)
    gains_on_all(solutions, first, len(at_once), e, at_once)
    return singleton(solutions, e)


def _random_change(rng, solutions, members, size):
    """Makes one change both to the oracle's slots and to their lists of members."""
    slot, other = rng.integers(len(members), size=2).tolist()
    move = rng.choice([ADD, ADD, ADD, ADD, CLEAR, COPY, REMOVE]).item()
    if move == ADD and len(members[slot]) < K:
        e = int(rng.integers(size))
        _change(solutions, ADD, slot, e)
        members[slot] = list(dict.fromkeys([*members[slot], e]))
    elif move == COPY and other != slot:
        _change(solutions, COPY, slot, other)
        members[slot] = list(members[other])
    elif move == REMOVE and members[slot]:
        index = other % len(members[slot])
        _change(solutions, REMOVE, slot, index)
        del members[slot][index]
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

    class Exerciser(Batched, StreamingSubmodular):
        def on_batch(self, first, stop, edges):
            hoard(ledger_of(self.ctx.memory), first, stop)

        def answer(self):
            # More slots mean a new state, which is rebuilt from the members.
            for slots in (2, 7):
                solutions = oracle.solutions_of(self.ctx.oracle, slots)
                members.extend([] for _ in range(slots - len(members)))
                for _ in range(15):
                    _random_change(rng, solutions, members, size)
                    check(solutions)
            return np.zeros(0, np.int64)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(oracle, "STATE_BUDGET", budget)
        Table(instance.stream(), Exerciser, model="adversarial", k=K).play()
    assert len(members) == 7


@given(instances(), budgets, st.sampled_from([Tree, Sieve, Windows]))
def test_the_state_budget_changes_no_move(instance, budget, algorithm):
    table = Table(instance.stream(), algorithm, k=3)
    expected = trace_of(table)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(oracle, "STATE_BUDGET", budget)
        trace = trace_of(table)
    assert np.array_equal(trace.moves, expected.moves)
    assert trace.verdict == expected.verdict


@given(instances())
def test_value_and_gain_equal_the_definition_and_are_counted(instance):
    sets = [s for size in range(3) for s in combinations(instance.elements, size)]
    answers = []

    class Asker(StreamingSubmodular):
        def on_element(self, e):
            self.ctx.memory.keep(e)

        def finish(self):
            # A repeat is one element.
            answers.extend((self.ctx.oracle.value(s + s), self.ctx.oracle.gain(0, s)) for s in sets)
            return []

    verdict = Table(instance.stream(), Asker, model="adversarial").play()
    assert answers == [(instance.f(s), instance.gain(0, s)) for s in sets]
    assert verdict.queries == 2 * len(sets)
