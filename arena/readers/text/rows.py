"""Lines of text to rows of fields."""

import csv
import io
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from arena.core.arrays import Array
from arena.readers.limits import MAX_LINE_BYTES
from arena.readers.text.source import Source

SAMPLE_ROWS = 200
SAMPLE_LINES = 100_000

# '#,x' heads a column of row numbers, and '#N/A' is a spreadsheet's missing value.
_COMMENT = re.compile(r"\s*(?:#(?![,;]|N/A|[A-Z/0]+[!?])|%|//|```|\"?sep=.\"?$)")
_HASHTAG = re.compile(r"\s*#\w")
# A remark, or the attributes that networkx writes after an edge.
TAIL = re.compile(r"\s(?:[#%]\s.*|\{(?:['\"].{0,2000})?\}\s*)$")
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+)')
_SPACED_INTEGERS = re.compile(r" *\d+(?: +\d+)+ *\n?")
_NEEDS_CARE = (b"#", b"%", b"//", b"{")
_PADDED = re.compile(rb"0(?<![^\s,;|\"]0)\d")


class Row(NamedTuple):
    line: int
    fields: list[str]

    def filled(self) -> "Row":
        """The same without the empty fields."""
        return Row(self.line, list(filter(None, self.fields)))


def widths_of(rows: Iterable[Row]) -> set[int]:
    return {len(row.fields) for row in rows}


def counts_the_rest(rows: list[Row], place: int) -> bool:
    """Whether in rows of several lengths the field at `place` counts those after it."""
    counts = all(fields[place : place + 1] == [str(len(fields) - place - 1)] for _, fields in rows)
    return counts and len(widths_of(rows)) > 1


@dataclass(frozen=True)
class Splitter:
    """Cuts a file into rows. A `separator` of None stands for any run of blanks."""

    source: Source
    separator: str | None = None
    hashtags: bool = False

    def rows(self, first_line: int = 1, last_line: int | None = None) -> Iterator[Row]:
        """Every row with something in it, apart from comments."""
        lines = self.source.lines(first_line)
        for number, text in lines:
            if last_line is not None and number > last_line:
                return
            if not text[0].isdigit() and self.is_comment(text):
                continue
            if self.separator and '"' in text:
                fields = self._quoted(chain([text], (more for _, more in lines)), number)
            else:
                fields = self.split(text)
            if any(fields):
                yield Row(number, fields)

    def sample(self) -> list[Row]:
        return list(islice(self.rows(last_line=SAMPLE_LINES), SAMPLE_ROWS))

    def filled_sample(self) -> list[Row]:
        return [row.filled() for row in self.sample()]

    def is_comment(self, text: str) -> bool:
        return bool(_COMMENT.match(text)) and not (self.hashtags and _HASHTAG.match(text))

    def split(self, text: str) -> list[str]:
        if self.separator:
            # Editing by hand leaves a blank for a tab here and there.
            if self.separator == "\t" and " " in text and _SPACED_INTEGERS.fullmatch(text):
                return text.split()
            return [field.strip() for field in text.split(self.separator)]
        if "#" in text or "%" in text or "{" in text:
            text = TAIL.sub("", text)
        if '"' in text:
            return [inside or bare for inside, bare in _WORD.findall(text)]
        return text.split()

    def _quoted(self, lines: Iterator[str], number: int) -> list[str]:
        trimmed = (line.rstrip(" \n") + "\n" for line in lines)
        assert self.separator
        reader = csv.reader(trimmed, delimiter=self.separator, skipinitialspace=True, strict=True)
        try:
            return [field.strip() for field in next(reader)]
        except csv.Error:
            cause = 'a quoted field does not end at a separator. Write a quote inside one as ""'
            raise self.source.error(cause, number) from None

    def bulk(self, first_line: int, types: Sequence[str]) -> list[Array] | None:
        """All rows at the speed of C, as columns of these types.

        None if anything is irregular: `rows` then reads the file, or names the line at fault.
        """
        data, offset = self.source.data, self.source.offset_of(first_line)
        if any(data.find(sign, offset) >= 0 for sign in _NEEDS_CARE):
            return None
        quotes = data.count(b'"', offset)
        if quotes % 2 or (quotes and not self.separator):
            return None
        starts = range(offset, len(data) - MAX_LINE_BYTES, MAX_LINE_BYTES)
        if any(data.find(b"\n", start, start + MAX_LINE_BYTES) < 0 for start in starts):
            return None
        if "i8" in types and _PADDED.search(data, offset):
            return None
        stream = io.BytesIO(data)
        stream.seek(offset)
        record = np.dtype([(f"f{column}", kind) for column, kind in enumerate(types)])
        with warnings.catch_warnings(action="error"):
            try:
                records = np.loadtxt(
                    stream, record, None, self.separator, encoding="utf-8", ndmin=1, quotechar='"'
                )
            except (ValueError, OverflowError, Warning):
                return None
        # NumPy lets an open quote swallow the lines below it.
        lines = data.count(b"\n", offset, -1) + 1 if quotes else len(records)
        return [records[name] for name in record.names or ()] if len(records) == lines else None
