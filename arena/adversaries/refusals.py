"""An adversary that makes a matching out of the edges that its opponent turns down."""

from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from arena import Brief, EdgeStream, MatchingAdversary, maximum_matching
from arena.adversaries.hiding import Place, coins, drawn, hide
from arena.adversaries.probing import Probes

Edge = tuple[Any, Any]


class _Plan(NamedTuple):
    share: float
    """Hubs for each of the other vertices."""
    degree: int
    pattern: str = "groups"
    tilt: float = 0.5
    """The first half's share of the hubs. If it has more, the other half's degree is one less."""
    overflow: bool = False
    place: Place = "last"


class Refusals(MatchingAdversary):
    """Finds the edges that its opponent refuses after some noise, and makes those the good ones.

    The noise joins some vertices to hubs, so its matchings have at most an edge for each hub. A
    rehearsal then offers edges that avoid the hubs. The good matching is a largest one among those
    that were not held, with a pendant edge at each hub. It searches over the number of hubs, the
    noise's degree and pattern, a tilt between the two halves of the vertices, and padding that
    overflows the memory.
    """

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        probes = Probes(brief, partial(_write, brief, 12 * drawn(brief, 9, 12)))
        shares = [0.125, 0.25, 0.5, 0.75, 1.0, 1.25]
        plans = [_Plan(share, degree) for share in shares for degree in (1, 2, 3, 4, 6, 12)]
        plans += [_Plan(share, 2, overflow=True) for share in shares]
        plans += [_Plan(share, d, "rows", 0.63) for share in (0.5, 1.0) for d in (2, 3, 4, 5)]
        for plan in sorted(plans, key=probes.ratio)[:3]:
            options = {
                "pattern": ["rows", "layers"],
                "degree": [plan.degree + 1, 2 * plan.degree],
                "tilt": [0.55, 0.6, 0.65],
                "share": [plan.share * step for step in (0.8, 0.9, 1.1, 1.2)],
                "overflow": [not plan.overflow],
                "place": ["middle", "throughout"],
            }
            probes.improved(plan, options)
        yield probes.hardest()


def _write(brief: Brief, size: int, plan: _Plan) -> EdgeStream:
    hubs = round(plan.share * size)
    vertices = 2 * (size + hubs)
    half, split = size // 2, round(plan.tilt * hubs)
    spokes = _spokes(range(half), range(split), plan.degree, plan.pattern)
    lower = max(1, plan.degree - (plan.tilt > 0.5))
    spokes |= _spokes(range(half, size), range(split, hubs), lower, plan.pattern)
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
        partners = size // 2 + coins(brief).permutation(size // 2)
        candidates += refused([(f"v{u}", f"v{v}") for u, v in enumerate(partners.tolist())])
    return written(maximum_matching(candidates) + pendants, plan.place)


def _spokes(vertices: range, hubs: range, degree: int, pattern: str) -> dict[Edge, None]:
    """`degree` hubs for each vertex: shared by a whole group, or shifting along."""
    size, degree = len(vertices), min(degree, len(hubs))
    step = degree if pattern == "groups" else 1
    turns = [(v, j) for v in range(size) for j in range(degree)]
    if pattern == "layers":
        turns.sort(key=lambda turn: turn[1])
    firsts = [step * (v * (len(hubs) // step) // size) for v in range(size)]
    return {(hubs[(firsts[v] + j) % len(hubs)], vertices[v]): None for v, j in turns}
