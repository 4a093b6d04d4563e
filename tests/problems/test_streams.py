import itertools
import math

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from arena import Coverage, EdgeStream, ElementStream, FacilityLocation, Tabulated
from arena.core.errors import IllegalStream
from arena.core.rules import RULES_IN_FORCE, Rules
from arena.core.streams import draft_of
from arena.referee.given_rules import make_rules
from tests.support import edge_stream, element_stream, frozen

MATCHING, SUBMODULAR = make_rules("online-matching"), make_rules("streaming-submodular")


def written(edges):
    stream = EdgeStream()
    stream.good(edges)
    return frozen(stream, MATCHING)


def value(function, names):
    stream = ElementStream(function)
    stream.good(names)
    return draft_of(stream).content.value(range(len(names)))


def test_every_form_of_edges_gives_the_same_stream():
    pairs = [(10, 7), (7, -3), (-3, 10**12)]
    forms = pairs, np.array(pairs), iter(map(list, pairs)), nx.Graph(pairs)
    streams = [written(form) for form in (*forms, [("a", "b"), ("b", "c"), ("c", "d")])]
    assert len({stream.digest for stream in streams}) == 1
    assert (streams[1].opt, streams[1].vertices) == (2, 4)
    assert list(streams[1].names) == [10, 7, -3, 10**12]


def test_an_integer_is_one_vertex_in_an_array_and_in_a_pair():
    stream = EdgeStream()
    stream.good(np.array([[5, 6]]))
    stream.good([(6, "x")])
    assert frozen(stream, MATCHING).opt == 1


def test_a_set_is_put_in_a_canonical_order():
    edges = {frozenset("dc"), frozenset("ba"), frozenset("cb")}
    assert list(written(edges).names) == list("abcd")


def test_a_draft_is_not_reached_by_later_changes():
    stream, edges = EdgeStream(), np.array([[0, 1]])
    stream.good(edges)
    edges[0, 1] = 0
    draft = draft_of(stream)
    stream.good([(2, 3)])
    assert draft.content.tolist() == [[0, 1]]


def test_opt_leaves_out_the_noise():
    assert frozen(edge_stream("ab", "bc", "ca", "-de", "-fg"), MATCHING).opt == 1


@pytest.mark.parametrize(
    ("stream", "cause"),
    [
        (edge_stream("ab", "-cc"), r"\(c, c\) at position 1 is a loop"),
        (edge_stream("ab", "cd", "-ba"), r"\(a, b\) at position 0 is repeated at position 2"),
        (edge_stream("-ab"), "no good edge"),
        (edge_stream(), "no good edge"),
        (edge_stream("ab", "cd", vertices=3), "vertices=3 is less than the 4"),
        (edge_stream("ab", "cd", horizon=1), "horizon=1 is less than the length"),
        (edge_stream("ab", vertices=10**12), "rule max_vertices"),
        (edge_stream("ab", horizon=10**12), "rule max_length"),
    ],
)
def test_an_illegal_graph_is_refused(stream, cause):
    with pytest.raises(IllegalStream, match=cause):
        frozen(stream, MATCHING)


