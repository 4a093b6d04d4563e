"""The body of a file that declares its size and numbers its vertices from 1."""

from array import array
from collections.abc import Iterable, Iterator

import numpy as np

from arena.core.arrays import Ints
from arena.readers.limits import MAX_DECLARED_VERTICES, MAX_LINES
from arena.readers.text.numerals import is_natural
from arena.readers.text.rows import Row
from arena.readers.text.source import Source
from arena.readers.wording import quoted


def declared_sizes(source: Source, row: Row) -> list[int]:
    """The numbers of a size line: one or two counts of vertices, then one of edges."""
    if len(row.fields) not in (2, 3) or not all(map(is_natural, row.fields)):
        cause = f"{quoted(' '.join(row.fields))} is not a size line with counts within the limits"
        raise source.error(cause, row.line)
    sizes = [int(field) for field in row.fields]
    source.limit(max(sizes[:-1]), MAX_DECLARED_VERTICES, "declared vertices", row.line)
    source.limit(sizes[-1], MAX_LINES, "declared edges", row.line)
    return sizes


def are_within(ends: Ints, bounds: tuple[int, int]) -> bool:
    return all(ends[:, side].min() >= 1 and ends[:, side].max() <= bounds[side] for side in (0, 1))


def read_ends(source: Source, rows: Iterable[Row], bounds: tuple[int, int]) -> Ints:
    """The first two fields of each row, which must lie within the declared bounds."""

    def vertices() -> Iterator[int]:
        for line, fields in rows:
            if len(fields) < 2:
                raise source.error("an edge needs two vertices", line)
            for text, bound in zip(fields, bounds, strict=False):
                if not is_natural(text) or not 1 <= int(text) <= bound:
                    cause = f"{quoted(text)} is not a vertex: they count from 1 to {bound}"
                    raise source.error(cause, line)
                yield int(text)

    return np.array(array("q", vertices()), np.int64).reshape(-1, 2)


def count_mismatch(declared: int, found: int) -> str:
    return (
        f"the size line declares {declared:,} entries, but {found:,} follow. "
        "The file is cut short, or the count needs correcting"
    )
