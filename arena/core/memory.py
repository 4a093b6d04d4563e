"""The memory that the referee lends to a streaming algorithm."""

from collections.abc import Iterator
from typing import Any, NoReturn

from arena.core.errors import Foul
from arena.core.ledger import DROPPED, KEPT, LIMIT, Ledger


class Memory:
    """The edges or elements that an algorithm holds. It is counted after every arrival."""

    def __init__(self, ledger: Ledger, noun: str) -> None:
        self._ledger = ledger
        self._noun = noun
        self._positions: dict[Any, int] = {}
        self._now = -1
        self._current: Any = None
        self._first_foul: Foul | None = None

    @property
    def limit(self) -> int:
        return int(self._ledger.tally[LIMIT])

    def keep(self, *element: Any) -> None:
        """Holds the current arrival: `keep(u, v)` or `keep(e)`."""
        key = key_of(element)
        if self._current is None or key != self._current:
            self._foul(f"kept the {self._noun} {key}, which is not the current one")
        if key not in self._positions:
            self._positions[self._current] = self._now
            self._ledger.holders[self._now] = 1
            self._ledger.moves[self._now, KEPT] += 1

    def drop(self, *element: Any) -> None:
        """Lets go of an edge or element for good. It does nothing if that is not held."""
        position = self._positions.pop(key_of(element), None)
        if position is not None:
            self._ledger.holders[position] = 0
            self._ledger.moves[self._now, DROPPED] += 1

    def __len__(self) -> int:
        return len(self._positions)

    def __contains__(self, element: Any) -> bool:
        return key_of((element,)) in self._positions

    def __iter__(self) -> Iterator[Any]:
        """In order of arrival. It is safe to drop while iterating."""
        return iter(list(self._positions))

    def _foul(self, rule: str) -> NoReturn:
        # Remembered, because the algorithm might catch it.
        position = max(self._now, 0) if self._current is not None or self._now < 0 else None
        self._first_foul = self._first_foul or Foul(rule, position)
        raise self._first_foul


def key_of(arguments: tuple[Any, ...]) -> Any:
    """`(e,)` gives e. `(u, v)` and `((u, v),)` give the edge with its lower end first."""
    element = arguments[0] if len(arguments) == 1 else arguments
    if not hasattr(element, "__len__"):
        return element
    try:
        u, v = element
        return (u, v) if u < v else (v, u)
    except (TypeError, ValueError):
        return repr(element)


def ledger_of(memory: Memory) -> Ledger:
    """The compiled form. It may be replaced between batches."""
    return memory._ledger
