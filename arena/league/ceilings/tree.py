"""An adversary's streams as a tree: they share their edges until they can be told apart."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from arena.core.arrays import Flags, Ints
from arena.core.frozen import Frozen
from arena.core.rules import Rules
from arena.league.ceilings.blocks import Blocks
from arena.league.ceilings.orientations import readings
from arena.league.ceilings.renaming import RenamingSearch


@dataclass(frozen=True)
class Tree:
    size: int
    """The number of its edges. An algorithm gives each one expected weight, in every stream."""
    paths: list[Ints]
    """For each stream, the tree's edge at each written position. Twins count as one edge."""
    stars: list[Ints]
    """Edges that meet at a vertex of one stream, and so weigh at most 1 together."""
    is_complete: bool
    """False if the search for renamings gave up, so that more may be shared than is shown."""

    @property
    def shared(self) -> Ints:
        return np.flatnonzero(np.bincount(np.concatenate(self.paths)) > 1)


class _Branch(NamedTuple):
    blocks: Blocks
    fingerprints: Ints
    path: Ints


def trees_of(streams: Sequence[Frozen], rules: Rules) -> Iterator[Tree]:
    """One for each way to read the streams. The first is as they are written."""
    return (_tree(streams, one) for one in readings([Blocks.of(s, rules) for s in streams]))


def _tree(streams: Sequence[Frozen], reading: list[Blocks]) -> Tree:
    search, size = RenamingSearch(), 0
    branches: dict[int, _Branch] = {}
    stars: list[Ints] = []
    # The longest first, so that a stream which only stops early adds nothing.
    for index in sorted(range(len(streams)), key=lambda index: -len(streams[index])):
        stream, blocks = streams[index], reading[index]
        fingerprints = blocks.fingerprints()
        trunk = _longest_trunk(blocks, fingerprints, list(branches.values()), search)
        own = np.arange(size, size := size + len(stream) - len(trunk))
        branches[index] = _Branch(blocks, fingerprints, np.concatenate([trunk, own]))
        stars += _new_stars(stream.content, branches[index].path, len(trunk))
    paths = [branches[index].path for index in range(len(streams))]
    twin = _first_twins(list(branches.values()), np.bincount(np.concatenate(paths)) > 1, search)
    return Tree(size, [twin[p] for p in paths], [twin[s] for s in stars], not search.gave_up)


def _longest_trunk(
    blocks: Blocks, fingerprints: Ints, branches: list[_Branch], search: RenamingSearch
) -> Ints:
    """The tree's edges for the longest prefix that is like an earlier stream's."""
    hopes = [
        (_common_length(fingerprints, branch.fingerprints), branch)
        for branch in branches
        if branch.blocks.announced == blocks.announced
    ]
    trunk, proven = np.zeros(0, np.int64), 0
    for hoped, branch in sorted(hopes, key=lambda hope: -hope[0]):
        count = hoped  # Fingerprints seldom mislead. Where they do, bisect.
        while proven < hoped:
            positions = search.align(blocks.prefix(count), branch.blocks.prefix(count))
            if positions is None:
                hoped = count - 1
            else:
                trunk, proven = branch.path[positions], count
            count = (proven + hoped + 1) // 2
    return trunk


def _first_twins(branches: list[_Branch], is_shared: Flags, search: RenamingSearch) -> Ints:
    """For each of the tree's edges, the first that a symmetry of its shared block can put there.

    A symmetric block can be laid on its like in several ways, and this takes them all at once.
    """
    twins, is_due = np.arange(len(is_shared)), is_shared.copy()
    for blocks, _, path in branches:
        starts = np.append(0, blocks.stops[:-1])
        for block in np.flatnonzero((blocks.stops - starts > 1) & is_due[path[starts]]).tolist():
            if search.gave_up:
                return twins
            edges = path[starts[block] : blocks.stops[block]]
            twins[edges] = path[search.twins(blocks.prefix(block + 1), starts[block])]
            is_due[edges] = False
    return twins


def _common_length(ours: Ints, theirs: Ints) -> int:
    length = min(len(ours), len(theirs))
    return int(np.argmax(np.append(ours[:length] != theirs[:length], True)))


def _new_stars(edges: Ints, path: Ints, trunk_length: int) -> list[Ints]:
    """A vertex with no edge beyond the trunk has its star within an earlier stream's."""
    ends = edges.reshape(-1)
    by_vertex = np.repeat(path, 2)[np.argsort(ends, kind="stable")]
    stars = np.split(by_vertex, np.cumsum(np.bincount(ends)))
    return [stars[vertex] for vertex in np.unique(edges[trunk_length:])]
