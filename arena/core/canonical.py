"""A fixed order for Python sets, whose own order depends on hashing and on their history."""

from collections.abc import Iterable
from numbers import Real
from typing import Any, TypeVar

T = TypeVar("T")


def in_canonical_order(values: Iterable[T]) -> Iterable[T]:
    """A set, sorted. Any other iterable keeps its order."""
    return sorted(values, key=_key) if isinstance(values, set | frozenset) else values


def _key(value: object) -> tuple[int, Any]:
    if isinstance(value, Real):
        return 0, value
    if isinstance(value, str):
        return 1, value
    if isinstance(value, tuple | frozenset):
        return 2, [_key(part) for part in in_canonical_order(value)]
    return 3, repr(value)
