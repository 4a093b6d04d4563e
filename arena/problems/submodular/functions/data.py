"""A monotone submodular function as plain arrays, and its value by the definition."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from arena.core.arrays import Floats, Ints
from arena.core.compiled import step
from arena.core.renaming import by_first_appearance

COVERAGE, FACILITY, TABLE = range(3)


class FunctionData(NamedTuple):
    """One sparse row for each element: `columns` and `values` from `starts[e]` to `starts[e+1]`.

    | kind     | a row's entries             | `weights`                       |
    |----------|-----------------------------|---------------------------------|
    | COVERAGE | (item, probability)         | of the items                    |
    | FACILITY | (column, similarity)        | all 1, one for each column      |
    | TABLE    | the one entry (0, 2 ** e)   | f of every subset, by bit mask  |

    `starts` is int64, `columns` int32, and no row has a column twice.
    """

    kind: int
    starts: Ints
    columns: Ints
    values: Floats
    weights: Floats

    @property
    def elements(self) -> int:
        return len(self.starts) - 1

    def entries(self, elements: Ints) -> Ints:
        """The indices into `columns` and `values` of these elements' rows, row after row."""
        first = self.starts[elements]
        lengths = self.starts[elements + 1] - first
        offsets = np.cumsum(lengths) - lengths
        indices: Ints = np.arange(lengths.sum()) + np.repeat(first - offsets, lengths)
        return indices

    def select(self, elements: Ints) -> "FunctionData":
        """The function on these elements, in this order.

        Columns are numbered by first appearance, so the first rows tell nothing of later ones.
        """
        lengths = self.starts[elements + 1] - self.starts[elements]
        starts = np.concatenate([[0], np.cumsum(lengths)]).astype(np.int64)
        if self.kind == TABLE:
            masks = np.zeros(1, np.int64)
            for element in elements:
                masks = np.concatenate([masks, masks + (1 << int(element))])
            return table_data(self.weights[masks])
        entries = self.entries(elements)
        columns, used = by_first_appearance(self.columns[entries])
        return FunctionData(self.kind, starts, columns, self.values[entries], self.weights[used])

    def singletons(self) -> Floats:
        """f({e}) for every element."""
        if self.kind == TABLE:
            return self.weights.take(1 << np.arange(self.elements))
        rows = np.repeat(np.arange(self.elements), np.diff(self.starts))
        worth = self.weights[self.columns] * self.values
        return np.bincount(rows, worth, minlength=self.elements).astype(np.float64)

    def upper_bound(self) -> float:
        """An upper bound on f of any set, from one pass over the data."""
        if self.kind == TABLE:
            return float(self.weights.max())
        if self.kind == COVERAGE:
            return float(self.weights.sum())
        best = np.zeros(len(self.weights))
        np.maximum.at(best, self.columns, self.values)
        return float(best.sum())

    def value(self, elements: Iterable[int]) -> float:
        """f of a set. It shares no code with the oracle, whose users it judges."""
        members = np.array(sorted(set(elements)), dtype=np.int64)
        if self.kind == TABLE:
            return float(self.weights[(1 << members).sum()])
        return _value(*self, members, np.zeros(len(self.weights)))


@step
def _value(
    kind: int,
    starts: Ints,
    columns: Ints,
    values: Floats,
    weights: Floats,
    members: Ints,
    served: Floats,
) -> float:
    for e in members:
        for i in range(starts[e], starts[e + 1]):
            if kind == FACILITY:
                served[columns[i]] = max(served[columns[i]], values[i])
            else:
                # By logarithms, because 1 - (1 - p) loses a tiny p altogether.
                served[columns[i]] += math.log1p(-values[i])
    total = 0.0
    for e in members:
        for i in range(starts[e], starts[e + 1]):
            share = served[columns[i]] if kind == FACILITY else -math.expm1(served[columns[i]])
            total += weights[columns[i]] * share
            served[columns[i]] = 0.0
    return total


def table_data(table: Floats) -> FunctionData:
    """The function whose value on the set with bit mask S is `table[S]`."""
    count = len(table).bit_length() - 1
    bits = (1 << np.arange(count)).astype(np.float64)
    return FunctionData(TABLE, np.arange(count + 1), np.zeros(count, np.int32), bits, table)
