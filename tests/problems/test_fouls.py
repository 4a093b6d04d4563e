"""Every rule, broken by a scripted algorithm."""

import math
from contextlib import suppress

import numpy as np
import pytest

from arena import (
    Coverage,
    FractionalMatching,
    OnlineMatching,
    OnlineSubmodular,
    StreamingMatching,
    StreamingSubmodular,
)
from arena.algorithms.greedy import Greedy
from arena.algorithms.kernels.base import Kernel
from arena.algorithms.match import Match
from arena.core.errors import Foul
from arena.core.memory import KEPT
from arena.referee.trial import TrialId
from tests.support import Table, edge_stream, element_stream

# As the algorithm sees it: (0, 1), (1, 2), (2, 3), (4, 5).
PATH = edge_stream("ab", "bc", "cd", "ef")
SETS = element_stream(Coverage({name: [name] for name in "abcd"}), *"abcd")


def scripted(base, move, finish=None, **setting):
    """`move` gets the context and the arrival, and `finish` the context."""
    is_matching = base in (OnlineMatching, FractionalMatching, StreamingMatching)
    methods = {"on_edge" if is_matching else "on_element": lambda self, *e: move(self.ctx, *e)}
    methods["finish"] = lambda self: finish(self.ctx) if finish else []
    algorithm = type("Scripted", (base,), methods)
    return Table(PATH if is_matching else SETS, algorithm, model="adversarial", **setting).play()


def keep(ctx, *element):
    ctx.memory.keep(*element)


def keep_quietly(ctx, *_):
    with suppress(Exception):
        ctx.memory.keep(7, 8)


def pocket(ctx, u, v):
    ctx.memory._holdings.positions[u, v] = ctx.memory._holdings.now


def query_after_dropping(ctx, e):
    ctx.memory.keep(e)
    if e == 2:
        ctx.memory.drop(0)
        ctx.oracle.gain(e, [1, 0])


ONLINE, FRACTIONAL, STREAMING = OnlineMatching, FractionalMatching, StreamingMatching
KEEPER, PICKER = StreamingSubmodular, OnlineSubmodular
FOULS = [
    (ONLINE, lambda c, u, v: True, None, {}, r"edge \(1, 2\) at a matched vertex, at position 1"),
    (ONLINE, lambda c, u, v: None if u == 2 else False, None, {}, "return .* missing.*position 2"),
    (ONLINE, lambda c, u, v: 0.5, None, {}, "returned 0.5, not True or False"),
    (ONLINE, lambda c, u, v: 2, None, {}, "returned 2, not True or False"),
    (ONLINE, lambda c, u, v: "yes", None, {}, "returned 'yes', not True or False"),
    (ONLINE, lambda c, u, v: True, None, {"game": "fractional-matching"}, "load of 2 on vertex 1"),
    (ONLINE, lambda c, u, v: True, None, {"game": "streaming-matching"}, "vertex, at position 1"),
    (FRACTIONAL, lambda c, u, v: 1.5, None, {}, r"weight 1.5, outside \[0, 1\], at position 0"),
    (FRACTIONAL, lambda c, u, v: -0.1, None, {}, "weight -0.1, outside"),
    (FRACTIONAL, lambda c, u, v: math.nan, None, {}, "weight NaN"),
    (FRACTIONAL, lambda c, u, v: "0.5", None, {}, "returned '0.5', not a weight"),
    (FRACTIONAL, lambda c, u, v: 0.5 + 1e-8, None, {}, "on vertex 1, above 1, at position 1"),
    (STREAMING, keep, None, {"memory": 2}, "held 3 edges, .* memory limit of 2, at position 2"),
    (STREAMING, lambda c, u, v: keep(c, 0, 1), None, {}, "not the current one, at position 1"),
    (STREAMING, keep_quietly, None, {}, "not the current one, at position 0"),
    (STREAMING, keep, lambda c: keep(c, 4, 5), {}, "not the current one, in its answer"),
    (STREAMING, keep, lambda c: [(0, 1), (2, 1)], {}, "no matching: .* positions 0 and 1"),
    (STREAMING, keep, lambda c: [(0, 1), (0, 1)], {}, "no matching"),
    (STREAMING, lambda c, u, v: None, lambda c: [(0, 1)], {}, r"\(0, 1\), which is not held"),
    (STREAMING, keep, lambda c: c.memory.drop(0, 1) or [(0, 1)], {}, "not held"),
    (STREAMING, pocket, lambda c: [(0, 1)], {}, "never kept"),
    (STREAMING, keep, lambda c: None, {}, "return statement missing"),
    (KEEPER, keep, None, {"memory": 3}, "held 4 elements, .* limit of 3, at position 3"),
    (KEEPER, lambda c, e: keep(c, e + 1), None, {}, "not the current one, at position 0"),
    (KEEPER, lambda c, e: c.oracle.value([0]), None, {}, "neither held nor current, at position 1"),
    (KEEPER, lambda c, e: c.oracle.gain(e + 1, []), None, {}, "neither held nor current"),
    (KEEPER, lambda c, e: c.oracle.gain(-1, [e]), None, {}, "neither held nor current"),
    (KEEPER, lambda c, e: c.oracle.value("a"), None, {}, "'a', which is not an element"),
    (KEEPER, query_after_dropping, None, {}, "element 0, which is neither .* at position 2"),
    (KEEPER, lambda c, e: None, lambda c: c.oracle.value([3]), {}, "current, in its answer"),
    (KEEPER, keep, lambda c: c.memory, {"k": 3}, "more than k=3 elements"),
    (KEEPER, keep, lambda c: [1, 1], {}, "repeated the element 1"),
    (KEEPER, lambda c, e: None, lambda c: [3], {}, "element 3, which is not held"),
    (PICKER, lambda c, e: True, None, {"k": 2}, "more than k=2 elements, at position 2"),
    (PICKER, lambda c, e: c.oracle.value([e + 1]), None, {}, "not arrived, at position 0"),
    (PICKER, lambda c, e: c.oracle.value([-1]), None, {}, "has not arrived"),
    (PICKER, lambda c, e: None, None, {}, "return statement missing"),
]


