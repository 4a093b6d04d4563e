"""A user's file as a family of sets."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from arena.core.arrays import Array, Ints
from arena.core.errors import InputError
from arena.readers.formats import GRAPH_HINTS, GRAPHS, SETS, parse_format
from arena.readers.graphs import Graph, parse_graph
from arena.readers.set_formats.family import Family
from arena.readers.set_formats.fimi import read_fimi
from arena.readers.set_formats.guessing import (
    AS_FIMI,
    announces_graph,
    are_edges,
    as_set_cover,
    refuse_lookalikes,
)
from arena.readers.set_formats.or_library import read_or_library
from arena.readers.text.rows import Row
from arena.readers.text.separators import find_splitter
from arena.readers.text.source import Source, load
from arena.readers.wording import counted, notice


@dataclass(frozen=True)
class Sets:
    """Set i holds `items[starts[i]:starts[i + 1]]`, in rising order and each below `width`."""

    starts: Ints
    items: Ints
    width: int
    names: list[str] | Array  # a graph's vertices, or else the sets' places in the file from 1
    notice: str


def read_sets(path: Path, format: str | None = None) -> Sets:
    """Reads sets, or a graph's closed neighbourhoods. Raises `InputError`."""
    source = load(path)
    form = parse_format(source, format, SETS, GRAPH_HINTS)
    if form.name == "orlib":
        return _tidied(source, read_or_library(source))
    if form.name in GRAPHS or (form.name is None and announces_graph(source, form)):
        return _neighbourhoods(parse_graph(source, form))
    splitter = find_splitter(source)
    if splitter.separator is None and any("," in "".join(row.fields) for row in splitter.sample()):
        splitter = find_splitter(source, "csv")  # sets of one item have no comma
    if form.name is None:
        rows = [Row(line, list(filter(None, fields))) for line, fields in splitter.sample()]
        if family := as_set_cover(source, rows):
            return _tidied(source, family)
        if are_edges(source, rows):
            try:
                return _neighbourhoods(parse_graph(source, form))
            except InputError as problem:
                raise InputError(f"{problem} It starts like a graph; add {AS_FIMI}.") from None
        refuse_lookalikes(splitter, rows, form)
    return _tidied(source, read_fimi(splitter, form))


def _tidied(source: Source, family: Family) -> Sets:
    if not len(family.items):
        raise source.error("there are no sets with items")
    universe = np.unique(family.items)
    ranks, width = np.searchsorted(universe, family.items), len(universe)
    starts, items = _grouped(family.owners, ranks, family.count, width)
    repeats = len(family.items) - len(items)
    dropped = [*([counted(repeats, "repeated item")] if repeats else []), *family.dropped]
    read = f"{counted(family.count, 'set')} over {counted(width, 'item')} ({family.kind})"
    names = np.arange(1, family.count + 1)
    return Sets(starts, items, width, names, notice(source.name, read, dropped, source.remarks))


def _neighbourhoods(graph: Graph) -> Sets:
    count = len(graph.names)
    first, second, vertices = *graph.edges.T, np.arange(count, dtype=np.int32)
    owners = np.concatenate([first, second, vertices])
    starts, items = _grouped(owners, np.concatenate([second, first, vertices]), count, count)
    said = f"{graph.notice} Each vertex with its neighbours is one set."
    return Sets(starts, items, count, graph.names, said)


def _grouped(owners: Ints, items: Ints, count: int, width: int) -> tuple[Ints, Ints]:
    from scipy.sparse import coo_array

    incidence = coo_array((np.ones(len(items), np.bool_), (owners, items)), (count, width)).tocsr()
    return incidence.indptr.astype(np.int64), incidence.indices.astype(np.int32, copy=False)
