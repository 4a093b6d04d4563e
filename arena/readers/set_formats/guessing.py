"""Tells set cover, graphs and plain sets apart: all three are lines of numbers."""

from arena.core.errors import InputError
from arena.readers.formats import Format
from arena.readers.graph_formats.edge_list import KONECT, SNAP
from arena.readers.graph_formats.end_columns import named_ends
from arena.readers.graphs import marked_format
from arena.readers.set_formats.family import Family
from arena.readers.set_formats.or_library import read_or_library
from arena.readers.text.numerals import is_natural, is_number, whole
from arena.readers.text.rows import Row, Splitter
from arena.readers.text.source import Source

AS_FIMI = "format=fimi if each line is a set"


def announces_graph(source: Source, form: Format) -> bool:
    head = source.head
    marked = marked_format(source) or KONECT.search(head) or SNAP.search(head)
    return bool(marked) or "bipartite" in form.hints


def as_set_cover(source: Source, rows: list[Row]) -> Family | None:
    """The file as set cover, if it starts with two counts that its whole structure bears out."""
    if len(rows) < 2 or len(rows[0].fields) != 2 or not all(map(is_natural, rows[0].fields)):
        return None
    if all(len(row.fields) == 2 for row in rows):
        return None
    try:
        return read_or_library(source)
    except InputError as problem:
        # Costs repeat or fill lines of one length; the items of sets seldom do either.
        widths = {len(row.fields) for row in rows[1:4]}
        wrapped = len(widths) == 1 and len(rows) > 4 and min(widths) > 4
        costs = len(rows[1].fields) == int(rows[0].fields[1]) > 2
        repeating = _has_repeats(rows[1]) and len({len(row.fields) for row in rows[1:]}) > 1
        if wrapped or costs or repeating:
            raise InputError(f"{problem} It starts like set cover; add {AS_FIMI}.") from None
        return None


def _has_repeats(row: Row) -> bool:
    return len(set(row.fields)) < len(row.fields)


def are_edges(source: Source, rows: list[Row]) -> bool:
    if any(named_ends(row.fields) for row in rows[:30]):
        return True
    # Titles and size lines have shapes of their own.
    body = [row for row in rows if all(map(is_number, row.fields[:2]))] or rows
    body = body[1:] if len(body) > 3 else body
    widths = {len(row.fields) for row in body}
    if widths == {2}:
        return True
    if widths not in ({3}, {4}):
        return False
    if any(is_number(row.fields[2]) and whole(row.fields[2]) is None for row in body):
        return True
    cause = f"the rows may be weighted edges or sets. Add format=edges, or {AS_FIMI}"
    raise source.error(cause, body[0].line)


def refuse_lookalikes(splitter: Splitter, rows: list[Row], form: Format) -> None:
    source = splitter.source
    if 2 * sum(map(_has_repeats, rows)) > len(rows):
        cause = f"most rows repeat a value, as a matrix does and sets do not. Add {AS_FIMI}"
        raise source.error(cause, next(filter(_has_repeats, rows)).line)
    if len(rows) > 2 and len(rows[0].fields) <= 2 and not form.hints & {"header", "headerless"}:
        count = sum(1 for _ in splitter.rows())
        if str(count - 1) in rows[0].fields:
            cause = f"this may be a size line. Add format=fimi+header to skip it, or {AS_FIMI}"
            raise source.error(cause, rows[0].line)
