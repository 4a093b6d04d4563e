"""Measuring what a streaming algorithm remembers outside the referee's memory."""

import gc
import sys
from types import FunctionType, ModuleType

import numpy as np

from arena.core.frozen import Frozen
from arena.core.memory import Memory
from arena.core.rules import Rules
from arena.execution.entry import Entry
from arena.execution.failures import Failed
from arena.execution.host.link import Link
from arena.problems.submodular.oracle.oracle import Oracle
from arena.problems.submodular.oracle.solution import Solution
from arena.referee.host.calls import LoadedAlgorithm, entrants
from arena.referee.trial import TrialId


def measure(link: Link, entry: Entry, rules: Rules, seed: int, stream: Frozen) -> tuple[int, int]:
    """In a host: the bytes of private state just before the stream ends, and the elements held."""
    with entrants(link, entry.source, rules) as classes:
        loaded = LoadedAlgorithm(link, entry, rules, classes)
        on_stream = loaded.trials_on(stream, seed=seed)
        trace, failure = loaded.record(on_stream, TrialId(0, "audit", 0), len(stream) - 1)
        if failure:
            raise Failed(failure)
        kept, dropped = trace.moves.sum(axis=0).tolist()
        algorithm = loaded.latest
        own_module = None if entry.trusted else type(algorithm).__module__
        return _reachable_bytes(algorithm, own_module), kept - dropped


def _reachable_bytes(root: object, own_module: str | None) -> int:
    """It follows the entry's own classes and functions, and through those its globals."""
    seen, waiting, total = {id(root)}, [root], 0
    while waiting:
        value = waiting.pop()
        is_foreign = isinstance(value, type | FunctionType) and value.__module__ != own_module
        if is_foreign or isinstance(value, ModuleType | Memory | Oracle):
            continue
        if isinstance(value, Solution):  # Its state is the oracle's, and its members are its own.
            value = list(value)
        total += sys.getsizeof(value)
        for part in _parts(value):
            if id(part) not in seen:
                seen.add(id(part))
                waiting.append(part)
    return total


def _parts(value: object) -> list[object]:
    if isinstance(value, np.ndarray):  # The garbage collector does not look inside an array.
        return [value.base, *(value.flat if value.dtype == object else ())]
    return gc.get_referents(value)
