"""The `format=` option: at most one format's name and any hints, joined by `+`."""

from collections.abc import Collection
from dataclasses import dataclass

from arena.core.errors import InputError, unknown
from arena.readers.text.source import Source

TABLES = ("csv", "tsv", "semicolons", "blanks")
GRAPHS = ("edges", *TABLES, "mtx", "dimacs", "graphml", "gml")
SETS = ("fimi", "orlib", *GRAPHS)

GRAPH_HINTS = ("header", "headerless", "bipartite", "unipartite", "names")
POINT_HINTS = ("header", "headerless", "decimal-point", "decimal-comma")

_ALIASES = {
    "edgelist": "edges",
    "edge-list": "edges",
    "snap": "edges",
    "konect": "edges",
    "matrix-market": "mtx",
    "or-library": "orlib",
}
_OPPOSITES = (
    ("bipartite", "unipartite"),
    ("header", "headerless"),
    ("decimal-point", "decimal-comma"),
)


@dataclass(frozen=True)
class Format:
    name: str | None = None
    hints: frozenset[str] = frozenset()


def parse_format(
    source: Source, given: str | None, names: Collection[str], hints: Collection[str]
) -> Format:
    if given is None:
        return Format()
    spelled = [word.strip() for word in str(given).lower().split("+")]
    words = {_ALIASES.get(word, word) for word in spelled}
    if strangers := words - {*names, *hints}:
        raise InputError(f"{source.name}: {unknown('format', min(strangers), [*names, *hints])}")
    for rivals in (names, *_OPPOSITES):
        if len(clash := sorted(words.intersection(rivals))) > 1:
            raise source.error(f"the format cannot be both {clash[0]} and {clash[1]}")
    return Format(min(words.intersection(names), default=None), frozenset(words) & set(hints))
