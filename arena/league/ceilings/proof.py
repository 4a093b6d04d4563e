"""From an adversary's streams to a proven ceiling."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from arena.core.errors import InputError
from arena.core.frozen import Frozen
from arena.core.rules import Rules
from arena.league.ceilings.blocks import has_blocks
from arena.league.ceilings.program import Bound, best_bound
from arena.league.ceilings.tree import Tree, trees_of
from arena.problems.matching.games import fractional, online
from arena.problems.matching.optimum import matching_indices
from arena.problems.matching.problem import vertices_used

PROOF_VERSION = 2
"""Part of every stored ceiling's key. Raise it with any change that alters a ceiling."""

CEILING_GAMES = online.GAME.name, fractional.GAME.name

MOST_EDGES = 250_000
"""In all of an adversary's streams, if it has several."""
MOST_TREE_EDGES = 20_000
"""In the linear program, where an edge that several streams share counts once."""


@dataclass(frozen=True)
class Ceiling:
    ratio: Fraction
    mix: list[Fraction]
    """A probability for each stream."""
    trivial: Fraction
    """What an algorithm that knew the stream could get. Noise may lift it above 1."""
    caveat: str | None = None
    """Why nothing below the trivial ceiling follows, or why something lower still might."""


def prove_ceiling(streams: Sequence[Frozen], rules: Rules) -> Ceiling:
    """Raises InputError beyond the size limits."""
    obstacle = _obstacle(streams, rules)
    tree = None if obstacle else _tree(streams, rules)
    ratio, mix = _trivial_bound(streams)
    ceiling = Ceiling(ratio, mix, trivial=ratio, caveat=obstacle)
    if tree is None:
        return ceiling
    can_be_lower = ratio > 1 or _shares_good(tree, streams)
    if not len(tree.shared):
        caveat = (
            "No two streams announce the same sizes and begin with identically distributed blocks."
        )
        ceiling = replace(ceiling, caveat=caveat + " OPT is announced too." * rules.tell_opt)
    elif can_be_lower and (bound := _solved(tree, streams)).ratio < ratio:
        ceiling = Ceiling(bound.ratio, bound.mix, trivial=ratio)
    else:
        ceiling = replace(ceiling, caveat="One play of the shared blocks suits every stream.")
    if not tree.is_complete:
        caveat = "The search for blocks that are alike gave up, so a lower ceiling may hold."
        return replace(ceiling, caveat=caveat)
    return ceiling


def ceiling_below_one(streams: Sequence[Frozen], rules: Rules) -> Fraction | None:
    """The same ceiling, without the work that cannot bring it below 1."""
    if _obstacle(streams, rules) or not _shares_good(tree := _tree(streams, rules), streams):
        return None
    ratio = _solved(tree, streams).ratio
    return ratio if ratio < 1 else None


def _obstacle(streams: Sequence[Frozen], rules: Rules) -> str | None:
    if len(streams) == 1:
        return "The argument needs streams that an algorithm could confuse, and there is only one."
    if not all(has_blocks(stream, rules) for stream in streams):
        is_mixed = any(len(stream.mixes) for stream in streams)
        cause = "stream.mix()" if is_mixed else f"the {rules.model} model"
        return f"The argument needs independent blocks, which {cause} breaks up."
    return None


def _tree(streams: Sequence[Frozen], rules: Rules) -> Tree:
    _check_size(sum(map(len, streams)), MOST_EDGES, "edges in all")
    trees = list(trees_of(streams, rules))
    sharing = [tree for tree in trees if len(tree.shared) and tree.size <= MOST_TREE_EDGES]
    if len(sharing) > 1:
        return min(sharing, key=lambda tree: _solved(tree, streams).ratio)
    return (sharing or trees)[0]


def _solved(tree: Tree, streams: Sequence[Frozen]) -> Bound:
    _check_size(tree.size, MOST_TREE_EDGES, "edges, counting shared ones once")
    return best_bound(tree, [int(stream.opt) for stream in streams])


def _check_size(count: int, most: int, what: str) -> None:
    if count > most:
        raise InputError(
            f"The streams have {count:,} {what}, and a ceiling is proven for at most {most:,}. "
            "Try a smaller form of the adversary."
        )


def _shares_good(tree: Tree, streams: Sequence[Frozen]) -> bool:
    """If not, a play that skips all noise gets OPT on every stream."""
    good = [path[stream.good] for path, stream in zip(tree.paths, streams, strict=True)]
    return bool(np.isin(np.concatenate(good), tree.shared).any())


def _trivial_bound(streams: Sequence[Frozen]) -> Bound:
    ratios = [_largest_fractional_matching(stream) / int(stream.opt) for stream in streams]
    lowest = ratios.index(min(ratios))
    return Bound(ratios[lowest], [Fraction(index == lowest) for index in range(len(streams))])


def _largest_fractional_matching(stream: Frozen) -> Fraction:
    """Half of a maximum matching in the bipartite double cover."""
    used = vertices_used(stream)
    cover = np.concatenate([stream.content, stream.content[:, ::-1]])
    cover[:, 1] += used
    return Fraction(len(matching_indices(cover, 2 * used)), 2)
