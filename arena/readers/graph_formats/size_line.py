"""Tells a size line at the top of an edge list from an edge."""

from arena.core.arrays import Ints
from arena.readers.graph_formats.numbered import count_mismatch, declared_sizes
from arena.readers.text.numerals import is_natural
from arena.readers.text.rows import Row
from arena.readers.text.table import HEADER_OR_DATA, Table
from arena.readers.wording import quoted

_FEW_ROWS = 10
_MANY_ROWS = 100


def is_size_line(table: Table, ends: Ints) -> bool:
    """Whether the first row, which has the shape of an edge, gives the size of the rest."""
    first = table.sample[0]
    fields = list(filter(None, first.fields))
    if len(ends) < 2 or len(fields) not in (2, 3) or not all(map(is_natural, fields)):
        return False
    sizes, rest = [int(field) for field in fields], ends[1:]
    count, top = len(rest), int(rest.max())
    if len(sizes) == 3:
        bounded = rest[:, 0].max() <= sizes[0] and rest[:, 1].max() <= sizes[1]
        certain = bounded and sizes[2] == count and sizes[0] == sizes[1]
        possible = bounded and sizes[2] == count
        possible |= sizes[1] == count and sizes[0] - 1 <= top <= sizes[0] and count > 2
        fix = f"{HEADER_OR_DATA}, or format=mtx for rows, columns and entries"
    else:
        n, m = sizes
        # An edge count beyond every vertex cannot itself be a vertex of a tidy numbering.
        certain = m == count and top <= n < m - 1 and 2 * top >= n
        possible = (
            (top <= n and m in (count, 2 * count, count / 2) and count > 1)
            or (n == count and m - 1 <= top <= m and count > 2)
            or (top <= n < m - 1 and (count >= _MANY_ROWS or (top >= n - 1 and count > 2)))
        )
        fix = HEADER_OR_DATA
    if possible and not certain:
        cause = f"{quoted(' '.join(fields))} may be an edge or a size line. {fix}"
        raise table.source.error(cause, first.line)
    return bool(certain)


def column_numbers_warning(table: Table, ends: Ints) -> list[str]:
    """pandas heads unnamed columns with 0,1, which is also the commonest first edge."""
    line, fields = table.sample[0]
    if table.splitter.separator != "," or fields != list(map(str, range(table.width))):
        return []
    doubt = f"{quoted(','.join(fields))} may be a row of column numbers"
    if len(ends) > _FEW_ROWS and (table.width > 2 or ends[1:].min() > 0):
        raise table.source.error(f"{doubt}. {HEADER_OR_DATA}", line)
    return [f"line {line} was read as an edge, but {doubt} (format=header skips it)"]


def size_rows(table: Table) -> list[Row]:
    """The rows of bare counts above the data, whose shape is not that of an edge."""
    rows = [Row(line, list(filter(None, fields))) for line, fields in table.titles]
    return [row for row in rows if all(map(is_natural, row.fields))]


def check_size_row(table: Table, row: Row, ends: Ints) -> None:
    """Refuses counts that the edges do not bear out: the row may be an edge after all."""
    if len(row.fields) == 1:
        size = int(row.fields[0])
        if size != len(ends) and size < ends.max():
            raise table.source.error(f"{size} counts neither the vertices nor the edges", row.line)
        return
    sizes = declared_sizes(table.source, row)
    fix = ". If it is an edge, add format=headerless and columns=[1,2]"
    if ends.max() > sizes[0]:
        cause = f"as a size line this declares vertices up to {sizes[0]}, but {ends.max()} follows"
        raise table.source.error(cause + fix, row.line)
    if len(ends) not in (sizes[1], sizes[-1]):
        raise table.source.error(count_mismatch(sizes[-1], len(ends)) + fix, row.line)
