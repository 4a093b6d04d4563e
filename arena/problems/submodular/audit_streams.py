"""The streams on which an algorithm is audited. They are the same every time."""

import numpy as np

from arena.core.rules import DEFAULT_ELEMENT_MEMORY
from arena.core.streams import Stream, append_mixed
from arena.problems.base.problem import AuditStreams
from arena.problems.submodular.functions.definitions import Coverage
from arena.problems.submodular.stream import ElementStream


def _random_sets(length: int, kinds: int, good: int) -> ElementStream:
    """Copies of a few kinds of weighted set. The good ones are spread over the last half."""
    rng = np.random.default_rng(kinds)
    shapes = [rng.choice(60, rng.integers(1, 9), replace=False).tolist() for _ in range(kinds)]
    weights = dict(enumerate(rng.integers(1, 10, 60).tolist()))
    stream = ElementStream(Coverage({e: shapes[e % kinds] for e in range(length)}, weights))
    is_good = np.zeros(length, np.bool_)
    is_good[np.linspace(length // 2, length - 1, good).astype(int)] = True
    append_mixed(stream, range(length), is_good)
    return stream


def _sets(k: int) -> list[Stream]:
    return [_random_sets(150, 150, k + 3), _random_sets(DEFAULT_ELEMENT_MEMORY + 200, 40, k)]


AUDIT_STREAMS = AuditStreams(_sets, lambda length: _random_sets(length, 6, 4), 3000)
