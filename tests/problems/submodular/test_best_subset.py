from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from arena.core.errors import IllegalStream
from arena.problems.submodular.functions.data import COVERAGE, FACILITY, TABLE, FunctionData
from arena.problems.submodular.optimum.best_subset import best_subset, greedy_subset

AMOUNTS = {
    "equal": lambda rng, size: np.ones(size),
    "whole": lambda rng, size: rng.integers(0, 6, size).astype(float),
    "real": lambda rng, size: rng.random(size),
    "far apart": lambda rng, size: 10 ** rng.uniform(-12, 12, size),
    "nearly tied": lambda rng, size: 1 + 1e-7 * rng.random(size),
}
KINDS = ["coverage", "probabilistic", "improbable", "facility", "table"]
seeds = st.integers(0, 2**32)


def from_matrix(kind, matrix, weights=None):
    matrix = np.asarray(matrix, dtype=float)
    rows, columns = np.nonzero(matrix)
    starts = np.searchsorted(rows, np.arange(len(matrix) + 1))
    weights = np.ones(matrix.shape[1]) if weights is None else weights
    return FunctionData(kind, starts, columns.astype(np.int32), matrix[rows, columns], weights)


def from_sets(sets):
    starts = np.cumsum([0, *map(len, sets)])
    items = np.array([item for members in sets for item in members], dtype=np.int32)
    return FunctionData(COVERAGE, starts, items, np.ones(len(items)), np.ones(items.max() + 1))


def random_matrix(kind, amounts, rng, elements, scale=1.0):
    """The arguments of `from_matrix`. Rows are of like size, so that greedy often goes wrong."""
    shape = (elements, rng.integers(6, 24))
    present = rng.random(shape).argsort(axis=1) < rng.integers(2, 7)
    if kind == "facility":
        matrix = present * AMOUNTS[amounts](rng, shape) * scale
    elif kind == "probabilistic":
        matrix = present * rng.choice([0.3, 0.5, 0.9, 1.0], shape)
    elif kind == "improbable":
        matrix = present * rng.random(shape) * 1e-20
    else:
        matrix = present * 1.0
    matrix[0], matrix[1] = matrix[-1], 0
    if kind == "facility":
        return FACILITY, matrix, np.ones(shape[1])
    return COVERAGE, matrix, AMOUNTS[amounts](rng, shape[1]) * scale


def random_function(kind, amounts, rng, elements, scale=1.0):
    family, matrix, weights = random_matrix(kind, amounts, rng, elements, scale)
    if kind != "table":
        return from_matrix(family, matrix, weights)
    members = np.arange(2**elements)[:, None] >> np.arange(elements) & 1
    table = np.sqrt((members @ matrix > 0) @ weights)
    return from_matrix(TABLE, 2 ** np.arange(elements)[:, None], table)


def best_value(function, k, candidates=None):
    """The value of the answer, once it is checked to be at most k candidates."""
    candidates = np.arange(function.elements) if candidates is None else candidates
    best = best_subset(function, candidates, k, seconds=600).tolist()
    assert len(best) <= k
    assert best == sorted(set(best) & set(candidates.tolist()))
    return function.value(best)


@pytest.mark.parametrize("kind", KINDS)
@given(st.sampled_from(list(AMOUNTS)), st.sampled_from([1e-9, 1, 1e9]), st.integers(1, 5), seeds)
def test_agrees_with_brute_force(kind, amounts, scale, k, seed):
    rng = np.random.default_rng(seed)
    function = random_function(kind, amounts, rng, 11, scale)
    candidates = rng.permutation(11)[:9]
    expected = max(map(function.value, combinations(candidates, k)))
    assert best_value(function, k, candidates) == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize("kind", ["coverage", "probabilistic", "facility"])
