"""The memory that the referee lends to a streaming algorithm, and to each of its parts."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NoReturn

import numpy as np

from arena.core.arrays import Ints
from arena.core.errors import Foul

KEPT, DROPPED = range(2)
"""The columns of a streaming algorithm's moves."""
NOTHING = object()


class Holdings:
    """The referee's record of what an algorithm and its parts hold together, in one trial."""

    def __init__(self, limit: int, noun: str) -> None:
        self.limit = limit
        self.noun = noun
        self.now = -1
        self.current: Any = NOTHING
        self.positions: dict[Any, int] = {}
        """Where each element that anybody holds arrived."""
        self.extra_holders: Counter[Any] = Counter()
        self.kept_at: list[int] = []
        self.dropped_at: list[int] = []
        self.watched: set[Any] = set()
        self.changes = 0
        """Rises when a watched element is let go, so that the oracle knows when to look again."""
        self.guarantee_withdrawn = False
        self.first_foul: Foul | None = None

    def take_moves(self, first: int, stop: int) -> Ints:
        """For each of these arrivals: whether it was KEPT, and how many elements were DROPPED."""
        moves = np.empty((stop - first, 2), np.int32)
        for column, log in (KEPT, self.kept_at), (DROPPED, self.dropped_at):
            moves[:, column] = np.bincount(np.fromiter(log, np.int64) - first, None, stop - first)
            log.clear()
        return moves

    def foul(self, rule: str) -> NoReturn:
        # Remembered, because the algorithm might catch it.
        is_in_answer = self.current is NOTHING and self.now >= 0
        self.first_foul = self.first_foul or Foul(rule, None if is_in_answer else max(self.now, 0))
        raise self.first_foul


class Memory:
    """The edges or elements that an algorithm holds. It is counted after every arrival.

    Each part has a `Memory` of its own. An element takes one place for as long as any holds it.
    """

    def __init__(self, holdings: Holdings) -> None:
        self._holdings = holdings
        self._own: dict[Any, int] = {}

    @property
    def limit(self) -> int:
        """The rule `memory`, less the places that only other parts use."""
        return self._holdings.limit - len(self._holdings.positions) + len(self._own)

    def keep(self, e: Any, v: int | None = None, /) -> None:
        """Holds the current arrival, or what another part holds: `keep(u, v)` or `keep(e)`."""
        holdings = self._holdings
        if e is not holdings.current or v is not None:
            e = self._keepable(key_of(e, v))
        if e not in holdings.positions:
            self._own[e] = holdings.positions[e] = holdings.now
            holdings.kept_at.append(holdings.now)
        elif e not in self._own:
            self._own[e] = holdings.positions[e]
            holdings.extra_holders[e] += 1

    def try_keep(self, e: Any, v: int | None = None, /) -> bool:
        """Keeps it if there is room. If not, returns False and withdraws the guarantee."""
        holdings = self._holdings
        if len(holdings.positions) >= holdings.limit and key_of(e, v) not in holdings.positions:
            holdings.guarantee_withdrawn = True
            return False
        self.keep(e, v)
        return True

    def drop(self, e: Any, v: int | None = None, /) -> None:
        """Lets go of an edge or element. It does nothing if this memory does not hold it."""
        if v is not None or type(e) is not int:
            e = key_of(e, v)
        if e not in self._own:
            return
        del self._own[e]
        holdings = self._holdings
        if e in holdings.extra_holders:
            holdings.extra_holders[e] -= 1
            if not holdings.extra_holders[e]:
                holdings.extra_holders.pop(e)
            return
        del holdings.positions[e]
        holdings.dropped_at.append(holdings.now)
        if e in holdings.watched:
            holdings.watched.remove(e)
            holdings.changes += 1

    def __len__(self) -> int:
        return len(self._own)

    def __contains__(self, element: Any) -> bool:
        return key_of(element) in self._own

    def __iter__(self) -> Iterator[Any]:
        """In the order kept. It is safe to drop while iterating."""
        return iter(list(self._own))

    def _keepable(self, key: Any) -> Any:
        holdings = self._holdings
        if key == holdings.current:
            return holdings.current
        if key not in holdings.positions or (key in self._own and not holdings.extra_holders[key]):
            holdings.foul(f"kept the {holdings.noun} {key}, which is not the current one")
        return key


def key_of(element: Any, other_end: Any = None) -> Any:
    """An element as it is, or an edge with its lower end first, however that was written."""
    if other_end is None and not hasattr(element, "__len__"):
        return element
    try:
        u, v = element if other_end is None else (element, other_end)
        return (u, v) if u < v else (v, u)
    except (TypeError, ValueError):
        return repr(element)
