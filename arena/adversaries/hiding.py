"""Drawing sizes and places, so that an algorithm cannot know a stream by heart."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Literal, TypeAlias, get_args

import numpy as np

from arena import Brief, Coverage, EdgeStream, ElementStream
from arena.core.arrays import Ints
from arena.core.streams import Stream
from arena.problems.matching.stream import labelled_edge_stream

Place: TypeAlias = Literal["last", "first", "middle", "throughout"]
Sets: TypeAlias = Mapping[str, Any]
PLACES: tuple[Place, ...] = get_args(Place)

_MOST_ENUMERATED = 5
"""The referee plays every order of so many good elements, unless their places vary too."""
_MOST_PADDING = 200_000


def coins(brief: Brief, *key: int) -> np.random.Generator:
    """From the seed of `brief.rng`, whatever was drawn from it before.

    So an entry that offers a built-in's streams again cannot get lucky with other sizes.
    """
    seed = brief.rng.bit_generator.seed_seq.generate_state(4)
    return np.random.default_rng([*seed, *key])


def drawn(brief: Brief, least: float, most: float, turn: int = 0) -> int:
    """The same range gives the same number, unless it is another `turn`."""
    least, most = round(least), round(most)
    return int(coins(brief, least, most, turn).integers(least, most, endpoint=True))


def overflowing(brief: Brief, least: float, most: float, turn: int = 0) -> int:
    """A number of elements, as a multiple of the memory, within what can be played."""
    memory = max(brief.memory(), 64)
    memory = min(memory, round(_MOST_PADDING / most / max(1, brief.k / 20)))
    return drawn(brief, least * memory, most * memory, turn)


def hide(brief: Brief, stream: Stream, good: Any, noise: Any, place: Place) -> None:
    """Appends both, with the good elements in that place among the noise."""
    if place == "throughout" and len(good) > _MOST_ENUMERATED:
        stream.mix(good, noise)
        return
    cuts = {"last": len(noise), "first": 0}
    if place == "throughout":
        before = sorted(drawn(brief, 0, len(noise), turn) for turn in range(len(good)))
    else:
        before = [cuts.get(place, drawn(brief, 0.3 * len(noise), 0.7 * len(noise)))] * len(good)
    interleave(stream, good, noise, before)


def interleave(stream: Stream, good: Any, noise: Any, before: Sequence[int]) -> None:
    """Appends both, with `before[i]` of the noise ahead of good element i."""
    cuts, firsts = np.unique(before, return_index=True)
    done = 0
    for cut, first, stop in zip(cuts, firsts, [*firsts[1:], len(good)], strict=True):
        stream.inject(noise[done:cut])
        stream.good(good[first:stop])
        done = cut
    stream.inject(noise[done:])


def hidden_elements(
    brief: Brief,
    opening: Sets,
    good: Sets,
    rest: Sets,
    weights: Mapping[Any, float] | None = None,
    places: Sequence[Place] = PLACES,
) -> Iterator[ElementStream]:
    """For each place a stream: the opening noise, and then the good sets among the rest."""
    function = Coverage({**opening, **rest, **good}, weights)
    for place in places:
        stream = ElementStream(function)
        stream.inject(opening)
        hide(brief, stream, list(good), list(rest), place)
        yield stream


def copies(name: str, items: Any, count: int) -> dict[str, Any]:
    return {f"{name}{i}": items for i in range(count)}


def hidden_edges(
    brief: Brief,
    labels: list[str],
    opening: Ints,
    good: Ints,
    rest: Ints | Callable[[int], Ints],
) -> Iterator[EdgeStream]:
    """For each place a stream: the opening noise, and then the good edges among the rest.

    `rest` may be a function of the memory. A few of the noise's first vertices become hubs, whose
    stars come before and after the rest, so that a vertex's first or last edge is seldom good.
    More vertices are announced than are used, so that their number does not give OPT away.
    """
    vertices = drawn(brief, 1.02 * len(labels), 1.12 * len(labels))
    rest = rest(brief.memory(vertices)) if callable(rest) else rest
    noise, early = np.concatenate([opening, rest]), drawn(brief, 1, 2, len(labels))
    hubs = list(dict.fromkeys(noise[:, 0].tolist()))[: early + 1]
    stars = _stars(hubs, np.concatenate([noise, good]), len(labels))
    is_early = np.isin(stars[:, 0], hubs[:early])
    for place in PLACES:
        stream = labelled_edge_stream(labels, vertices)
        stream.inject(np.concatenate([opening, stars[is_early]]))
        hide(brief, stream, good, np.concatenate([rest, stars[~is_early]]), place)
        yield stream


def _stars(hubs: list[int], taken: Ints, vertices: int) -> Ints:
    """Every edge that the hubs still lack."""
    stars = [np.zeros((0, 2), np.int64)]
    for count, hub in enumerate(hubs, 1):
        neighbours = taken[(taken == hub).any(axis=1)]
        tips = np.setdiff1d(np.arange(vertices), np.append(neighbours, hubs[:count]))
        stars.append(np.column_stack([np.full(len(tips), hub), tips]))
    return np.concatenate(stars)
