"""A user's graph."""

from collections.abc import Iterator
from pathlib import Path
from typing import Literal

import numpy as np

from arena import Brief, EdgeStream, MatchingAdversary
from arena.adversaries.placement import Noise, arrange, give_notice
from arena.core.streams import append_mixed
from arena.problems.matching.optimum import matching_indices
from arena.problems.matching.stream import labelled_edge_stream
from arena.readers.graphs import read_graph


class GraphFile(MatchingAdversary):
    """Plays the graph in a file. By default a maximum matching is good, and the rest is noise.

    `noise` comes first, last, or spread evenly, in the file's order. `format` and `columns` settle
    what the file's content leaves open.
    """

    path: Path
    good: Literal["optimum", "all"] = "optimum"
    noise: Noise = "first"
    format: str | None = None
    columns: list[int | str] | None = None

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        graph = read_graph(self.path, self.format, self.columns)
        give_notice(graph.notice)
        if self.good == "all":
            good = np.arange(len(graph.edges))
        else:
            good = matching_indices(graph.edges, len(graph.names))
        order, good_positions = arrange(len(graph.edges), good, self.noise)
        stream = labelled_edge_stream(graph.names)
        append_mixed(stream, graph.edges[order], good_positions)
        yield stream
