"""A kernel's oracle: many partial solutions, each in a numbered slot.

A solution holds its members in the algorithm's memory, so a query on it is always legal.
"""

from typing import NamedTuple

from arena.algorithms.kernels.ledger import QUERIES, Ledger, hold, release
from arena.core.arrays import Floats, Ints
from arena.core.compiled import inlined, routine, step
from arena.problems.submodular.oracle.rows import (
    Rows,
    add_to,
    erase,
    from_scratch,
    gain_on,
    gains_on_slots,
)


class Solutions(NamedTuple):
    ledger: Ledger
    rows: Rows
    singletons: Floats
    members: Ints
    sizes: Ints
    values: Floats
    state: Floats
    """On a function with very many columns, the later slots have no state of their own."""


@inlined
def singleton(solutions: Solutions, e: int) -> float:
    """f({e})."""
    solutions.ledger.tally[QUERIES] += 1
    return float(solutions.singletons[e])


@inlined
def gain(solutions: Solutions, slot: int, e: int) -> float:
    """f(e | the solution in the slot)."""
    solutions.ledger.tally[QUERIES] += 1
    if contains(solutions, slot, e):
        return 0.0
    return _gain(solutions, slot, e)


@routine
def gains_on_all(solutions: Solutions, first: int, stop: int, e: int, gains: Floats) -> None:
    """Sets `gains[slot]` to one element's gain, for every slot from `first` up to `stop`."""
    solutions.ledger.tally[QUERIES] += stop - first
    stateless = max(first, min(stop, solutions.state.shape[1] - 1))
    gains_on_slots(solutions.rows, solutions.state, first, e, gains[first:stateless])
    for slot in range(stateless, stop):
        gains[slot] = _gain(solutions, slot, e)
    if solutions.ledger.holders[e] > 0:
        for slot in range(first, stop):
            if contains(solutions, slot, e):
                gains[slot] = 0.0


@routine
def add(solutions: Solutions, slot: int, e: int) -> bool:
    """Adds an element to a solution of fewer than k, unless memory is full."""
    if contains(solutions, slot, e):
        return True
    if not hold(solutions.ledger, e):
        return False
    solutions.values[slot] += _gain(solutions, slot, e)
    if _has_state(solutions, slot):
        add_to(solutions.rows, solutions.state, slot, e)
    solutions.members[slot, solutions.sizes[slot]] = e
    solutions.sizes[slot] += 1
    return True


@routine
def clear(solutions: Solutions, slot: int) -> None:
    for e in solutions.members[slot][: solutions.sizes[slot]]:
        release(solutions.ledger, e)
    if _has_state(solutions, slot):
        erase(
            solutions.rows, solutions.state, slot, solutions.members[slot][: solutions.sizes[slot]]
        )
    solutions.sizes[slot] = 0
    solutions.values[slot] = 0.0


@routine
def copy(solutions: Solutions, target: int, source: int) -> None:
    clear(solutions, target)
    for e in solutions.members[source][: solutions.sizes[source]]:
        add(solutions, target, e)


@inlined
def contains(solutions: Solutions, slot: int, e: int) -> bool:
    if solutions.ledger.holders[e] > 0:
        for i in range(solutions.sizes[slot]):
            if solutions.members[slot, i] == e:
                return True
    return False


@inlined
def _has_state(solutions: Solutions, slot: int) -> bool:
    return bool(slot < solutions.state.shape[1] - 1)


@inlined
def _gain(solutions: Solutions, slot: int, e: int) -> float:
    if _has_state(solutions, slot):
        return gain_on(solutions.rows, solutions.state, slot, e)
    return from_scratch(
        solutions.rows, solutions.state, solutions.members[slot][: solutions.sizes[slot]], e
    )


@step
def rebuild_states(solutions: Solutions) -> None:
    """Fills a new, empty `state` from the members."""
    for slot in range(min(len(solutions.sizes), solutions.state.shape[1] - 1)):
        for e in solutions.members[slot][: solutions.sizes[slot]]:
            add_to(solutions.rows, solutions.state, slot, e)
