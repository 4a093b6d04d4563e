"""The referee's record of a streaming algorithm's memory, in a form that compiled code can use.

An element is known by its arrival position. It may have several holders, such as the guesses of
one algorithm, and it takes one place in memory for as long as it has any.
"""

from typing import NamedTuple

import numpy as np

from arena.core.arrays import Ints, grown
from arena.core.compiled import inlined, step

NOW, HELD, LIMIT, RECALL, STRAY, OVERFLOWED, QUERIES = range(7)
KEPT, DROPPED = range(2)


class Ledger(NamedTuple):
    holders: Ints
    moves: Ints
    """For each arrival: whether it was KEPT, and how many elements were DROPPED meanwhile."""
    tally: Ints
    """RECALL lets every earlier element be touched. STRAY is 1 + the first arrival at which an
    element was touched that could not be. OVERFLOWED withdraws the algorithm's guarantee."""


def new_ledger(limit: int, recall: bool = False) -> Ledger:
    tally = np.zeros(7, np.int64)
    tally[NOW], tally[LIMIT], tally[RECALL] = -1, min(limit, 2**62), recall
    return Ledger(np.zeros(1, np.int32), np.zeros((1, 2), np.int32), tally)


def extended(ledger: Ledger, arrivals: int) -> Ledger:
    """With a row for each arrival, and one for what is dropped at the end."""
    rows = arrivals + 1
    return Ledger(grown(ledger.holders, rows), grown(ledger.moves, rows), ledger.tally)


@inlined
def arrive(ledger: Ledger, position: int) -> None:
    ledger.tally[NOW] = position


@inlined
def room(ledger: Ledger) -> int:
    return int(ledger.tally[LIMIT] - ledger.tally[HELD])


@inlined
def touch(ledger: Ledger, position: int) -> bool:
    """Whether the element may be kept or asked about now. If not, that is recorded as a foul."""
    now = ledger.tally[NOW]
    if position == now:
        return True
    if 0 <= position < now and (ledger.tally[RECALL] or ledger.holders[position] > 0):
        return True
    if ledger.tally[STRAY] == 0:
        ledger.tally[STRAY] = max(now, 0) + 1
    return False


@inlined
def hold(ledger: Ledger, position: int) -> bool:
    """Adds a holder. If that needs a place and there is none, nothing is kept."""
    if not touch(ledger, position):
        return False
    if ledger.holders[position] == 0:
        if room(ledger) <= 0:
            overflow(ledger)
            return False
        ledger.tally[HELD] += 1
        ledger.moves[ledger.tally[NOW], KEPT] += 1
    ledger.holders[position] += 1
    return True


@inlined
def release(ledger: Ledger, position: int) -> None:
    ledger.holders[position] -= 1
    if ledger.holders[position] == 0:
        ledger.tally[HELD] -= 1
        ledger.moves[ledger.tally[NOW], DROPPED] += 1


@inlined
def overflow(ledger: Ledger) -> None:
    """Records that the algorithm ran out of memory that its guarantee needs."""
    ledger.tally[OVERFLOWED] = 1


@step
def hoard(ledger: Ledger, first: int, stop: int) -> int:
    """Holds these arrivals for as long as there is room, and returns how many that is."""
    for position in range(first, stop):
        arrive(ledger, position)
        if not hold(ledger, position):
            return position - first
    return stop - first
