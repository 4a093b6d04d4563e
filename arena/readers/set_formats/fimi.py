"""FIMI: one set a line."""

from array import array
from itertools import islice

import numpy as np

from arena.core.arrays import Ints
from arena.readers.formats import Format
from arena.readers.limits import MAX_ENTRIES, MAX_SETS
from arena.readers.set_formats.family import Family
from arena.readers.text.numerals import is_number, whole
from arena.readers.text.rows import Splitter
from arena.readers.wording import quoted


def read_fimi(splitter: Splitter, form: Format) -> Family:
    source = splitter.source
    codes = _Codes(verbatim="names" in form.hints)
    sizes, items = array("i"), array("i")
    rows, skipped = splitter.rows(), []
    if "header" in form.hints or (not codes.verbatim and _starts_with_title(splitter)):
        skipped = [f"line {row.line} (a title or header)" for row in islice(rows, 1)]
    for line, fields in rows:
        if fields[0].startswith("@") and not codes.verbatim:  # SPMF's notes on the items
            continue
        before = len(items)
        try:
            items.extend(map(codes.__getitem__, filter(None, fields)))
        except KeyError as stray:
            raise source.error(
                f"{quoted(stray.args[0])} is not an item's number. Add format=fimi+header to skip "
                "a header, format=fimi+names if items are words, or format=edges for a graph",
                line,
            ) from None
        sizes.append(len(items) - before)
        source.limit(len(sizes), MAX_SETS, "sets", line)
        source.limit(len(items), MAX_ENTRIES, "items in all sets", line)
    owners = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    return Family("one set a line", len(sizes), owners, codes.ranks()[np.asarray(items)], skipped)


def _starts_with_title(splitter: Splitter) -> bool:
    """Whether one line of words stands apart above the numbers. A header may name an id column."""
    match list(islice(splitter.rows(), 2)):
        case [title, first] if first.line > title.line + 1 or not any(title.fields[1:]):
            return not is_number(title.fields[0]) and is_number(first.fields[0])
    return False


class _Codes(dict[str, int]):
    """A code for each spelling of an item, so that each is parsed only once."""

    def __init__(self, verbatim: bool) -> None:
        self.verbatim = verbatim
        self.meanings = array("q")

    def __missing__(self, text: str) -> int:
        meaning = len(self) if self.verbatim else whole(text)
        if meaning is None or meaning < 0:
            raise KeyError(text)
        self.meanings.append(meaning)
        self[text] = code = len(self)
        return code

    def ranks(self) -> Ints:
        return np.unique(self.meanings, return_inverse=True)[1].astype(np.int32)
