"""Tables with one edge a row: SNAP, KONECT, Network Repository, CSV and TSV."""

import re
from array import array

import numpy as np

from arena.core.arrays import Ints
from arena.readers.formats import Format
from arena.readers.graph_formats.end_columns import end_columns, may_count_separately, named_ends
from arena.readers.graph_formats.matrix_market import read_matrix_market
from arena.readers.graph_formats.pairs import Pairs
from arena.readers.graph_formats.size_line import (
    check_size_row,
    column_numbers_warning,
    is_size_line,
    size_rows,
)
from arena.readers.graph_formats.vertex_names import (
    lookalikes,
    refuse_doubtful_top,
    refuse_strays,
    starts_with_header,
    whole_numbers,
)
from arena.readers.text.source import Source
from arena.readers.text.table import Columns, Table, find_table, names_all
from arena.readers.wording import counted

KONECT = re.compile(r"^%\s*(bip|sym|asym)\b", re.IGNORECASE | re.MULTILINE)
SNAP = re.compile(r"^#\s*(directed|undirected) graph|^#\s*Nodes:", re.IGNORECASE | re.MULTILINE)


def read_edge_list(source: Source, form: Format, columns: Columns | None = None) -> Pairs:
    table = find_table(
        source, form, lambda fields: bool(named_ends(fields)) or names_all(columns, fields)
    )
    sizes = [] if table.header else size_rows(table)
    if any(len(row.fields) == 3 and row.fields[0] != row.fields[1] for row in sizes):
        return _read_rectangle(table, form)
    picked = end_columns(table, columns)
    pairs = _read_pairs(table, picked, form, ragged=columns is not None)
    if pairs.labels is None:
        for row in sizes:
            check_size_row(table, row, pairs.ends)

    mark = KONECT.search(source.head) or SNAP.search(source.head)
    style = (mark[1] or "").lower() if mark else ""
    pairs.directed = style in ("asym", "directed") or bool(table.header and named_ends(table.names))
    if (style == "bip" or "bipartite" in form.hints) and "unipartite" not in form.hints:
        pairs.sides, pairs.directed = ("left", "right"), False
    elif pairs.labels is None and "unipartite" not in form.hints:
        _refuse_two_numberings(table, picked, pairs.ends)
    if b"{'" in source.data[: 2**16] and table.splitter.separator is None:
        pairs.dropped.append("weights and other edge data")
    if others := len(set(table.content_columns()) - set(picked)):
        pairs.dropped.append(f"{counted(others, 'other column')} (weights or other data)")
        pairs.remarks.append(f"the ends are columns {' and '.join(map(table.label, picked))}")
    pairs.remarks += table.remarks()
    return pairs


def _refuse_two_numberings(table: Table, columns: list[int], ends: Ints) -> None:
    if table.header and may_count_separately(table, columns) and np.isin(*ends.T).any():
        first, second = map(table.label, columns)
        raise table.source.error(
            f"{first} and {second} share numbers. Add format=bipartite if each counts on its own, "
            "or format=unipartite if equal numbers are one vertex",
            table.header.line,
        )


def _read_rectangle(table: Table, form: Format) -> Pairs:
    """A Matrix Market file with no banner, or an edge list whose first edge has a weight."""
    row = size_rows(table)[0]
    count = sum(1 for _ in table.rows(ragged=True))
    if row.fields[-1] != str(count):
        raise table.source.error(
            f"this is neither an edge like the others nor the size of the {count:,} that follow. "
            "Delete it, or add format=headerless and columns=[1,2]",
            row.line,
        )
    return read_matrix_market(table.source, form)


def _read_pairs(table: Table, columns: list[int], form: Format, ragged: bool) -> Pairs:
    verbatim = "names" in form.hints
    undecided = not (table.header or size_rows(table) or form.hints & {"header", "headerless"})
    if not verbatim and (plain := table.bulk(columns, "i8")):
        pairs = Pairs("edge list", np.column_stack(plain))
        numbers = pairs.ends
    else:
        ends, labels = _read_names(table, columns, ragged)
        values = whole_numbers(labels)
        if values is None:
            return _worded_pairs(table, columns, ends, labels, form, undecided)
        numbers = values[ends]
        # Padded numbers such as 007 keep their spelling, unless 7 is there too.
        padded = any(re.fullmatch(r"0\d+", label) for label in labels)
        spelled = verbatim or (padded and len(np.unique(values)) == len(values))
        pairs = Pairs("edge list", ends, labels) if spelled else Pairs("edge list", numbers)
    if undecided and sorted(columns) == [0, 1] and is_size_line(table, numbers):
        pairs.ends = pairs.ends[1:]
        pairs.remarks.append(f"line {table.sample[0].line} is a size line")
    elif undecided:
        pairs.remarks += column_numbers_warning(table, numbers)
    return pairs


def _worded_pairs(
    table: Table, columns: list[int], ends: Ints, labels: list[str], form: Format, undecided: bool
) -> Pairs:
    pairs = Pairs("edge list", ends, labels, remarks=lookalikes(labels))
    if "names" not in form.hints:
        table.refuse_summary()
        refuse_strays(table, ends, labels)
        if "header" not in form.hints and "headerless" not in form.hints:
            refuse_doubtful_top(table, columns, ends, labels)
    if undecided and starts_with_header(table, ends, labels):
        pairs.ends = ends[1:]
        pairs.remarks.append(f"line {table.sample[0].line} is the header")
    return pairs


def _read_names(table: Table, columns: list[int], ragged: bool) -> tuple[Ints, list[str]]:
    # Extra fields are harmless only if they come after both ends and no name holds a separator.
    ragged = ragged and sorted(columns) == [0, 1] and table.splitter.separator is None
    fix = ". Quote any name that holds the separator"
    if table.splitter.separator is None:
        fix += ", or add columns=[1,2] to ignore further fields"
    codes: dict[str, int] = {}
    ends = array("i")
    for line, fields in table.rows(ragged, fix):
        for column in columns:
            if not (name := fields[column]):
                raise table.source.error(f"column {table.label(column)} has no vertex", line)
            ends.append(codes.setdefault(name, len(codes)))
    return np.array(ends, np.int32).reshape(-1, 2), list(codes)
