from collections import Counter

import networkx as nx
import numpy as np
import pytest

from arena.adversaries.bomb import Bomb
from arena.adversaries.decoy_hubs import DecoyHubs
from arena.adversaries.graph_file import GraphFile
from arena.adversaries.middle_first import MiddleFirst
from arena.adversaries.misplace import Misplace
from arena.adversaries.sparring import Sparring
from arena.adversaries.triangular import Triangular
from arena.algorithms.edge_hoarder import Hoarder
from arena.algorithms.match import Match
from arena.core.brief import Brief
from arena.core.rules import memory_limit
from arena.referee.given_rules import make_rules
from tests.support import Table, frozen, streams_of

RULES = make_rules("streaming-matching")


def _frozen(adversary):
    return [frozen(stream, RULES) for stream in streams_of(adversary, RULES.game)]


def _script(stream):
    """The edges as written, with a - before the noise."""
    names = ("".join(sorted(str(stream.names[end]) for end in edge)) for edge in stream.content)
    return " ".join("-" * (not good) + name for name, good in zip(names, stream.good, strict=True))


@pytest.mark.parametrize(
    ("adversary", "script"),
    [
        (MiddleFirst(paths=2), "-b0c0 -b1c1 a0b0 a1b1 c0d0 c1d1"),
        (Bomb(core=2), "-b0c0 -b0c1 -b1c0 -b1c1 a0b0 a1b1 c0d0 c1d1"),
        (Triangular(size=3), "-u0v2 -u0v1 -u1v2 u0v0 u1v1 u2v2"),
        (DecoyHubs(paths=1), "-b0c0 -b0hub0 -b0hub1 -c0hub2 -c0hub3 a0b0 c0d0"),
    ],
)
def test_the_smallest_streams_edge_for_edge(adversary, script):
    assert [_script(stream) for stream in _frozen(adversary)] == [script]


def test_misplace_puts_the_good_edges_in_one_hundredth():
    spans = [np.flatnonzero(s.good)[[0, -1]] / len(s) for s in _frozen(Misplace(core=200))]
    assert np.array(spans) == pytest.approx(
        np.array([[0, 1], [99, 100], [49.5, 50.5]]) / 100, abs=2e-4
    )


def test_every_decoy_hub_serves_one_group_and_every_middle_vertex_has_two():
    (stream,) = _frozen(DecoyHubs(paths=198))
    spokes = [sorted(stream.names[end] for end in edge) for edge in stream.content]
    spokes = [(end, hub) for end, hub in spokes if hub.startswith("hub")]
    assert set(Counter(hub for _, hub in spokes).values()) == {9}
    assert list(Counter(end for end, _ in spokes).values()) == [2] * (2 * 198)


@pytest.mark.parametrize(
    "adversary", [Bomb(core=150), Bomb(core=40), DecoyHubs(paths=198), Misplace(core=200)]
)
def test_the_noise_overflows_the_memory_and_hands_over_no_large_matching(adversary):
    stream = _frozen(adversary)[0]
    noise = stream.content[~stream.good]
    assert len(noise) > memory_limit(RULES, stream.vertices)
    graph = nx.Graph(noise.tolist())
    left = {v for v in graph if stream.names[v][0] == "b"}
    left |= {v for v in graph if stream.names[v][0] == "h" and left.isdisjoint(graph[v])}
    assert len(nx.bipartite.maximum_matching(graph, left)) / 2 <= 0.62 * stream.opt


class _Sparring:
    def __init__(self, algorithm):
        self.algorithm, self.ratios = algorithm, []

    def __call__(self, question, stream):
        self.ratios.append(Table(stream, self.algorithm).play().ratio)
        return self.ratios[-1]


def test_sparring_offers_the_hardest_stream_that_it_tried():
    digests = set()
    for algorithm in (Match, Hoarder):
        access = _Sparring(algorithm)
        (stream,) = Sparring(paths=90).streams(Brief(RULES, np.random.default_rng(0), access))
        table = Table(stream, algorithm)
        assert table.play().ratio == min(access.ratios) < 0.6
        digests.add(table.stream.digest)
    assert len(digests) == 2


@pytest.mark.parametrize(
    ("parameters", "script"),
    [
        ({}, "-bc -bd ab cd"),
        ({"noise": "last"}, "ab cd -bc -bd"),
        ({"noise": "spread"}, "-bc ab -bd cd"),
        ({"good": "all"}, "ab bc cd bd"),
    ],
)
def test_graph_file_places_its_noise(tmp_path, parameters, script):
    path = tmp_path / "graph.txt"
    path.write_text("a b\nb c\nc d\nb d\n")
    assert [_script(stream) for stream in _frozen(GraphFile(path=path, **parameters))] == [script]


def test_graph_file_on_a_real_graph(public_data):
    (stream,) = _frozen(GraphFile(path=public_data / "graphs" / "CA-GrQc.txt"))
    assert stream.opt == stream.good.sum() == 2329
