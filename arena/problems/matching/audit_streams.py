"""The streams on which an algorithm is audited. They are the same every time."""

from collections.abc import Iterable
from itertools import product

import numpy as np

from arena.core.streams import Stream, append_mixed
from arena.problems.base.problem import AuditStreams
from arena.problems.matching.stream import EdgeStream


def _random_graph(vertices: int, edges: int, good_share: float) -> EdgeStream:
    rng = np.random.default_rng(vertices)
    pairs = rng.permutation(np.column_stack(np.triu_indices(vertices, 1)))[:edges]
    stream = EdgeStream(vertices)
    append_mixed(stream, pairs, rng.random(edges) < good_share)
    return stream


def _paths(count: int, middles: Iterable[tuple[int, int]]) -> EdgeStream:
    stream = EdgeStream()
    stream.inject((f"b{i}", f"c{j}") for i, j in middles)
    stream.good((f"{x}{i}", f"{y}{i}") for x, y in ("ab", "cd") for i in range(count))
    return stream


def _graphs(k: int) -> list[Stream]:
    sparse, dense = ((i, i) for i in range(30)), product(range(44), range(44))
    return [_random_graph(120, 240, good_share=0.5), _paths(30, sparse), _paths(44, dense)]


AUDIT_STREAMS = AuditStreams(_graphs, lambda length: _random_graph(400, length, 0.5), 7000)
