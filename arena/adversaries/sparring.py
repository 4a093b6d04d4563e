"""An adversary that tries its streams on its opponent first."""

from collections.abc import Iterator
from typing import Annotated, Any, NamedTuple

from arena import Between, Brief, EdgeStream, MatchingAdversary
from arena.adversaries.hiding import drawn
from arena.adversaries.paths import Paths


class _Plan(NamedTuple):
    paths: int
    hub_group: int = 0
    triangles: bool = False
    padding: str = "before the good edges"
    rows_first: bool = False


class Sparring(MatchingAdversary):
    """Builds its stream against its opponent, one choice at a time.

    It starts from `paths` three-edge paths, or a number that it draws, middle edges first, with
    padding that overflows the memory. It then spars over the number of paths, the decoy hubs,
    wings that close triangles, the padding's place and the core's order, and keeps each change that
    hurts the opponent.
    """

    paths: Annotated[int, Between(1)] | None = None

    def streams(self, brief: Brief) -> Iterator[EdgeStream]:
        paths = self.paths or drawn(brief, 80, 100)
        options: dict[str, list[Any]] = {
            "hub_group": [4, 9, 18],
            "triangles": [True],
            "padding": ["before the hubs", "after the good edges", "among the good edges", "none"],
            "rows_first": [True],
            "paths": [1, *range(max(2, paths - 10), paths)],
        }
        best = _Plan(paths)
        lowest = brief.spar(_build(best, brief))
        for choice, values in options.items():
            for value in values:
                plan = best._replace(**{choice: value})
                if (ratio := brief.spar(_build(plan, brief))) < lowest:
                    best, lowest = plan, ratio
        yield _build(best, brief)


def _build(plan: _Plan, brief: Brief) -> EdgeStream:
    paths = Paths(plan.paths)
    hubs = paths.hub_count(plan.hub_group) if plan.hub_group else 0
    stream = paths.stream(hubs)
    pads = paths.one_sided_padding if plan.triangles else paths.padding
    padding = pads(0 if plan.rows_first else 2 * brief.memory(4 * plan.paths + hubs))

    def pad(place: str) -> None:
        if plan.padding == place:
            stream.inject(padding)

    stream.inject(paths.core() if plan.rows_first else paths.middles())
    pad("before the hubs")
    if hubs:
        stream.inject((paths.triangle_edges if plan.triangles else paths.hub_edges)(plan.hub_group))
    pad("before the good edges")
    stream.mix(paths.outer_edges(), padding if plan.padding == "among the good edges" else [])
    pad("after the good edges")
    return stream
