"""Branch and bound for the best k elements under coverage or facility location."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from arena.core.arrays import Flags, Floats, Ints
from arena.core.compiled import step
from arena.problems.submodular.functions.data import FACILITY, FunctionData
from arena.problems.submodular.optimum.bound import bound_at, descend
from arena.problems.submodular.optimum.greedy import greedy_picks, serve

TIE = 1e-10  # Relative. Far above the rounding error of a bound, whose terms are all positive.
DESCEND_EVERY = 8  # One element fewer seldom moves the best levels, so most branches reuse them.


class Branch(NamedTuple):
    """The sets made of `chosen` and any elements of `pool`."""

    chosen: tuple[int, ...]
    pool: Ints
    served: Floats  # The true levels of `chosen`.
    pretended: Floats  # The levels that gave the lowest bound.
    refusals: int = 0  # How many elements have been left out since the last progress.
    excess: float = 0.0  # How far the bound stood above the bar, if the branch is being retried.


class Search:
    """A depth-first search, for more than k elements. When `steps` ends, `best` is optimal."""

    def __init__(self, function: FunctionData, k: int) -> None:
        self.function = function
        self.k = k
        self.grain = _grain(function)
        self.best: Sequence[int] = ()
        self.value = 0.0

    def steps(self) -> Iterator[None]:
        """Searches, and pauses every few passes over the function so that a caller can give up."""
        greedy = []
        for pick in greedy_picks(self.function, self.k):
            greedy.append(pick)
            yield
        self._offer(greedy)
        everything = np.arange(self.function.elements)
        stack = [Branch((), everything, self._levels(()), self._levels(()), excess=np.inf)]
        while stack:
            yield
            stack += self._explore(stack.pop())

    @property
    def bar(self) -> float:
        """A set must be worth more than this to beat the best so far."""
        return max(self.value * (1 + TIE), (self.value + self.grain) * (1 - TIE))

    def _explore(self, branch: Branch) -> list[Branch]:
        """What is left of a branch after bounding it. The last part is the most promising."""
        chosen, pool, served, pretended, refusals, last_excess = branch
        slots = self.k - len(chosen)
        if len(pool) > slots:
            plain = bound_at(self.function, pool, slots, served)
            if plain.value <= self.bar:
                return []
            if slots == 1:
                pool = pool[[plain.gains.argmax()]]
            else:
                pool = pool[plain.hopeful(self.bar) & (plain.gains > 0)]
        if len(pool) <= slots:
            self._offer((*chosen, *pool.tolist()))
            return []

        if refusals % DESCEND_EVERY == 0:
            pretended = descend(self.function, pool, slots, served, pretended, self.value, self.bar)
        bound = bound_at(self.function, pool, slots, pretended)
        excess = bound.value - self.bar
        if excess <= 0:
            return []
        if bound.value > plain.value:
            pretended = served
        favourite = int(pool[bound.gains.argmax()])
        pool = pool[bound.hopeful(self.bar)]
        # While bounding makes good progress, more of it is cheaper than a split.
        if len(pool) < 0.75 * len(branch.pool) or excess < last_excess / 2:
            return [Branch(chosen, pool, served, pretended, excess=excess)]
        return self._split(Branch(chosen, pool, served, pretended, refusals), favourite)

    def _split(self, branch: Branch, element: int) -> list[Branch]:
        """The sets without `element`, and those with it."""
        chosen, pool, served, pretended, refusals, _ = branch
        # A set without it has no use for a lesser element: a swap gives a set with it, no worse.
        rivals = np.empty(len(pool), dtype=np.bool_)
        _mark_rivals(self.function, pool, served, self._levels([element]), rivals)
        raised = served.copy()
        serve(self.function, raised, element)
        return [
            Branch(chosen, pool[rivals], served, pretended, refusals + 1),
            Branch((*chosen, element), pool[pool != element], raised, pretended.clip(raised)),
        ]

    def _offer(self, elements: Sequence[int]) -> None:
        value = float((self.function.weights * self._levels(elements)).sum())
        if value > self.value:
            self.best, self.value = elements, value

    def _levels(self, elements: Sequence[int]) -> Floats:
        levels = np.zeros(len(self.function.weights))
        for element in elements:
            serve(self.function, levels, element)
        return levels


@step
def _mark_rivals(
    function: FunctionData, pool: Ints, served: Floats, row: Floats, rivals: Flags
) -> None:
    """Marks the elements that beat `row` in some column where that can still matter."""
    for i in range(len(pool)):
        rivals[i] = False
        for entry in range(function.starts[pool[i]], function.starts[pool[i] + 1]):
            column, value = function.columns[entry], function.values[entry]
            reach = value if function.kind == FACILITY else 1.0
            if value > row[column] and reach > served[column]:
                rivals[i] = True
                break


def _grain(function: FunctionData) -> float:
    """A unit of which every set's value is a whole multiple, or 0 if none is evident."""
    if function.kind == FACILITY:
        amounts = function.values
    elif (function.values == 1).all():
        amounts = function.weights
    else:
        return 0.0
    amounts = amounts[amounts > 0]
    if len(amounts) == 0 or amounts.max() * TIE > amounts.min():
        return 0.0
    for unit in (float(amounts.min()), 1.0):
        multiples = amounts / unit
        if (abs(multiples - multiples.round()) <= multiples * TIE / 100).all():
            return unit
    return 0.0
