"""Adjacency lists: each line is a vertex, perhaps a colon, and then its neighbours."""

import re
from array import array
from contextlib import suppress
from dataclasses import replace
from itertools import islice

import numpy as np

from arena.core.errors import InputError
from arena.readers.advice import AS_HEADER, AS_NAMES
from arena.readers.formats import Format
from arena.readers.graph_formats.pairs import Pairs, as_ends, lack_mirror
from arena.readers.text.columns import counts_rows
from arena.readers.text.lists import has_colons, list_splitter
from arena.readers.text.numerals import is_missing_name, is_natural, is_number, whole
from arena.readers.text.rows import SAMPLE_ROWS, Row, counts_the_rest, widths_of
from arena.readers.text.source import Source
from arena.readers.wording import quoted

_NETWORKX = re.compile(r"\A#.*\n# GMT .*\n#")
_LETTER_IN_DATA = re.compile(r"^[^#%\n]*[^\W\d]", re.MULTILINE)


def is_adjacency_list(source: Source) -> bool:
    """Whether the extension, networkx's heading or colons say so, and the rows agree."""
    is_said = source.extension == ".adjlist" or _NETWORKX.match(source.head)
    if not (is_said or has_colons(source)):
        return False
    rows = _lists(source)
    widths = widths_of(rows)
    return _have_own_heads(rows) and (len(widths) > 1 or (bool(is_said) and widths != {2}))


def may_be_lists(source: Source, fewest_widths: int = 1) -> bool:
    """Whether no two rows start alike, nothing looks like a weight, and the rows are no table."""
    rows = _lists(source)
    heads = {row.fields[0] for row in rows}
    others = [cell for row in rows for cell in row.fields[1:]]
    numbers = list(filter(is_number, [*heads, *others]))
    are_vertices = len(numbers) in (0, len(heads) + len(others)) and None not in map(whole, numbers)
    widths = widths_of(rows)
    if not (are_vertices and _have_own_heads(rows)) or len(widths) < fewest_widths:
        return False
    is_ragged = len(widths_of(rows[1:])) > 1
    is_closed = 2 * sum(cell in heads for cell in others) > len(others)
    goes_on = len(rows) >= SAMPLE_ROWS - 1 and counts_rows([row.fields[0] for row in rows])
    return max(widths) > 2 and (is_ragged or is_closed or goes_on)


def first_uneven_line(source: Source) -> int | None:
    """Where rows of numbers first differ in length, if they have many lengths."""
    rows = _sample(source)[1:]
    if len(widths_of(rows)) < 4 or _LETTER_IN_DATA.search(source.head):
        return None
    return next(row.line for row in rows if len(row.fields) != len(rows[0].fields))


def as_mirrored_lists(source: Source) -> Pairs | None:
    """The graph, if as lists the file gives each edge from both ends. No edge list does."""
    rows = _lists(source)
    if len(rows) < 4 or max(widths_of(rows)) < 3 or not _have_own_heads(rows):
        return None
    lists = {row.fields[0]: set(row.fields[1:]) for row in rows}
    returned = [u in lists[v] for u in lists for v in lists[u] if v in lists and v != u]
    if returned and all(returned):
        with suppress(InputError):
            pairs = read_adjacency_list(source, Format())
            return None if lack_mirror(pairs.ends).any() else pairs
    return None


def read_adjacency_list(source: Source, form: Format) -> Pairs:
    rows = list_splitter(source).rows()
    sample = _sample(source)
    has_header = form.says("header") or (not form.says("headerless") and _is_sized(source, sample))
    remarks = [f"line {row.line} is the header" for row in islice(rows, has_header)]
    # Rows of many lengths do not all start with their own length by chance.
    lists = sample[has_header:]
    has_degrees = len(widths_of(lists)) > 2 and counts_the_rest(lists, 1)
    codes: dict[str, int] = {}
    first_lines: list[int] = []
    ends, heads = array("q"), []
    for line, fields in rows:
        if not fields[0]:
            raise source.error("the line starts with no vertex", line)
        names = filter(None, [fields[0], *fields[1 + has_degrees :]])
        first, *others = (codes.setdefault(name, len(codes)) for name in names)
        first_lines += [line] * (len(codes) - len(first_lines))
        heads.append(fields[0])
        ends.extend(end for other in others for end in (first, other))
    if form.is_advice and len(set(heads)) < len(heads):
        raise source.error("as an adjacency list, the file gives some vertex two lines")
    pairs = Pairs("adjacency list", as_ends(ends), list(codes), remarks=remarks)
    pairs.declared_vertices, pairs.dropped = len(codes), ["degrees"] * has_degrees
    if form.says("names"):
        return pairs
    are_numbers = 2 * sum(whole(head) is not None for head in heads) > len(heads)
    if "-1" in codes and all(row.fields[-1] == "-1" for row in lists):
        raise source.error("each list ends in -1, which is no vertex. Delete it", sample[-1].line)
    for name, line in zip(codes, first_lines, strict=True):
        if whole(name) is None if are_numbers else is_missing_name(name):
            cause = f"in an adjacency list, {quoted(name)} is not a vertex like the others"
            options = [AS_HEADER] if line == first_lines[0] else []
            raise source.error(cause, line, *options, *([] if are_numbers else [AS_NAMES]))
    if are_numbers:
        numbers = np.array([whole(name) for name in codes], np.int64)
        pairs.ends, pairs.labels = numbers[pairs.ends], None
        pairs.declared_vertices = len(np.unique(numbers))
    return pairs


def _lists(source: Source) -> list[Row]:
    rows = _sample(source)
    return rows[_is_sized(source, rows) :]


def _is_sized(source: Source, rows: list[Row]) -> bool:
    """Whether the first row counts the rows below, and is not the list of a vertex among them."""
    if len(rows) < 4 or len(top := rows[0].fields) > 2 or not all(map(is_natural, top)):
        return False
    if not counts_rows([row.fields[0] for row in rows[1:]]):
        return False
    count = source.data[source.offset_of(rows[1].line) :].rstrip().count(b"\n") + 1
    # Below lists that count from 0, 'n m' may be the list of vertex n.
    may_be_list = rows[1].fields[0] == "0" and len(top) == 2 and int(top[1]) < count
    return int(top[0]) == count and not may_be_list


def _have_own_heads(rows: list[Row]) -> bool:
    return len({row.fields[0] for row in rows}) == len(rows) > 0


def _sample(source: Source) -> list[Row]:
    """The first rows, from no more of the file than its head."""
    is_whole = len(source.head.encode()) == len(source.data)
    head = source.head if is_whole else source.head.rpartition("\n")[0]
    try:
        return list_splitter(replace(source, data=head.encode())).filled_sample()
    except InputError:
        return []