@given(st.sampled_from(list(AMOUNTS)), st.sampled_from([1e-9, 1, 1e9]), seeds)
def test_deeper_searches_agree_with_brute_force(kind, amounts, scale, seed):
    family, matrix, weights = random_matrix(kind, amounts, np.random.default_rng(seed), 22, scale)
    rows = matrix[np.array(list(combinations(range(22), 4)))]
    levels = rows.max(axis=1) if family == FACILITY else 1 - (1 - rows).prod(axis=1)
    found = best_value(from_matrix(family, matrix, weights), 4)
    assert found == pytest.approx((levels * weights).sum(axis=1).max(), rel=1e-9, abs=0)


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_beats_greedy_by_a_hair(scale):
    matrix = [[0, 1, 1, 0], [1, 1, 0, 0], [0, 0, 1, 1]]
    function = from_matrix(COVERAGE, matrix, scale * np.array([1e-8, 1, 1, 1e-8]))
    assert greedy_subset(function, np.arange(3), 2).tolist() == [0, 1]
    assert best_subset(function, np.arange(3), 2, 600).tolist() == [1, 2]


def test_twins_are_not_tried_in_every_combination():
    function = from_matrix(COVERAGE, np.tile([[0.5, 0], [0, 0.5]], (1000, 1)))
    assert best_value(function, 6) == pytest.approx(1.75)


def test_few_candidates_need_no_time():
    function = from_sets([[0], [1], [2]])
    assert best_subset(function, np.array([2, 0, 2]), 2, seconds=0).tolist() == [0, 2]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("candidates", "k"), [(0, 3), (5, 0)])
def test_nothing_to_choose(kind, candidates, k):
    function = random_function(kind, "real", np.random.default_rng(0), 5)
    assert best_subset(function, np.arange(candidates), k, 600).tolist() == []
    assert greedy_subset(function, np.arange(candidates), k).tolist() == []


@pytest.mark.parametrize("kind", [COVERAGE, FACILITY])
def test_worthless_elements(kind):
    assert best_value(from_matrix(kind, np.zeros((5, 3))), 2) == 0


def test_an_unproven_answer_is_never_returned():
    function = from_matrix(FACILITY, np.random.default_rng(0).random((300, 300)))
    with pytest.raises(IllegalStream, match=r"best 20 of 300 elements .* within 0\.05 s"):
        best_subset(function, np.arange(300), 20, seconds=0.05)


@pytest.mark.parametrize("kind", ["coverage", "facility", "table"])
@given(st.sampled_from(["equal", "whole"]), st.integers(1, 10), seeds)
def test_greedy_takes_the_earliest_highest_gain(kind, amounts, k, seed):
    rng = np.random.default_rng(seed)
    function = random_function(kind, amounts, rng, 10)
    candidates = rng.permutation(10)[:8]
    expected = []
    while len(expected) < min(k, 8):
        rest = [element for element in candidates if element not in expected]
        expected.append(max(rest, key=lambda element: function.value([*expected, element])))
    assert greedy_subset(function, candidates, k).tolist() == expected


def test_greedy_discounts_what_is_probably_covered():
    function = from_matrix(COVERAGE, [[0.8, 0], [0.9, 0], [0, 0.1], [0, 0.05]])
    assert greedy_subset(function, np.arange(4), 3).tolist() == [1, 2, 0]


def test_mushroom(public_data):
    sets = np.loadtxt(public_data / "sets" / "mushroom.dat", dtype=int)
    assert best_value(from_sets(sets), 4) == 68


@pytest.mark.parametrize(("k", "expected"), [(4, 39), (10, 84)])
def test_or_library(public_data, k, expected):
    numbers = map(int, (public_data / "sets" / "scp41.txt").read_text().split())
    matrix = np.zeros((next(numbers), next(numbers))).T
    for _cost in matrix:
        next(numbers)
    for item in range(matrix.shape[1]):
        matrix[[next(numbers) - 1 for _ in range(next(numbers))], item] = 1
    assert best_value(from_matrix(COVERAGE, matrix), k) == expected


@pytest.mark.parametrize(("k", "expected"), [(4, 230), (50, 1333)])
def test_closed_neighbourhoods(public_data, k, expected):
    """The expected values are the optima of an integer program (HiGHS)."""
    neighbourhoods = {}
    for u, v in np.loadtxt(public_data / "graphs" / "CA-GrQc.txt", dtype=int).tolist():
        neighbourhoods.setdefault(u, {u}).add(v)
    assert best_value(from_sets(neighbourhoods.values()), k) == expected
