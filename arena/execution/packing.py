"""Long lists of named tuples, which are slow to pickle one by one."""

from functools import partial
from typing import Any, TypeVar

T = TypeVar("T", bound=tuple[Any, ...])


class Packed(list[T]):
    """A list of named tuples of one type, which travels as plain columns."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpacked, (type(self[0]) if self else tuple, list(zip(*self, strict=True)))


def _unpacked(kind: type[T], columns: list[tuple[Any, ...]]) -> Packed[T]:
    return Packed(map(partial(tuple.__new__, kind), zip(*columns, strict=True)))
