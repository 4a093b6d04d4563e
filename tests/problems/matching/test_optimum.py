from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import arena
from arena.problems.matching import optimum
from arena.problems.matching.optimum import matching_indices


def as_edges(pairs):
    return np.array(list(pairs), dtype=np.int64).reshape(-1, 2)


def matching_size(edges, vertices):
    """The size of the answer, once it is checked to be a matching."""
    chosen = matching_indices(edges, vertices)
    assert (np.diff(chosen) > 0).all()
    assert len(np.unique(edges[chosen])) == 2 * len(chosen)
    return len(chosen)


def brute_force(pairs):
    if not pairs:
        return 0
    first, *rest = pairs
    disjoint = [pair for pair in rest if not set(pair) & set(first)]
    return max(brute_force(rest), 1 + brute_force(disjoint))


def scrambled(edges, vertices, rng):
    return rng.permutation(vertices)[rng.permuted(rng.permutation(edges), axis=1)]


def nested_blossoms(ears, rng):
    """Odd paths glued on by both ends, and one pendant vertex: there is a perfect matching."""
    pairs, vertices = [], 1
    for _ in range(ears):
        start, end = rng.integers(max(0, vertices - 6), vertices, size=2)
        inside = range(vertices, vertices + 2 * rng.integers(1, 3))
        pairs += zip([start, *inside], [*inside, end], strict=True)
        vertices = inside.stop
    return as_edges([*pairs, (rng.integers(vertices), vertices)]), vertices + 1


@pytest.fixture(params=["greedy start", "empty start"])
def _any_start(request, monkeypatch):
    """The greedy start solves most small graphs alone, which would leave the blossoms untested."""
    if request.param == "empty start":
        monkeypatch.setattr(optimum, "_match_greedily", lambda *_: None)


@pytest.mark.usefixtures("_any_start")
class TestSize:
    @given(st.lists(st.sampled_from(list(combinations(range(9), 2))), unique=True, max_size=18))
    def test_agrees_with_brute_force(self, pairs):
        assert matching_size(as_edges(pairs), 9) == brute_force(pairs)

    @given(st.integers(2, 80), st.floats(1, 5), st.integers(0, 2**32))
    def test_agrees_with_networkx(self, vertices, degree, seed):
        graph = nx.gnm_random_graph(vertices, int(vertices * degree / 2), seed=seed)
        expected = len(nx.max_weight_matching(graph, maxcardinality=True))
        assert matching_size(as_edges(graph.edges), vertices) == expected

    @given(st.integers(1, 300), st.integers(0, 2**32))
    def test_nested_blossoms(self, ears, seed):
        rng = np.random.default_rng(seed)
        edges, vertices = nested_blossoms(ears, rng)
        assert matching_size(scrambled(edges, vertices, rng), vertices) == vertices // 2

    def test_blossoms_nested_too_deep_for_recursion(self):
        rng = np.random.default_rng(0)
        edges, vertices = nested_blossoms(20_000, rng)
        assert matching_size(scrambled(edges, vertices, rng), vertices) == vertices // 2

    @pytest.mark.parametrize(
        ("graph", "expected"),
        [
            (nx.path_graph(5001), 2500),
            (nx.cycle_graph(5001), 2500),
            (nx.grid_2d_graph(41, 41), 840),
            (nx.complete_graph(51), 25),
            (nx.star_graph(50), 1),
            (nx.petersen_graph(), 5),
            (nx.Graph((i, 100 + j) for i in range(100) for j in range(i, 100)), 100),
        ],
        ids=["path", "odd cycle", "grid", "clique", "star", "Petersen", "triangular"],
    )
    def test_known_graphs(self, graph, expected):
        edges = as_edges(nx.convert_node_labels_to_integers(graph).edges)
        edges = scrambled(edges, len(graph), np.random.default_rng(0))
        assert matching_size(edges, len(graph)) == expected


@pytest.mark.parametrize("vertices", [0, 5])
def test_no_edges(vertices):
    assert matching_size(as_edges([]), vertices) == 0


def test_unused_vertices_cost_nothing():
    assert matching_size(as_edges([(0, 1)]), 10**12) == 1


def test_the_answer_does_not_depend_on_the_array_layout():
    edges = as_edges(nx.gnm_random_graph(60, 120, seed=0).edges)
    narrow, frozen = edges.astype(np.int32), edges.astype(np.int32)
    frozen.flags.writeable = False
    for layout in (narrow, frozen, np.asfortranarray(edges)):
        assert matching_indices(layout, 60).tolist() == matching_indices(edges, 60).tolist()
    assert narrow.flags.writeable


@pytest.mark.parametrize("pair", [(0, 3), (-1, 2)])
def test_a_vertex_out_of_range_is_refused(pair):
    with pytest.raises(ValueError, match="not 0 to 2"):
        matching_indices(as_edges([pair]), 3)


def test_collaboration_network(public_data):
    pairs = np.loadtxt(public_data / "graphs" / "CA-GrQc.txt", dtype=np.int64)
    edges = pairs[pairs[:, 0] < pairs[:, 1]]
    assert matching_size(edges, edges.max() + 1) == 2329


@given(st.lists(st.tuples(*[st.sampled_from([*"abcdef", 1, 2, (3, 4), None])] * 2), max_size=25))
def test_the_public_solver_takes_any_pairs_with_loops_and_repeats(edges):
    graph = nx.Graph((repr(u), repr(v)) for u, v in edges if u != v)
    matching = arena.maximum_matching(iter(edges))

    assert len(matching) == len(nx.max_weight_matching(graph))
    assert set(matching) <= set(edges)
    assert len({end for edge in matching for end in edge}) == 2 * len(matching)


def test_the_public_solver_takes_graphs_and_arrays():
    assert len(arena.maximum_matching(nx.petersen_graph())) == 5
    assert arena.maximum_matching(np.array([[7, 9], [9, 8], [8, 5]])) == [(7, 9), (8, 5)]
