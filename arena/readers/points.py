"""A user's numeric table as points."""

import re
from array import array
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from arena.core.arrays import Flags, Floats
from arena.core.errors import InputError
from arena.readers.formats import POINT_HINTS, TABLES, Format, parse_format
from arena.readers.graphs import marked_format
from arena.readers.limits import MAX_ENTRIES
from arena.readers.text.numerals import is_missing, is_natural, is_number, number
from arena.readers.text.rows import SAMPLE_ROWS
from arena.readers.text.source import load
from arena.readers.text.table import HEADER_OR_DATA, Table, find_table, names_all
from arena.readers.wording import counted, notice, quoted

_IDENTIFIER = re.compile(r"(.*[ _])?id|index|idx|row", re.IGNORECASE)
_AMOUNT = re.compile(r"[(<>~]?[-+$€£]{0,2} ?\d[\d.,_]*(?:[DdEe][-+]?\d+| ?[^\d\s]{1,4})?")
_MARKS = {"decimal-point": ".", "decimal-comma": ","}


@dataclass(frozen=True)
class Points:
    """One point a row, with finite coordinates."""

    values: Floats
    notice: str


def read_points(
    path: Path, columns: list[int | str] | None = None, format: str | None = None
) -> Points:
    """Reads `columns`, or else every numeric column but identifiers. Raises `InputError`."""
    source = load(path)
    form = parse_format(source, format, TABLES, POINT_HINTS)
    if name := marked_format(source):
        raise source.error(f"this is {name}, not a table with one point a row")
    table = find_table(source, form, lambda fields: names_all(columns, fields))
    picked = _coordinate_columns(table) if columns is None else table.pick(columns)
    if not picked:
        raise source.error("no column of numbers is there to read", table.sample[0].line)
    source.limit(source.data.count(b"\n") * len(picked), MAX_ENTRIES, "coordinates")
    table.refuse_summary()
    if not table.is_numeric(0):
        table.refuse_marked_rows()
    values, remarks = _read_values(table, picked, form)
    if not table.header and "headerless" not in form.hints:
        _refuse_skipped_rows(table, values)
        _refuse_numeric_header(table, values)

    read = f"{counted(len(values), 'point')} from {_listed(table, picked)}"
    others = [c for c in sorted(set(range(table.width)) - set(picked)) if any(table.cells(c))]
    dropped = [_listed(table, others)] if others else []
    remarks += [*table.remarks(), *source.remarks]
    return Points(values, notice(source.name, read, dropped, remarks))


def _listed(table: Table, columns: list[int]) -> str:
    if len(columns) > 8:
        return counted(len(columns), "column")
    return f"column{'s' * (len(columns) > 1)} {', '.join(map(table.label, columns))}"


def _coordinate_columns(table: Table) -> list[int]:
    names = table.names or [""] * table.width
    columns = [c for c in table.content_columns() if not _IDENTIFIER.fullmatch(names[c])]
    for column in columns:
        # A column of amounts was meant to be read: it must not pass for text and be dropped.
        cells = [cell for cell in table.cells(column) if not is_missing(cell)]
        if not table.is_numeric(column) and 4 * sum(map(_is_amount, cells)) > len(cells):
            line, fields = next(row for row in table.rows() if not is_number(row.fields[column]))
            raise _not_a_number(table, column, fields[column], line)
    return [column for column in columns if table.is_numeric(column)]


def _is_amount(text: str) -> bool:
    return is_number(text) or _AMOUNT.fullmatch(text) is not None


def _read_values(table: Table, columns: list[int], form: Format) -> tuple[Floats, list[str]]:
    marks = [mark for hint, mark in _MARKS.items() if hint in form.hints] or [".", ","]
    # Where commas part the fields, or nothing hints at Europe, 1.234 has a decimal point.
    european = table.splitter.separator == ";" and len(marks) == 2
    if "." in marks and not european and (plain := table.bulk(columns, "f8")):
        values = np.column_stack(plain)
        if np.isfinite(values).all():
            return values, []
    readings, failures = {}, []
    for mark in marks:
        reading = _parsed(table, columns, mark)
        if isinstance(reading, tuple):
            failures.append(reading)
        else:
            readings[mark] = reading
    if not readings:
        line, column, text = max(failures)  # the mark that got furthest is the file's own
        raise _not_a_number(table, column, text, line)
    if len(readings) == 2:
        _refuse_two_readings(table, columns, readings["."] != readings[","], european)
    if "." in readings:
        return readings["."], []
    return readings[","], ["the decimal mark is a comma"]


def _parsed(table: Table, columns: list[int], mark: str) -> Floats | tuple[int, int, str]:
    """All values, or else the line, column and text of the first cell that has none."""
    values = array("d")
    for line, fields in table.rows():
        for column in columns:
            if (value := number(fields[column], mark)) is None:
                return line, column, fields[column]
            values.append(value)
    return np.array(values, np.float64).reshape(-1, len(columns))


def _refuse_two_readings(table: Table, columns: list[int], differs: Flags, european: bool) -> None:
    for (line, fields), flags in zip(table.rows(), differs.tolist(), strict=True):
        for text in (fields[c] for c, flag in zip(columns, flags, strict=True) if flag):
            if european or "," in text:
                raise table.source.error(
                    f"the mark in {quoted(text)} may stand for decimals or thousands. "
                    "Add format=decimal-point or format=decimal-comma",
                    line,
                )


def _not_a_number(table: Table, column: int, text: str, line: int) -> InputError:
    fault = "has the other decimal mark" if is_number(text) else "is not a finite number"
    what = f"{quoted(text)} in column {table.label(column)} {fault}"
    cause = what if text else f"column {table.label(column)} is empty"
    return table.source.error(f"{cause}. Mend the row, or pick others with columns=", line)


def _refuse_skipped_rows(table: Table, values: Floats) -> None:
    """Refuses a title that may be a short row, or the header of numbers cut at their commas."""
    for line, fields in table.titles:
        filled = list(filter(None, fields))
        if all(map(is_natural, filled)):
            if str(len(values)) not in filled:
                raise table.source.error("the row is neither a point nor their count", line)
        elif table.splitter.separator == "," and table.width == 2 * len(fields) and _whole(values):
            raise table.source.error(
                "the rows have twice the fields of this line, as decimal commas would cause. "
                "Part the fields by semicolons and add format=semicolons, or delete the line",
                line,
            )


def _whole(values: Floats) -> bool:
    return bool((values % 1 == 0).all())


def _refuse_numeric_header(table: Table, values: Floats) -> None:
    """Refuses a first row of column numbers, years or counts that is unlike the rest."""
    first, rest = values[0], values[1:SAMPLE_ROWS]
    if len(rest) < 2 or len(first) < 2 or not _whole(first):
        return
    line, fields = table.sample[0]
    numbering = first[0] in (0, 1) and (np.diff(first) == 1).all()
    counting = first.tolist() == [len(values) - 1, len(first)]
    stands_out = not _whole(rest) and sum(map(is_natural, fields)) >= len(first)
    is_year = (values[:SAMPLE_ROWS] > 1800) & (values[:SAMPLE_ROWS] < 2200)
    years = is_year[0].all() and is_year[1:].mean() < 0.5
    if years or ((numbering or counting) and stands_out):
        raise table.source.error(f"this may be a point or a header. {HEADER_OR_DATA}", line)
