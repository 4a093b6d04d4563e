"""The `columns=` option, and columns that are no data."""

import re
from collections.abc import Sequence
from itertools import pairwise

from arena.readers.formats import Columns
from arena.readers.text.numerals import is_natural, is_number
from arena.readers.text.source import Source
from arena.readers.wording import counted, quoted

_IDENTIFIER = re.compile(r"(?i:(.*[ _])?id|index|idx|row|rownames)|.*[a-z]I[Dd]")


def pick(
    source: Source, columns: Columns, names: list[str], width: int, line: int | None = None
) -> list[int]:
    """The places, from 0, of the columns that the user gave by name or by number from 1."""
    plain, picked = [_folded(name) for name in names], []
    for column in columns:
        wanted = _folded(str(column))
        if is_natural(wanted) and 1 <= int(wanted) <= width:
            picked.append(int(wanted) - 1)
        elif plain.count(wanted) == 1:
            picked.append(plain.index(wanted))
        else:
            cause = f"there is {'more than one' if wanted in plain else 'no'} column"
            known = f", or name one of {', '.join(map(quoted, names[:20]))}" if names else ""
            fix = f"Count from 1 to {width}{known}"
            raise source.error(f"{cause} {quoted(str(column))}. {fix}", line)
    if len(set(picked)) < len(picked):
        raise source.error("columns= names one column twice")
    return picked


def names_all(columns: Columns | None, fields: list[str]) -> bool:
    """Whether `fields` holds all the names that the user gave as columns."""
    names = {_folded(str(column)) for column in columns or [] if not is_number(str(column))}
    return bool(names) and names <= set(map(_folded, fields))


def label(names: list[str], column: int) -> str:
    return quoted(names[column]) if names and names[column] else str(column + 1)


def listed(names: list[str], columns: Sequence[int]) -> str:
    if len(columns) > 8:
        return counted(len(columns), "column")
    return f"column{'s' * (len(columns) > 1)} {', '.join(label(names, c) for c in columns)}"


def is_identifier(name: str) -> bool:
    return _IDENTIFIER.fullmatch(name) is not None


def counts_rows(cells: list[str]) -> bool:
    """Whether three or more cells count up from 0 or 1. A few rows may have been deleted."""
    if len(cells) < 3 or cells[0] not in ("0", "1") or not all(map(is_natural, cells)):
        return False
    steps = [int(second) - int(first) for first, second in pairwise(cells)]
    return min(steps) == 1 and steps.count(1) >= 0.9 * len(steps)


def number_columns(fields: list[str]) -> bool:
    """Whether the fields are 0, 1, 2, ..., which pandas writes above unnamed columns."""
    return fields == list(map(str, range(len(fields))))


def number_columns_after_index(fields: list[str]) -> bool:
    """The same, after the empty name of the index."""
    return len(fields) > 2 and not fields[0] and number_columns(fields[1:])


def _folded(name: str) -> str:
    return " ".join(name.casefold().split())
