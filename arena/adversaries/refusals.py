"""An adversary that makes a matching out of the edges that its opponent turns down."""

from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from arena import Brief, EdgeStream, MatchingAdversary, maximum_matching
from arena.adversaries.hiding import Place, drawn, hide
from arena.adversaries.probing import Probes

Edge = tuple[Any, Any]


class _Plan(NamedTuple):
    share: float
    """Hubs for each of the other vertices."""
    degree: int
    pattern: str = "groups"
    overflow: bool = False
    place: Place = "last"


class Refusals(MatchingAdversary):
    """Finds the edges that its opponent refuses after some noise, and makes those the good ones.

    The noise joins some vertices to hubs, so its matchings have at most an edge for each hub. A
    rehearsal then offers edges that avoid the hubs. The good matching is a largest one among those
    that were not held, with a pendant edge at each hub. It searches over the number of hubs, the
    noise's degree and pattern, and padding that overflows the memory.
    """

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        probes = Probes(brief, partial(_write, brief, 12 * drawn(brief, 9, 12)))
        shares = [0.125, 0.25, 0.5, 0.75, 1.0, 1.25]
        plans = [_Plan(share, degree) for share in shares for degree in (1, 2, 3, 4, 6, 12)]
        plans += [_Plan(share, 2, overflow=True) for share in shares]
        for plan in sorted(plans, key=probes.ratio)[:3]:
            options = {
                "pattern": ["rows", "layers"],
                "degree": [plan.degree + 1, 2 * plan.degree],
                "share": [plan.share * step for step in (0.8, 0.9, 1.1, 1.2)],
                "overflow": [not plan.overflow],
                "place": ["middle", "throughout"],
            }
            probes.improved(plan, options)
        yield probes.hardest()


def _write(brief: Brief, size: int, plan: _Plan) -> EdgeStream:
    hubs = round(plan.share * size)
    vertices = 2 * (size + hubs)
    spokes = _spokes(size, hubs, plan)
    others = ((hub, v) for hub in range(hubs) for v in range(size) if (hub, v) not in spokes)
    padding = list(islice(others, 2 * brief.memory(vertices) * plan.overflow))
    opening, rest = ([(f"hub{hub}", f"v{v}") for hub, v in part] for part in (spokes, padding))
    pendants = [(f"hub{hub}", f"hub{hub}'") for hub in range(hubs)]

    def written(good: list[Edge], place: Place = "last") -> EdgeStream:
        stream = EdgeStream(vertices)
        stream.inject(opening)
        hide(brief, stream, good, rest, place)
        return stream

    def refused(offers: list[Edge]) -> list[Edge]:
        held = set(brief.rehearse(written(offers + pendants)).held)
        return [edge for edge in offers if edge not in held]

    # Each offer is a matching, so that one edge of it does not crowd out another.
    candidates = refused([(f"v{v}", f"v{v}'") for v in range(size)])
    if len(candidates) < size:
        order = brief.rng.permutation(size).reshape(-1, 2).tolist()
        candidates += refused([(f"v{u}", f"v{v}") for u, v in order])
    return written(maximum_matching(candidates) + pendants, plan.place)


def _spokes(size: int, hubs: int, plan: _Plan) -> dict[tuple[int, int], None]:
    """`degree` hubs for each vertex: shared by a whole group, or shifting along."""
    degree = min(plan.degree, hubs)
    step = degree if plan.pattern == "groups" else 1
    turns = [(v, j) for v in range(size) for j in range(degree)]
    if plan.pattern == "layers":
        turns.sort(key=lambda turn: turn[1])
    return {((step * (v * (hubs // step) // size) + j) % hubs, v): None for v, j in turns}