@pytest.mark.parametrize(
    ("write", "cause"),
    [
        (lambda: EdgeStream().good(("a1", "b1")), "A single edge goes in a list"),
        (lambda: EdgeStream().good((1, 2)), "A single edge goes in a list"),
        (lambda: EdgeStream().good([(1, 2, 3)]), "pair of hashable names"),
        (lambda: EdgeStream().good([([], 2)]), "pair of hashable names"),
        (lambda: EdgeStream().good(np.zeros((2, 3), int)), r"shape \(m, 2\)"),
        (lambda: EdgeStream([(1, 2)]), "vertices= takes a whole number"),
        (lambda: EdgeStream().inject([(1, 2)], times=[0.1, 0.2]), "one time for each"),
        (lambda: EdgeStream().inject([(1, 2)], times=math.nan), r"lies in \[0, 1\]"),
        (lambda: ElementStream(len), "Wrap a Python function in Tabulated"),
        (lambda: element_stream(Coverage({"a": [1]}), "a", "-a"), "'a' is repeated"),
        (lambda: element_stream(Coverage({"a": [1]}), "b"), "'b' is not an element"),
        (lambda: Coverage({"a": "item"}), "needs a collection of items"),
        (lambda: Coverage({"a": {1: 1.5}}), "probability of 'a' is 1.5, above 1"),
        (lambda: Coverage({"a": [], "b": {1: -0.1}}), "probability of 'b' is negative"),
        (lambda: Coverage({"a": {1: math.nan}}), "is NaN"),
        (lambda: Coverage({"a": ["x"]}, {"x": -1}), "weight of item 'x' is negative"),
        (lambda: Coverage({"a": ["x"]}, {"x": math.inf}), "is infinite"),
        (lambda: Coverage({"a": ["x", "y"]}, {"x": 1}), "no weight for the item 'y'"),
        (lambda: FacilityLocation([[1, 0], [0, -2]]), "similarity of 1 is negative"),
        (lambda: FacilityLocation([[1, math.nan]]), "is NaN"),
        (lambda: FacilityLocation([[1], [1, 2]]), "rows of equal length"),
        (lambda: Tabulated(range(17), len), "at most 16"),
        (lambda: Tabulated("ab", lambda s: None), "is None, not a finite number"),
        (lambda: Tabulated("ab", lambda s: math.inf if s else 0), "is infinite"),
        (lambda: Tabulated("ab", lambda s: -len(s)), "is negative"),
        (lambda: Tabulated("ab", lambda s: len(s) % 2), r"not monotone: f\({'a', 'b'}\) = 0"),
        (lambda: Tabulated("ab", lambda s: len(s) ** 2), r"not submodular: f\({'a', 'b'}\)"),
        (lambda: Tabulated("ab", lambda s: 1e-12 * len(s) ** 2), "not submodular"),
    ],
)
def test_bad_input_is_refused_with_the_cause(write, cause):
    with pytest.raises(IllegalStream, match=cause):
        write()


@pytest.mark.parametrize(("weight", "cause"), [(0, "worth nothing"), (1e-310, "too small")])
def test_opt_must_be_positive(weight, cause):
    with pytest.raises(IllegalStream, match=cause):
        frozen(element_stream(Coverage({"a": [1]}, {1: weight}), "a"), SUBMODULAR)


def test_data_changed_after_its_check_is_checked_again():
    function = Coverage({"a": [1]})
    function._data.values[0] = 7
    with pytest.raises(IllegalStream, match="above 1"):
        frozen(element_stream(function, "a"), SUBMODULAR)


@pytest.mark.parametrize(
    ("rule", "write"),
    [
        ("max_length", lambda: EdgeStream().good((0, i) for i in itertools.count(1))),
        ("max_vertices", lambda: EdgeStream().good((0, i) for i in itertools.count(1))),
        ("max_function", lambda: Coverage({"a": itertools.count()})),
        ("max_function", lambda: FacilityLocation(np.ones((11, 10)))),
    ],
)
def test_a_cap_ends_an_endless_stream(rule, write):
    token = RULES_IN_FORCE.set(Rules("online-matching", **{rule: 100}))
    try:
        with pytest.raises(IllegalStream, match=f"past the cap of 100 \\(rule {rule}\\)"):
            write()
    finally:
        RULES_IN_FORCE.reset(token)


def test_functions_have_the_values_of_their_definitions():
    coverage = Coverage({"a": {1: 0.5, 2: 1}, "b": {1: 0.5}, "c": [3]}, {1: 8, 2: 1, 3: 100})
    assert value(coverage, ["b", "a"]) == pytest.approx(8 * 0.75 + 1)
    assert value(Coverage({"a": {1: 1e-30}}), ["a"]) == pytest.approx(1e-30, rel=1e-12, abs=0)
    assert value(FacilityLocation([[1, 5, 0], [2, 3, 0], [9, 9, 9]]), [1, 0]) == 7
    assert value(FacilityLocation(pd.DataFrame([[1], [2]], index=[1, 0])), [0]) == 2
    shifted = Tabulated("abc", lambda s: 10 + min(3, sum("abc".index(e) + 1 for e in s)))
    assert [value(shifted, list(names)) for names in ("a", "b", "cb")] == [1, 2, 3]