@pytest.mark.parametrize(("base", "move", "finish", "setting", "message"), FOULS)
def test_a_broken_rule_is_a_foul(base, move, finish, setting, message):
    with pytest.raises(Foul, match=message):
        scripted(base, move, finish, **setting)


@pytest.mark.parametrize("result", [None, [True], np.zeros((4, 2)), np.zeros(5, bool)])
def test_a_batch_needs_one_decision_for_each_edge(result):
    algorithm = type("Batch", (OnlineMatching,), {"on_edges": lambda self, edges: result})
    with pytest.raises(Foul, match="decisions"):
        Table(PATH, algorithm).play()


def test_changing_a_batch_does_not_fool_the_judge():
    class Forger(OnlineMatching):
        def on_edges(self, edges):
            edges[:] = np.arange(8).reshape(4, 2)
            return [True] * 4

    with pytest.raises(Foul, match="at a matched vertex"):
        Table(PATH, Forger).play()


def test_moves_at_the_edge_of_the_rules_are_legal():
    assert scripted(FRACTIONAL, lambda c, u, v: 0.5 + 1e-10).ratio == pytest.approx(2 / 3)
    assert scripted(ONLINE, lambda c, u, v: np.bool_(u != 1)).ratio == 1
    assert scripted(PICKER, lambda c, e: c.oracle.value(range(e + 1)) > 2, k=2).ratio == 1

    def keep_latest(ctx, u, v):
        earlier = list(ctx.memory)
        ctx.memory.keep((v, u))
        for edge in earlier:
            ctx.memory.drop(*edge)
        assert (u, v) in ctx.memory
        assert len(ctx.memory) == ctx.memory.limit == 1

    verdict = scripted(STREAMING, keep_latest, lambda c: np.array([[5, 4]]), memory=1)
    assert (verdict.ratio, verdict.peak_memory) == (1 / 3, 1)


def test_a_subclass_s_move_counts_whichever_form_its_parent_has():
    child = type("Child", (Greedy,), {"on_edge": lambda self, u, v: False})
    assert Table(PATH, child).play().ratio == 0


def test_queries_are_counted():
    assert scripted(KEEPER, lambda c, e: (c.oracle.value([e]), c.oracle.gain(e, []))).queries == 8


def test_an_online_algorithm_stops_keeping_when_memory_is_full():
    verdict = Table(PATH, Greedy, game="streaming-matching", memory=1).play()
    assert (verdict.ratio, verdict.peak_memory, verdict.guarantee_withdrawn) == (1 / 3, 1, True)


@pytest.mark.parametrize(
    ("kept", "answer", "message"),
    [([0, 1, 2], [], "memory limit of 2, at position 2"), ([0], [1], "never kept")],
)
def test_a_kernel_is_judged_by_the_same_rules(kept, answer, message):
    class Wrong(Kernel):
        def start(self):
            pass

        def run(self, batch):
            self.ledger.moves[kept, KEPT] = 1

        def answer(self):
            return np.array(answer, np.int64)

    trials = Table(PATH, Match, memory=2).on_stream
    with pytest.raises(Foul, match=message):
        trials.play(TrialId(0, "test", 0), lambda announced, _: Wrong(Match(), announced))
