"""One set a line, and the signs that the first line or the first field is something else."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from arena.readers.advice import AS_INDEXED, AS_LISTS, Option, Refusal
from arena.readers.formats import HEADER_HINTS, INDEX_HINTS, Format
from arena.readers.set_formats.family import Family
from arena.readers.set_formats.fimi import read_fimi, skips_first_row
from arena.readers.set_formats.hypergraphs import WEIGHT_CODES, read_hmetis
from arena.readers.text.columns import counts_rows, number_columns, number_columns_after_index
from arena.readers.text.lists import has_colons, list_splitter
from arena.readers.text.numerals import is_natural
from arena.readers.text.rows import Row, Splitter, counts_the_rest, widths_of
from arena.readers.text.separators import find_splitter
from arena.readers.text.source import Source

_MANY_ROWS = 20


def item_splitter(source: Source) -> Splitter:
    splitter = find_splitter(source)
    if splitter.separator is None and any("," in "".join(row.fields) for row in splitter.sample()):
        return find_splitter(source, "csv")  # sets of one item have no comma
    return splitter


def read_plain_sets(source: Source, form: Format) -> Family:
    is_indexed = form.says("indexed")
    splitter = list_splitter(source) if is_indexed and has_colons(source) else item_splitter(source)
    if not form.says(*HEADER_HINTS) and (hints := _pandas_hints(splitter.sample())):
        hints -= {"indexed"} if form.says("unindexed") else set()
        return read_plain_sets(source, replace(form, hints=form.hints | hints))
    family = read_fimi(splitter, form)
    rows = splitter.filled_sample()
    doubt, skipped = None, skips_first_row(splitter, form)
    if not skipped and not form.says("headerless") and family.count > 2:
        if not is_indexed and _is_size_line(rows, family):
            return read_plain_sets(source, replace(form, hints=form.hints | {"header"}))
        doubt = _size_line_doubt(source, rows, family)
    if doubt is None and not form.says(*INDEX_HINTS):
        doubt = _index_doubt(source, rows[skipped:])
    if doubt is None:
        return family
    if form.name is None or form.is_advice:
        raise doubt
    # The user has said that each line is a set, so a doubt is only worth a warning.
    warning = str(doubt).removeprefix(f"{source.name}, ").rstrip(".")
    return replace(family, remarks=[f"{warning}, but it was read as items"])


def _pandas_hints(rows: list[Row]) -> set[str]:
    """What to skip if pandas has numbered the columns, above an index or padded rows."""
    if len(rows) < 2 or widths_of(rows) != {len(top := rows[0].fields)}:
        return set()
    if number_columns_after_index(top):
        return {"header", "indexed"}
    is_padded = not all(row.fields[-1] for row in rows)
    return {"header"} if is_padded and number_columns(top) else set()


def _is_size_line(rows: list[Row], family: Family) -> bool:
    """Whether two numbers count the sets and the items below, beyond what chance would do."""
    top, count = rows[0].fields, family.count - 1
    if len(top) != 2 or not all(map(is_natural, top)) or str(count) not in top:
        return False
    items, other = family.items[2:], sum(map(int, top)) - count
    counts_items = other in (items.max() + (items.min() == 0), len(np.unique(items)))
    stands_out = count > 2 and all(len(row.fields) > 2 for row in rows[1:])
    return counts_items and (stands_out or (count >= _MANY_ROWS and abs(count - other) > 1))


def _size_line_doubt(source: Source, rows: list[Row], family: Family) -> Refusal | None:
    line, top = rows[0]
    if len(top) > 4 or not all(map(is_natural, top)):
        return None
    count, entries = str(family.count - 1), str(len(family.items) - len(top))
    widths = widths_of(rows[1:])
    option = Option("the first line is a size line", "fimi+header")
    if len(top) <= 2:
        # A wrong count above rows of one length is the mark of a file that was cut short.
        fits = count in top or (len(top) == 2 and len(rows) > 3 and widths in ({3}, {4}))
    elif len(top) == 3 and top[2] in WEIGHT_CODES and source.is_read_by(read_hmetis):
        fits, option = True, Option("the file is hMETIS", "hmetis")
    else:
        # Two counts and a code head METIS files too, and those may be damaged.
        sizes = sorted(map(int, top[:2]))
        is_within = sizes[0] > 3 and max(family.items.max(), family.count - 1) <= sizes[1]
        has_total = count in top[:-1] and top[-1] == entries
        fits = len(rows) > 4 and (has_total or (top[2] in WEIGHT_CODES and is_within))
    as_set = Option("the first line is a set", "fimi+headerless")
    return source.error("this may be a size line", line, option, as_set) if fits else None


def _index_doubt(source: Source, rows: list[Row]) -> Refusal | None:
    """Doubts a first field that numbers the rows, or that counts the rest of its row."""
    firsts = [row.fields[0] for row in rows]
    if not all(map(is_natural, firsts)) or 2 * sum(len(row.fields) > 1 for row in rows) < len(rows):
        return None
    for place in (1, 2):
        if counts_the_rest(rows, place) and len(rows) > 4:
            cause = f"field {place + 1} counts the items after it, and sets need only those"
            return source.error(cause, rows[0].line)
    # Items are mostly listed in rising order, and a row number soon breaks it.
    pairs = (row.fields[:2] for row in rows if len(row.fields) > 1 and is_natural(row.fields[1]))
    breaks_order = any(int(first) >= int(second) for first, second in pairs)
    rises = all(int(first) < int(second) for first, second in pairwise(firsts))
    options = [AS_INDEXED, Option("the first field is an item", "fimi+unindexed")]
    is_counter = counts_rows(firsts) and (len(rows) > 4 or breaks_order or firsts[0] == "0")
    if is_counter or (rises and breaks_order and len(rows) >= 10):
        if {field for row in rows for field in row.fields[1:]} & set(firsts):
            options.append(AS_LISTS)
        return source.error("the first field may be a row number", rows[0].line, *options)
    if counts_the_rest(rows, 0) and len(rows) > 2:
        return source.error("the first field may count the items", rows[0].line, *options)
    return None
