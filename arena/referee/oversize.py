"""Streams that declare far more vertices or arrivals than they use.

That costs an adversary nothing, so it must not cost an honest algorithm its score either.
"""

from collections import deque
from dataclasses import replace

import numpy as np

from arena.core.context import Context
from arena.core.frozen import Frozen

_CONTAINERS = list, tuple, set, dict, deque
_SLOTS_FOR_AN_OBJECT = 32


def is_oversized(stream: Frozen, longest: int = 0) -> bool:
    """Beside a longer stream, it may declare that one's size so as to look like it."""
    return max(stream.vertices, stream.horizon) > 10_000 + 10 * max(len(stream), longest)


def trimmed(stream: Frozen) -> Frozen:
    """It keeps its digest, and so its orders."""
    return replace(stream, horizon=len(stream), vertices=min(stream.vertices, 2 * len(stream)))


def allocated(value: object, depth: int = 4) -> int:
    """About how many slots an algorithm's tables have. Unlike time, it is the same in each run."""
    if isinstance(value, np.ndarray | bytearray):
        return (value.nbytes if isinstance(value, np.ndarray) else len(value)) // 16
    if not depth or isinstance(value, Context | type):
        return 0
    if isinstance(value, _CONTAINERS):
        items = value.values() if isinstance(value, dict) else value
        if len(items) < 16:
            return sum(allocated(item, depth - 1) for item in items)
        first = next(iter(items))
        each = _SLOTS_FOR_AN_OBJECT if isinstance(first, _CONTAINERS) else 1
        return len(items) * (each + allocated(first, depth - 1))
    return sum(allocated(part, depth - 1) for part in getattr(value, "__dict__", {}).values())
