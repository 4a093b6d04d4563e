"""The referee's value oracle. It answers only about elements that the algorithm may touch."""

from collections.abc import Callable, Iterable
from numbers import Integral
from time import perf_counter
from typing import Any, NamedTuple

import numpy as np

from arena.core.arrays import Floats, Ints, grown
from arena.core.ledger import QUERIES, RECALL
from arena.core.memory import Memory, ledger_of
from arena.problems.submodular.functions.data import COVERAGE, TABLE, FunctionData
from arena.problems.submodular.oracle.rows import Rows, from_scratch
from arena.problems.submodular.oracle.solutions import Solutions, rebuild_states

STATE_BUDGET = 2**25
"""Numbers in all the solutions' states together."""

_SECONDS_TO_ASK = 2e-6
"""What a query costs the algorithm, whatever its size, so that an endless loop of them ends."""

_NO_INTS, _NO_FLOATS = np.zeros(0, np.int64), np.zeros(0)
_NO_ROWS = Rows(COVERAGE, _NO_INTS, _NO_INTS, np.zeros(0, np.int32), _NO_FLOATS, _NO_FLOATS)


class Elements(NamedTuple):
    """Consecutive arrivals: where their rows lie in the function's data, and their values."""

    function: FunctionData
    begins: Ints
    ends: Ints
    singletons: Floats


class Oracle:
    def __init__(self, memory: Memory, k: int, refund: Callable[[float], None]) -> None:
        self._memory = memory
        self._refund = refund
        self._recall = bool(ledger_of(memory).tally[RECALL])
        slots = np.zeros((0, k), np.int32), np.zeros(0, np.int32), _NO_FLOATS, np.zeros((1, 1))
        self._solutions = Solutions(ledger_of(memory), _NO_ROWS, _NO_FLOATS, *slots)

    def value(self, elements: Iterable[int]) -> float:
        """f(elements)."""
        return self._query(elements, None)

    def gain(self, e: int, elements: Iterable[int]) -> float:
        """f(elements + e) − f(elements)."""
        return self._query(elements, (e,))

    def _query(self, elements: Iterable[int], newcomer: tuple[int] | None) -> float:
        began, solutions = perf_counter(), self._solutions
        if not hasattr(elements, "__iter__"):
            raise TypeError(
                f"value(elements) and gain(e, elements) need a collection, not {elements!r}"
            )
        members = dict.fromkeys(elements)
        for element in (*members, *(newcomer or ())):
            self._check_access(element)
        solutions.ledger.tally[QUERIES] += 1
        e = int(newcomer[0]) if newcomer else -1
        answer = 0.0
        if e not in members:
            positions = np.array(sorted(members), np.int32)
            answer = from_scratch(solutions.rows, solutions.state, positions, e)
        self._refund(perf_counter() - began - _SECONDS_TO_ASK)
        return answer

    def _check_access(self, e: Any) -> None:
        memory = self._memory
        if type(e) is not int and not isinstance(e, Integral):
            memory._foul(f"queried {e!r}, which is not an element")
        if self._recall:
            if not 0 <= int(e) <= memory._now:
                memory._foul(f"queried the element {e}, which has not arrived")
        elif e != memory._current and e not in memory._positions:
            memory._foul(f"queried the element {e}, which is neither held nor current")


def reveal(oracle: Oracle, first: int, elements: Elements) -> None:
    """The referee hands over the rows of the next arrivals."""

    def appended(known: Any, more: Any) -> Any:
        if first == 0:
            return more
        known = grown(known, first + len(more))
        known[first : first + len(more)] = more
        return known

    old, function = oracle._solutions, elements.function
    begins, ends = (
        appended(old.rows.begins, elements.begins),
        appended(old.rows.ends, elements.ends),
    )
    oracle._solutions = old._replace(
        ledger=ledger_of(oracle._memory),
        rows=Rows(function.kind, begins, ends, function.columns, function.values, function.weights),
        singletons=appended(old.singletons, elements.singletons),
    )
    solutions_of(oracle, 0)


def solutions_of(oracle: Oracle, slots: int) -> Solutions:
    """The compiled form, with at least this many slots. It may be replaced between batches."""
    old = oracle._solutions
    width = 1 if old.rows.kind == TABLE else len(old.rows.weights)
    if slots > len(old.sizes) or width > len(old.state):
        sizes, width = grown(old.sizes, slots), max(width, len(old.state))
        # An odd stride keeps one slot's column from crowding into a few cache sets.
        state = np.zeros((width, (min(len(sizes), STATE_BUDGET // width) + 1) | 1))
        members, values = grown(old.members, slots), grown(old.values, slots)
        oracle._solutions = old._replace(members=members, sizes=sizes, values=values, state=state)
        if old.sizes.any():
            rebuild_states(oracle._solutions)
    return oracle._solutions
