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
        self.holders: Counter[Any] | None = None
        """How many hold each element, once there are parts."""
        self.kept_at: list[int] = []
        self.follows_drops = False
        """Whether parts or solutions exist. Until they do, a drop concerns nobody else."""
        self.watched: set[Any] = set()
        self.changes = 0
        """Rises when a watched element is let go, so that the oracle knows when to look again."""
        self.guarantee_withdrawn = False
        self._held_before = 0
        self.first_foul: Foul | None = None

    def take_moves(self, first: int, held: list[int]) -> Ints:
        """Whether each arrival was KEPT, and how many were DROPPED, from the numbers held."""
        moves = np.zeros((len(held), 2), np.int32)
        moves[np.fromiter(self.kept_at, np.int64, len(self.kept_at)) - first, KEPT] = 1
        sizes = np.fromiter(held, np.int32, len(held))
        moves[:, DROPPED] = moves[:, KEPT] - sizes
        moves[1:, DROPPED] += sizes[:-1]
        moves[0, DROPPED] += self._held_before
        self.kept_at, self._held_before = [], held[-1]
        return moves

    def release(self, key: Any) -> None:
        """One holder has dropped it."""
        if self.holders is not None:
            self.holders[key] -= 1
            if self.holders[key]:
                return
            del self.holders[key], self.positions[key]
        if key in self.watched:
            self.watched.remove(key)
            self.changes += 1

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
        self._own = holdings.positions if holdings.holders is None else {}

    @property
    def limit(self) -> int:
        """The rule `memory`, less the places that only other parts use."""
        return self._holdings.limit - len(self._holdings.positions) + len(self._own)

    def keep(self, e: Any, v: int | None = None, /) -> None:
        """Holds the current arrival, or what another part holds: `keep(u, v)` or `keep(e)`."""
        holdings = self._holdings
        if v is not None:
            e = holdings.current if (e, v) == holdings.current else (e, v)
        if e is holdings.current and holdings.holders is None:
            self._own[e] = now = holdings.now
            holdings.kept_at.append(now)
        else:
            self._keep_with_care(key_of(e))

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
        if e in self._own:
            del self._own[e]
            if self._holdings.follows_drops:
                self._holdings.release(e)

    def __len__(self) -> int:
        return len(self._own)

    def __contains__(self, element: Any) -> bool:
        return key_of(element) in self._own

    def __iter__(self) -> Iterator[Any]:
        """In the order kept. It is safe to drop while iterating."""
        return iter(list(self._own))

    def _keep_with_care(self, key: Any) -> None:
        holdings, holders = self._holdings, self._holdings.holders
        if key == holdings.current:
            key = holdings.current
            holdings.positions[key] = holdings.now
            holdings.kept_at.append(holdings.now)
        elif holders is None or holders[key] <= (key in self._own):
            holdings.foul(f"kept the {holdings.noun} {key}, which is not the current one")
        if holders is not None and key not in self._own:
            self._own[key] = holdings.positions[key]
            holders[key] += 1

    def _for_a_part(self) -> "Memory":
        holdings = self._holdings
        if holdings.holders is None:
            holdings.holders, holdings.follows_drops = Counter(list(self._own)), True
            self._own = dict(self._own)
        return Memory(holdings)


def key_of(element: Any, other_end: Any = None) -> Any:
    """An element as it is, or an edge with its lower end first, however that was written."""
    if other_end is None and not hasattr(element, "__len__"):
        return element
    try:
        u, v = element if other_end is None else (element, other_end)
        return (u, v) if u < v else (v, u)
    except (TypeError, ValueError):
        return repr(element)
