"""The parts of a graph of disjoint paths a–b–c–d, from which several adversaries build.

An algorithm that takes the middle edges gets half of the outer ones. Further edges between the b's
and the c's fill its memory and add nothing to its matching.
"""

from typing import NamedTuple

import numpy as np

from arena import EdgeStream
from arena.core.arrays import Ints
from arena.problems.matching.stream import labelled_edge_stream


class Paths(NamedTuple):
    size: int

    def labels(self, hubs: int = 0) -> list[str]:
        names = [f"{letter}{i}" for letter in "abcd" for i in range(self.size)]
        return names + [f"hub{i}" for i in range(hubs)]

    def stream(self, hubs: int = 0) -> EdgeStream:
        return labelled_edge_stream(self.labels(hubs))

    def middles(self) -> Ints:
        return np.column_stack([self._layer(1), self._layer(2)])

    def outer_edges(self) -> Ints:
        left, right = (self._layer(0), self._layer(1)), (self._layer(2), self._layer(3))
        return np.concatenate([np.column_stack(left), np.column_stack(right)])

    def core(self) -> Ints:
        """Every edge from a b to a c, in row order."""
        rows, columns = np.repeat(self._layer(1), self.size), np.tile(self._layer(2), self.size)
        return np.column_stack([rows, columns])

    def padding(self, most: int) -> Ints:
        """The core without the middle edges, one perfect matching after another."""
        shift, row = np.divmod(np.arange(min(most, self.size * (self.size - 1))), self.size)
        return np.column_stack([self._layer(1)[row], self._layer(2)[(row + shift + 1) % self.size]])

    def one_sided_padding(self, most: int) -> Ints:
        """Edges among the b's alone, which leave the c's no wing."""
        return self.size + np.column_stack(np.triu_indices(self.size, 1))[:most]

    def hub_count(self, group: int) -> int:
        return 4 * -(-self.size // group)

    def hub_edges(self, group: int) -> Ints:
        """Two hubs for every `group` of the b's, and of the c's, joined to all of the group."""
        first_hub = 4 * self.size + 4 * (np.arange(self.size) // group)
        spokes = [(first_hub + hub, self._layer(1 + hub // 2)) for hub in range(4)]
        return np.concatenate([np.column_stack(spoke) for spoke in spokes])

    def triangle_edges(self, group: int) -> Ints:
        """Each b to its own d, which no augmenting path can use, and then to its group's hub."""
        hubs = 4 * self.size + np.arange(self.size) // group
        spokes = (self._layer(1), self._layer(3)), (hubs, self._layer(1))
        return np.concatenate([np.column_stack(spoke) for spoke in spokes])

    def _layer(self, index: int) -> Ints:
        return np.arange(index * self.size, (index + 1) * self.size)
