"""Whether a function's data is monotone and submodular, with the cause if it is not."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from arena.core.arrays import Array, Floats
from arena.core.errors import IllegalStream
from arena.core.rules import check_cap
from arena.problems.submodular.functions.data import COVERAGE, TABLE, FunctionData

_ROUNDING = 1e-10
_LARGEST = 1e200


def check_function(function: FunctionData, names: Sequence[object] | Array) -> None:
    check_cap("max_function", len(function.values))
    if function.kind == TABLE:
        _check_table(function.weights, names)
        return
    what = "probability" if function.kind == COVERAGE else "similarity"
    most = 1.0 if function.kind == COVERAGE else _LARGEST
    if (entry := _first_outside(function.values, most)) is not None:
        name = names[int(np.searchsorted(function.starts, entry, side="right")) - 1]
        raise IllegalStream(f"A {what} of {name!r} {_fault(function.values[entry], most)}")
    check_weights(function.weights, range(len(function.weights)))


def check_weights(weights: Floats, items: Sequence[object]) -> None:
    if (item := _first_outside(weights, _LARGEST)) is not None:
        raise IllegalStream(f"The weight of item {items[item]!r} {_fault(weights[item], _LARGEST)}")


def _first_outside(values: Floats, most: float, least: float = 0) -> int | None:
    outside = np.flatnonzero(~((values >= least) & (values <= most)))
    return int(outside[0]) if len(outside) else None


def _fault(value: float, most: float) -> str:
    if np.isnan(value):
        return "is NaN"
    if np.isinf(value):
        return "is infinite"
    return f"is negative ({value:g})" if value < 0 else f"is {value:g}, above {most:g}"


def _check_table(table: Floats, names: Sequence[object] | Array) -> None:
    """Checks every single step and every pair of steps, which implies the rule for all sets."""

    def f(mask: int) -> str:
        members = (repr(name) for bit, name in enumerate(names) if mask >> bit & 1)
        return "f({" + ", ".join(members) + "})"

    if (mask := _first_outside(table, _LARGEST, least=-_LARGEST)) is not None:
        raise IllegalStream(f"{f(mask)} {_fault(table[mask], _LARGEST)}")
    masks, slack = np.arange(len(table)), _ROUNDING * float(np.ptp(table))
    bits = [1 << index for index in range(len(names))]
    for a in bits:
        for s in masks[table[masks | a] < table - slack][:1]:
            negative = " is negative, and" if table[s | a] < 0 else ""
            raise IllegalStream(
                f"The function is not monotone: {f(s | a)} = {table[s | a]:.12g}{negative} "
                f"is less than {f(s)} = {table[s]:.12g}"
            )
    for a, b in combinations(bits, 2):
        early, late = table[masks | a] - table, table[masks | a | b] - table[masks | b]
        for s in masks[late > early + slack][:1]:
            raise IllegalStream(
                f"The function is not submodular: {f(s | a | b)} - {f(s | b)} = {late[s]:.12g} "
                f"is more than {f(s | a)} - {f(s)} = {early[s]:.12g}"
            )
