"""A kernel's memory, in a form that compiled code can use.

An element is known by its arrival position. It may have several holders, such as the guesses of
one algorithm, and it takes one place in memory for as long as it has any.
"""

from typing import NamedTuple

import numpy as np

from arena.core.arrays import Ints, grown
from arena.core.compiled import inlined
from arena.core.memory import DROPPED, KEPT

NOW, HELD, LIMIT, OVERFLOWED, QUERIES = range(5)


class Ledger(NamedTuple):
    holders: Ints
    moves: Ints
    """For each arrival: whether it was KEPT, and how many elements were DROPPED meanwhile."""
    tally: Ints
    """OVERFLOWED withdraws the algorithm's guarantee."""


def new_ledger(limit: int) -> Ledger:
    tally = np.zeros(5, np.int64)
    tally[NOW], tally[LIMIT] = -1, min(limit, 2**62)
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
def hold(ledger: Ledger, position: int) -> bool:
    """Adds a holder. If that needs a place and there is none, nothing is kept."""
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
