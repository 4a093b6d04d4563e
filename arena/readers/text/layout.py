"""Finds a table's header and its first row of data, below any titles."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from itertools import islice

from arena.readers.advice import Option
from arena.readers.formats import Format
from arena.readers.text.columns import counts_rows, number_columns_after_index
from arena.readers.text.numerals import is_missing, is_natural, is_number
from arena.readers.text.rows import Row
from arena.readers.text.separators import find_splitter
from arena.readers.text.source import Source
from arena.readers.text.table import Table

_MOST_TITLE_ROWS = 30
_UNIT = re.compile(r"|\(.*\)|\[.*\]|:?-+:?")
_AS_R_HEADER = Option("it heads the columns after one of row numbers", "header")
_END_MARK = re.compile(rb"\nEOF\s*\Z")


def find_table(source: Source, form: Format, is_header: Callable[[list[str]], bool]) -> Table:
    """Finds the table. `is_header` knows a header by its words; others go by their types."""
    if end_mark := _END_MARK.search(source.data, max(len(source.data) - 100, 0)):
        source = replace(source, data=source.data[: end_mark.start()])
    splitter = find_splitter(source, form.name)
    rows = splitter.sample()
    if not rows:
        raise source.error("there are no rows of data, only comments")
    # Titles come first, so ties go to the later rows.
    width = Counter(len(row.fields) for row in reversed(rows)).most_common(1)[0][0]
    filled = max(_filled_width(row.fields) for row in rows if len(row.fields) == width)
    table = Table(splitter, width, filled, [], None, rows)
    if form.says("headerless"):
        return table
    if source.has_header and len(rows) > 1:
        return replace(table, header=rows[0], sample=rows[1:])
    below = replace(table, sample=rows[1:])
    if _lacks_index_name(rows[0], below, is_header, form.says("header")):
        return replace(below, header=Row(rows[0].line, ["", *rows[0].fields]))
    if _counts_features(rows[0], below):
        return replace(below, titles=[Row(rows[0].line, rows[0].fields[:2])])
    at = _header_position(table, is_header, form.says("header"))
    if at is None:
        start = next(i for i, row in enumerate(rows) if _is_full(table, row) or i + 1 == len(rows))
        table = replace(table, titles=rows[:start], sample=rows[start:])
    else:
        data = rows[at + 1 :]
        units = data[:1] if data and _is_units(data[0].fields) else []
        if len(data) == len(units):
            raise source.error("there is a header but no data", rows[at].line)
        table = replace(table, titles=rows[:at] + units, header=rows[at], sample=data[len(units) :])
    _check_titles(table)
    return table


def _lacks_index_name(
    top: Row, below: Table, is_header: Callable[[list[str]], bool], promised: bool
) -> bool:
    """Whether `top` heads all columns but the first, which names the rows, as R writes tables."""
    names, first = top.fields, below.cells(0)
    if len(names) != below.width - 1 or not first or below.first_line != top.line + 1:
        return False
    if len(names) > 2 and names[: len(first)] == first:
        return True
    if any(map(is_number, names)) or not all(names) or len(set(first)) < len(first):
        return False
    if any(field in names for row in below.sample for field in row.fields):
        return False  # It is a row of data that lacks a field.
    texts = [text for _, text in islice(below.source.lines(top.line), 2)]
    is_parted = below.splitter.separator and len(names) > 2 and all(map(is_natural, first))
    if is_parted or all(text.startswith('"') for text in texts):
        return True
    if counts_rows(first):
        return promised or len(names) > 2 or is_header(names)
    are_numeric = [below.is_numeric(column) for column in range(below.width)]
    return len(names) > 1 and not are_numeric[0] and all(are_numeric[1:])


def _counts_features(top: Row, below: Table) -> bool:
    """Whether `top` is scikit-learn's line: samples, features, and the names of the classes."""
    sizes, classes = top.fields[:2], top.filled().fields[2:]
    if not classes or any(map(is_number, classes)) or not below.is_numeric(2):
        return False
    return sizes == [str(below.source.data.rstrip().count(b"\n")), str(below.width - 1)]


def _filled_width(fields: list[str]) -> int:
    return max(column for column, field in enumerate(fields, 1) if field)


def _is_full(table: Table, row: Row) -> bool:
    """Whether a row is more than a title that a spreadsheet has padded with separators."""
    alone = table.filled_width > 1 and _filled_width(row.fields) == 1
    return table.fits(row.fields) and not (alone and not is_number(row.fields[0]))


def _header_position(
    table: Table, is_header: Callable[[list[str]], bool], promised: bool
) -> int | None:
    top = list(enumerate(table.sample[:_MOST_TITLE_ROWS]))
    for position, row in top:
        if is_header(row.fields) and (table.fits(row.fields) or len(row.fields) > table.width):
            return position
    lower = replace(table, sample=table.sample[len(table.sample) // 2 :])
    numeric = [column for column in range(table.filled_width) if lower.is_numeric(column)]
    full = [(position, row) for position, row in top if _is_full(table, row)]
    worded = [position for position, row in full if _is_worded(row.fields, numeric)]
    # What stands above an empty line may be the details of an export.
    after_gap = [position for position in worded if _follows_gap(table.sample, position)]
    if after_gap and not any(
        table.fits(row.fields) and all(is_number(row.fields[column]) for column in numeric)
        for row in table.sample[: after_gap[0]]
    ):
        return after_gap[0]
    if worded and worded[0] == full[0][0]:
        # Names of groups may stand above the names of columns.
        below = table.sample[worded[0] + 1].fields if worded[0] + 1 in worded else []
        is_named = below and all(_is_name(below[column]) for column in numeric)
        return worded[0] + 1 if is_named and len(numeric) > 1 else worded[0]
    return 0 if promised else None


def _is_name(field: str) -> bool:
    return field.isidentifier() and not is_missing(field) and "inf" not in field.lower()


def _is_units(fields: list[str]) -> bool:
    return all(map(_UNIT.fullmatch, fields)) and not all(map(is_missing, fields))


def _is_numbers(table: Table, row: Row) -> bool:
    return table.fits(row.fields) and all(map(is_number, row.fields[: table.filled_width]))


def _follows_gap(rows: list[Row], position: int) -> bool:
    return position > 0 and rows[position].line > rows[position - 1].line + 1


def _is_worded(fields: list[str], numeric: list[int]) -> bool:
    """Whether a row has words, and no numbers, where the rows below have numbers."""
    if number_columns_after_index(fields):
        return True
    cells = [fields[column] for column in numeric]
    return not all(map(is_missing, cells)) and not any(map(is_number, cells))


def _check_titles(table: Table) -> None:
    """Refuses to skip a line that may be data, or a header that does not line up."""
    sizes = set() if table.header else {row.line for row in table.size_rows()}
    for row in table.titles:
        if _is_numbers(table, row):
            raise table.error("there are words among rows of numbers")
        if table.header or row.line in sizes:
            continue
        touches_data = row.line + 1 == table.first_line
        lacks_index_name = table.width > 2 and len(row.fields) == table.width - 1
        if is_number(row.fields[0]) or (
            touches_data and (lacks_index_name or not table.is_numeric(0))
        ):
            raise table.source.error(
                f"{table.misfit(_filled_width(row.fields))}. If it is a title, start it with '# '",
                row.line,
                *[_AS_R_HEADER] * (lacks_index_name and counts_rows(table.cells(0))),
            )
