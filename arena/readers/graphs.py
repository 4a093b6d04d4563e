"""A user's file as a simple undirected graph."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from arena.core.arrays import Array, Ints
from arena.readers.formats import GRAPH_HINTS, GRAPHS, Format, parse_format
from arena.readers.graph_formats.dimacs import PROBLEM, read_dimacs
from arena.readers.graph_formats.edge_list import read_edge_list
from arena.readers.graph_formats.gml import OPENING, read_gml
from arena.readers.graph_formats.graphml import read_graphml
from arena.readers.graph_formats.matrix_market import BANNER, read_matrix_market
from arena.readers.graph_formats.pairs import Pairs
from arena.readers.limits import MAX_EDGES
from arena.readers.text.source import Source, load
from arena.readers.text.table import Columns
from arena.readers.wording import counted, notice

_XML = re.compile(r"\A\s*<(?:[?!]|(?:\w+:)?(?:graphml|gexf|html|graph)[\s>])", re.IGNORECASE)
_MARKED: dict[str, tuple[re.Pattern[str], Callable[[Source, Format], Pairs]]] = {
    "graphml": (_XML, read_graphml),
    "mtx": (BANNER, read_matrix_market),
    "gml": (OPENING, read_gml),
    "dimacs": (PROBLEM, read_dimacs),
}
# Each of these would pass for an edge list with odd names.
_UNSUPPORTED = {
    "Pajek": r"(?im)^\*(vertices|edges|arcs)\b",
    "Graphviz": r"(?im)^[ \t]*(strict )?(di)?graph\b[^\n{,;]{0,80}\s*\{",
    "JSON or a Python literal": r"\A\s*(\{\s*[\"'\d]|\[\s*[\[({\"\d]|\(\d+,)",
    "XML": r"(?i)<graphml[\s>]",
    "GDF": r"(?i)\A\s*nodedef>",
}


@dataclass(frozen=True)
class Graph:
    """Distinct loop-free edges in the file's order, over the vertices that they touch."""

    edges: Ints
    names: list[str] | Array  # an array holds integers: the file numbers its vertices
    notice: str


def read_graph(
    path: Path, format: str | None = None, columns: list[int | str] | None = None
) -> Graph:
    """Reads a graph in the format that the content shows. Raises `InputError`."""
    source = load(path)
    return parse_graph(source, parse_format(source, format, GRAPHS, GRAPH_HINTS), columns)


def marked_format(source: Source) -> str | None:
    """The graph format that the file announces, if any."""
    head = source.head
    return next((name for name, (mark, _) in _MARKED.items() if mark.search(head)), None)


def parse_graph(source: Source, form: Format, columns: Columns | None = None) -> Graph:
    name = form.name if form.name in _MARKED else marked_format(source)
    if name is None:
        for kind, pattern in _UNSUPPORTED.items():
            if match := re.search(pattern, source.head):
                line = source.head.count("\n", 0, match.start()) + 1
                raise source.error(f"this is {kind}. Export an edge list, GraphML or GML", line)
        return _simplified(source, read_edge_list(source, form, columns))
    if columns is not None:
        raise source.error(f"columns= is for tables, and this is {name}")
    if form.hints - ({"bipartite"} if name == "mtx" else set()):
        raise source.error(f"format={'+'.join(sorted(form.hints))} does not apply to {name}")
    return _simplified(source, _MARKED[name][1](source, form))


def _simplified(source: Source, pairs: Pairs) -> Graph:
    listed = len(pairs.ends)
    names: list[str] | Array
    if listed and pairs.ends.min() >= 0 and pairs.ends.max() < 2**31:
        pairs.ends = pairs.ends.astype(np.int32)  # halves the memory of every step below
    if pairs.sides:
        edges, names = _numbered_by_side(pairs, pairs.sides)
    else:
        pairs.ends = pairs.ends[pairs.ends[:, 0] != pairs.ends[:, 1]]
        edges, names = _numbered(pairs.ends, pairs.labels)
    loops = listed - len(edges)
    if not len(edges):
        raise source.error("there are no edges" + (", only loops" if loops else ""))
    edges = _without_repeats(edges, len(names))
    source.limit(len(edges), MAX_EDGES, "edges")

    repeats = listed - loops - len(edges)
    isolated = (pairs.declared_vertices or len(names)) - len(names)
    losses = [
        loops and counted(loops, "loop"),
        repeats and counted(repeats, "repeated or reversed edge"),
        isolated and counted(isolated, "isolated vertex", "isolated vertices"),
        pairs.directed and "directions",
        *pairs.dropped,
    ]
    read = (
        f"{counted(len(names), 'vertex', 'vertices')} and {counted(len(edges), 'undirected edge')}"
        f" ({pairs.kind}{', bipartite' if pairs.sides else ''})"
    )
    remarks = [*pairs.remarks, *source.remarks]
    return Graph(edges, names, notice(source.name, read, map(str, filter(None, losses)), remarks))


def _numbered(ends: Ints, labels: list[str] | None) -> tuple[Ints, list[str] | Array]:
    """Numbers the vertices from 0 in order of appearance."""
    import pandas as pd

    codes, originals = pd.factorize(ends.ravel())
    names = originals if labels is None else [labels[code] for code in originals.tolist()]
    return codes.astype(np.int32).reshape(ends.shape), names


def _numbered_by_side(pairs: Pairs, sides: tuple[str, str]) -> tuple[Ints, list[str]]:
    edges = np.empty(pairs.ends.shape, np.int32)
    names: list[str] = []
    for column, side in enumerate(sides):
        codes, originals = _numbered(pairs.ends[:, column], pairs.labels)
        edges[:, column] = codes + len(names)
        names += [f"{side} {name}" for name in originals]
    return edges, names


def _without_repeats(edges: Ints, vertices: int) -> Ints:
    import pandas as pd

    keys = np.minimum(edges[:, 0], edges[:, 1]).astype(np.int64)
    keys *= vertices
    keys += np.maximum(edges[:, 0], edges[:, 1])
    return edges[~pd.Series(keys, copy=False).duplicated().to_numpy()]
