"""A stream as a run of independent blocks, and the check that two streams begin alike."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from arena.core.arrays import Flags, Ints
from arena.core.frozen import Frozen
from arena.core.rules import Rules
from arena.problems.matching.problem import vertices_used
from arena.referee.orders import Adversarial, Injection, Random, arrival_model

# Each of these does nothing but shuffle its groups. A subclass may do more, so none is let in.
_GROUP_SHUFFLES = (Injection, Adversarial, Random)


def has_blocks(stream: Frozen, rules: Rules) -> bool:
    """False where an arrival's place or time can depend on what is written after its block.

    A mix is no shuffle of a group, so it is not let in either.
    """
    model = arrival_model(stream, rules)
    return type(model) in _GROUP_SHUFFLES and model.mixes.count == 1


class Prefix(NamedTuple):
    """Some whole blocks from the start of a stream, with a row for each written position."""

    edges: Ints
    groups: Ints
    """The first of the positions among which the edge is shuffled."""
    directed: Flags
    """Whether both ends can be new on arrival. The end written first then gets the lower name."""

    @property
    def vertices(self) -> int:
        return int(self.edges.max()) + 1


@dataclass(frozen=True, eq=False)
class Blocks:
    """A block is a shortest run of positions that no edge is shuffled into or out of."""

    announced: tuple[float, ...]
    """All that the algorithm is told before the first arrival."""
    whole: Prefix
    stops: Ints

    @classmethod
    def of(cls, stream: Frozen, rules: Rules) -> Self:
        model, positions = arrival_model(stream, rules), np.arange(len(stream))
        first, last = positions.copy(), positions.copy()
        for group in model.groups():
            first[group], last[group] = group.min(), group.max()
        surely_seen = np.full(vertices_used(stream), len(stream))
        np.minimum.at(surely_seen, stream.content, last[:, None])
        directed = surely_seen[stream.content].min(axis=1) >= first
        return cls(
            (stream.vertices, model.horizon, stream.opt if rules.tell_opt else 0),
            Prefix(stream.content, first, directed),
            np.flatnonzero(np.maximum.accumulate(last) == positions) + 1,
        )

    def prefix(self, count: int) -> Prefix:
        stop, whole = self.stops[count - 1], self.whole
        return Prefix(whole.edges[:stop], whole.groups[:stop], whole.directed[:stop])

    def fingerprints(self) -> Ints:
        """One for each prefix. Alike prefixes have equal ones, which alone proves nothing."""
        rows = list(zip(*(column.tolist() for column in self.whole), strict=True))
        colours = [0] * self.whole.vertices
        prints, start = [hash(self.announced)], 0
        for stop in self.stops.tolist():
            marks = []
            for (u, v), group, directed in rows[start:stop]:
                marks.append((u, hash((group, 0, colours[u], colours[v]))))
                marks.append((v, hash((group, directed, colours[v], colours[u]))))
            for vertex, mark in marks:
                colours[vertex] += mark
            prints.append(hash((prints[-1], sum(mark for _, mark in marks))))
            start = stop
        return np.array(prints[1:])


def counterparts(ours: Prefix, theirs: Prefix, renaming: Ints) -> Ints | None:
    """Where each of our edges is written among theirs, if the renaming makes the two alike.

    Alike prefixes arrive with the same distribution, so any algorithm gives an edge and its
    counterpart the same expected weight. Every merging of streams rests on this check.
    """
    if not np.array_equal(ours.groups, theirs.groups):
        return None
    if not np.array_equal(np.sort(renaming), np.arange(theirs.vertices)):
        return None
    our_rows, their_rows = _rows(ours._replace(edges=renaming[ours.edges])), _rows(theirs)
    our_order, their_order = np.lexsort(our_rows), np.lexsort(their_rows)
    if not np.array_equal(our_rows[:, our_order], their_rows[:, their_order]):
        return None
    positions = np.empty_like(our_order)
    positions[our_order] = their_order
    return positions


def _rows(prefix: Prefix) -> Ints:
    ends = np.where(prefix.directed[:, None], prefix.edges, np.sort(prefix.edges, axis=1))
    return np.vstack([ends.T, prefix.directed, prefix.groups])
