"""A growing set of elements, for algorithms that ask for many gains on the same set."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from arena.core.arrays import grown
from arena.problems.submodular.oracle.rows import add_one, gain_of_one

if TYPE_CHECKING:
    from arena.problems.submodular.oracle.oracle import Oracle


class Solution:
    """It holds nothing itself: a query is a foul unless every member is held, or is current."""

    def __init__(self, oracle: "Oracle") -> None:
        self.value = 0.0
        self._oracle = oracle
        self._members: dict[int, None] = {}
        self._state = np.zeros((0, 1))
        self._checked = -1
        self._was_asked = False

    def gain(self, e: int) -> float:
        """What `e` would add to the value."""
        self._oracle._queries += 1
        self._was_asked = True
        return self._gain(self._ready_for(e))

    def add(self, e: int) -> None:
        """It counts as a query, unless `gain` was called since the set last grew."""
        if (e := self._ready_for(e)) not in self._members:
            self._oracle._queries += not self._was_asked
            self.value += self._gain(e)
            add_one(self._oracle._arrived.rows, self._state, e)
            self._members[e], self._checked, self._was_asked = None, -1, False

    def copy(self) -> "Solution":
        twin = object.__new__(Solution)
        vars(twin).update(vars(self), _members=self._members.copy(), _state=self._state.copy())
        return twin

    def __len__(self) -> int:
        return len(self._members)

    def __iter__(self) -> Iterator[int]:
        return iter(list(self._members))

    def __contains__(self, e: object) -> bool:
        return e in self._members

    def __repr__(self) -> str:
        return f"<solution {list(self)} of value {self.value:g}>"

    def _gain(self, e: int) -> float:
        return (
            0.0 if e in self._members else gain_of_one(self._oracle._arrived.rows, self._state, e)
        )

    def _ready_for(self, e: int) -> int:
        oracle, holdings = self._oracle, self._oracle._holdings
        if self._checked != holdings.changes:
            oracle._touchable(self._members)
            self._state = grown(self._state, oracle._arrived.width)
            # A member that is only current has to be checked again at the next arrival.
            if oracle._recall or holdings.positions.keys() >= self._members.keys():
                holdings.watched.update(self._members)
                self._checked = holdings.changes
        return oracle._check(e)
