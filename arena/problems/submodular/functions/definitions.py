"""The submodular functions that an adversary may choose. Each is plain data once it is made."""

from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping
from itertools import islice
from typing import Any

import numpy as np

from arena.core.arrays import Floats
from arena.core.canonical import in_canonical_order
from arena.core.errors import IllegalStream
from arena.core.rules import cap, check_cap
from arena.problems.submodular.functions.checks import check_function, check_weights
from arena.problems.submodular.functions.data import COVERAGE, FACILITY, FunctionData, table_data

MOST_TABULATED = 16


class Function:
    """A monotone submodular function with named elements."""

    def __init__(self, data: FunctionData, names: Iterable[Hashable]) -> None:
        self._rows = {name: row for row, name in enumerate(names)}
        if len(self._rows) < data.elements:
            raise IllegalStream("An element's name is repeated")
        check_function(data, list(self._rows))
        self._data = data

    def _row(self, name: Any) -> int:
        try:
            return self._rows[name]
        except (KeyError, TypeError):
            examples = ", ".join(map(repr, islice(self._rows, 3)))
            raise IllegalStream(
                f"{name!r} is not an element of the function, whose first are {examples}"
            ) from None


class Coverage(Function):
    """f(S) = Σ over items of weight · (1 − Π over S of (1 − probability)).

    `sets` maps each element to its items, or to `{item: probability}`. `weights` maps every item
    to its weight; without it, each weighs 1.

    >>> f = Coverage({"A": [1, 2], "B": {2: 0.5, 3: 1.0}}, weights={1: 1, 2: 4, 3: 2})
    """

    def __init__(
        self, sets: Mapping[Any, Iterable[Hashable]], weights: Mapping[Any, float] | None = None
    ) -> None:
        named = sets if hasattr(sets, "keys") else dict(enumerate(in_canonical_order(sets)))
        numbers: dict[Hashable, int] = {}
        starts, columns, values = [0], array("i"), array("d")
        previous: object = None
        most = cap("max_function")
        for name, items in named.items():
            # Streams have long runs of one set. An iterator would be spent the second time.
            if items is previous and isinstance(items, dict | list):
                columns.extend(columns[starts[-2] :])
                values.extend(values[starts[-2] :])
            else:
                for item, probability in _probabilities(name, previous := items).items():
                    columns.append(numbers.setdefault(item, len(numbers)))
                    values.append(_number(probability, "A probability of", name))
            if len(columns) > most:
                check_cap("max_function", len(columns))
            starts.append(len(columns))
        item_weights = _item_weights(list(numbers), weights)
        arrays = np.array(starts), np.array(columns), np.array(values), item_weights
        super().__init__(FunctionData(COVERAGE, *arrays), named.keys())


class FacilityLocation(Function):
    """f(S) = Σ over columns of the largest entry among the rows in S.

    Elements are named by their row: 0, 1, 2, ..., or the keys of a mapping, or a frame's index.

    >>> f = FacilityLocation([[1.0, 0.2], [0.0, 0.9]])
    """

    def __init__(self, similarity: Any) -> None:
        names = None
        if isinstance(similarity, Mapping):
            names, similarity = list(similarity), list(similarity.values())
        elif hasattr(similarity, "columns"):
            names = list(similarity.index)
        check_cap("max_function", int(np.prod(getattr(similarity, "shape", 0))))
        try:
            matrix = np.asarray(similarity, np.float64)
            count, width = matrix.shape
        except (TypeError, ValueError):
            raise IllegalStream(
                "FacilityLocation takes a table of numbers, with rows of equal length"
            ) from None
        rows, columns = np.nonzero(matrix)
        starts = np.searchsorted(rows, np.arange(count + 1))
        arrays = starts, columns.astype(np.int32), matrix[rows, columns], np.ones(width)
        super().__init__(FunctionData(FACILITY, *arrays), names or range(count))


class Tabulated(Function):
    """Any function of a frozenset, on up to 16 elements. It is tabulated and checked at once.

    If f(∅) is not 0, it is subtracted from every value.

    >>> f = Tabulated("abc", lambda s: min(len(s), 2))
    """

    def __init__(self, elements: Iterable[Hashable], f: Callable[[frozenset[Any]], float]) -> None:
        names = list(islice(in_canonical_order(elements), MOST_TABULATED + 1))
        if len(names) > MOST_TABULATED:
            raise IllegalStream(f"Tabulated takes at most {MOST_TABULATED} elements")
        subsets: list[frozenset[Hashable]] = [frozenset()]
        for name in names:
            subsets += [subset | {name} for subset in subsets]
        table = np.array([_number(f(subset), "The value of", subset) for subset in subsets])
        super().__init__(table_data(table), names)
        self._data = table_data(table - table[0])


def _probabilities(name: Hashable, items: Any) -> Mapping[Hashable, Any]:
    if isinstance(items, Mapping):
        return items
    if isinstance(items, str | bytes) or not isinstance(items, Iterable):
        raise IllegalStream(f"{name!r} needs a collection of items, not {items!r}")
    return dict.fromkeys(islice(in_canonical_order(items), cap("max_function") + 1), 1.0)


def _item_weights(items: list[Hashable], weights: Mapping[Any, float] | None) -> Floats:
    if weights is None:
        return np.ones(len(items))
    found = np.zeros(len(items))
    for index, item in enumerate(items):
        try:
            found[index] = _number(weights[item], "The weight of item", item)
        except LookupError:
            raise IllegalStream(f"weights= has no weight for the item {item!r}") from None
    check_weights(found, items)
    return found


def _number(value: Any, what: str, owner: object) -> float:
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        raise IllegalStream(f"{what} {owner!r} is {value!r}, not a finite number") from None
