"""OR-Library set cover. The columns are the sets and the rows their items."""

import io
import re

import numpy as np

from arena.core.arrays import Ints
from arena.core.errors import InputError
from arena.readers.limits import MAX_ENTRIES, MAX_SETS
from arena.readers.set_formats.family import Family
from arena.readers.text.source import Source
from arena.readers.wording import quoted

_COMMENT = re.compile(rb"^[ \t]*(?:[#%]|```).*", re.MULTILINE)
_STRAY = re.compile(rb"[^\d\s]\S*|\d{19,}")
_BLANKS = bytes.maketrans(b",;", b"  ")


def read_or_library(source: Source) -> Family:
    """Reads the layout of the scp files, row by row, or else that of the rail files."""
    numbers = _Numbers(source)
    try:
        return numbers.by_row()
    except InputError as problem:
        try:
            return numbers.by_column()
        except InputError:
            raise problem from None


class _Numbers:
    """The file as one run of numbers: its line breaks mean nothing."""

    def __init__(self, source: Source) -> None:
        self.source = Source(source.name, _COMMENT.sub(b"", source.data).translate(_BLANKS))
        if stray := _STRAY.search(self.source.data):
            cause = f"{quoted(stray[0].decode(errors='replace'))} is not a count, cost or index"
            raise source.error(cause, self.source.line_at(stray.start()))
        self.values = np.fromstring(self.source.data, np.int64, sep=" ")
        if len(self.values) < 2:
            raise source.error("set cover starts with the numbers of rows and columns", 1)
        self.rows, self.columns = self.values[:2].tolist()
        source.limit(self.rows, MAX_ENTRIES, "declared rows", self.line_of(0))
        source.limit(self.columns, MAX_SETS, "declared columns", self.line_of(1))
        source.limit(len(self.values), MAX_ENTRIES, "numbers")

    def by_row(self) -> Family:
        rows, columns = self.lists(2 + self.columns, self.rows, 0, self.columns)
        return Family("OR-Library set cover", self.columns, columns, rows, ["costs"])

    def by_column(self) -> Family:
        columns, rows = self.lists(2, self.columns, 1, self.rows)
        return Family("OR-Library set cover", self.columns, columns, rows, ["costs"])

    def lists(self, position: int, count: int, costs: int, bound: int) -> tuple[Ints, Ints]:
        """Reads `count` lists, each `costs` costs, a length and that many indices up to `bound`.

        Returns the list and the value of every index, both counted from 0.
        """
        total = len(self.values)
        is_index = np.zeros(total, np.bool_)
        lengths = []
        for _ in range(count):
            position += costs
            length = int(self.values[position]) if position < total else total
            if position + length >= total:
                cause = f"the file ends before its {self.rows:,} rows and {self.columns:,} columns"
                raise self.source.error(cause, self.source.line_at(len(self.source.data) - 1))
            is_index[position + 1 : position + 1 + length] = True
            lengths.append(length)
            position += 1 + length
        strays = is_index & ((self.values < 1) | (self.values > bound))
        if strays.any():
            at = int(np.argmax(strays))
            cause = f"{self.values[at]} is not an index from 1 to {bound}"
            raise self.source.error(cause, self.line_of(at))
        if position != total:
            raise self.source.error("the numbers outrun the declared size", self.line_of(position))
        owners = np.repeat(np.arange(count, dtype=np.int32), lengths)
        return owners, self.values[is_index] - 1

    def line_of(self, position: int) -> int | None:
        for line, text in enumerate(io.BytesIO(self.source.data), 1):
            position -= len(text.split())
            if position < 0:
                return line
        return None
