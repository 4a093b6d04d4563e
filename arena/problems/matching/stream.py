"""A stream of edges."""

from array import array
from collections.abc import Hashable, Iterable
from itertools import islice
from typing import Any

import numpy as np

from arena.core.arrays import Ints
from arena.core.canonical import in_canonical_order
from arena.core.errors import IllegalStream
from arena.core.frozen import Names
from arena.core.renaming import by_first_appearance
from arena.core.rules import cap, check_cap
from arena.core.streams import Stream, declared_size


class EdgeStream(Stream):
    """A stream of edges: pairs of hashable names, (m, 2) integer arrays, or networkx graphs.

    `vertices` and `horizon` are what the algorithm is told. They default to the exact number of
    vertices and the exact length, and may be declared larger.

    >>> stream = EdgeStream()
    >>> stream.inject([("b", "c")])
    >>> stream.good([("a", "b"), ("c", "d")])
    >>> len(stream)
    3
    """

    def __init__(self, vertices: int | None = None, horizon: int | None = None) -> None:
        super().__init__(horizon)
        self._vertices = declared_size("vertices", vertices)
        self._numbers: dict[Hashable, int] = {}
        self._labels: Names | None = None
        # Arrays stay as they are, because numbering millions of names in a dict is slow.
        self._parts: list[Ints | array[int]] = []

    def _store(self, elements: Any, room: int) -> int:
        if hasattr(elements, "nodes") and hasattr(elements, "edges"):
            elements = elements.edges()
        if isinstance(elements, np.ndarray) and np.can_cast(elements.dtype, np.int64):
            if elements.size and elements.shape[1:] != (2,):
                raise IllegalStream(f"An array of edges has shape (m, 2), not {elements.shape}")
            check_cap("max_length", len(elements))
            self._parts.append(elements.reshape(-1, 2).copy())
            return len(self._parts[-1])
        self._parts.append(self._numbered(islice(in_canonical_order(elements), room + 1)))
        return len(self._parts[-1]) // 2

    def _numbered(self, edges: Iterable[Any]) -> "array[int]":
        numbers, ends, most = self._numbers, array("i"), cap("max_vertices")
        for edge in edges:
            try:
                u, v = edge if type(edge) is tuple else _pair(edge)
                ends.append(numbers.setdefault(u, len(numbers)))
                ends.append(numbers.setdefault(v, len(numbers)))
            except (TypeError, ValueError):
                raise IllegalStream(
                    f"An edge is a pair of hashable names, not {edge!r}. "
                    "A single edge goes in a list: [(u, v)]."
                ) from None
            if len(numbers) > most:
                check_cap("max_vertices", len(numbers))
        return ends

    def _content(self) -> tuple[Ints, int, Names]:
        edges, originals = by_first_appearance(self._ends())
        labels = [str(name) for name in self._numbers] or self._labels
        names: Names = originals
        if labels is not None:
            as_array = isinstance(labels, np.ndarray)
            names = np.asarray(labels)[originals] if as_array else [labels[i] for i in originals]
        return edges, len(originals) if self._vertices is None else self._vertices, names

    def _own_names(self) -> list[Any]:
        ends, names = self._ends().tolist(), list(self._numbers)
        return [(names[u], names[v]) if names else (u, v) for u, v in ends]

    def _ends(self) -> Ints:
        """As they were given if all came in arrays, and otherwise as `_numbers` has them."""
        parts = self._parts
        if self._numbers:
            parts = [p if isinstance(p, array) else self._numbered(p.tolist()) for p in parts]
        ends = [np.zeros(0, np.int32), *(np.asarray(part).reshape(-1) for part in parts)]
        return np.concatenate(ends).reshape(-1, 2)


def labelled_edge_stream(labels: Names, vertices: int | None = None) -> EdgeStream:
    """A stream for arrays of edges, in which vertex i is shown as `labels[i]`."""
    stream = EdgeStream(vertices)
    stream._labels = labels
    return stream


def _pair(edge: Any) -> Iterable[Any]:
    if isinstance(edge, str | bytes):
        raise TypeError  # It would unpack into its letters.
    return islice(in_canonical_order(edge), 3)
