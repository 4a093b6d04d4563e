"""Streams aimed at algorithms that keep one solution for each of many thresholds."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, Coverage, ElementStream, SubmodularAdversary
from arena.adversaries.hiding import PLACES, copies, drawn, hide


class Ladder(SubmodularAdversary):
    """Bait of rising value, so that each threshold fills its solution with the least it will take.

    Each good element covers an item of its own. Between the bait and them come k decoys as in
    `twins`, which spoil the thresholds that no bait reached. A rung is k pieces of bait of one
    value, and there are `rungs` of them. Unless that is given it is drawn, and the good elements
    are hidden among further decoys.

    In three streams the bait is weaker twins, at three scales, since it matters where OPT falls
    between two guesses. In the fourth each piece covers a part of one item, up to a little over
    half. The fifth has a single such rung, a little under half, and then a few weaker twins,
    and no further decoys. Worthless noise at both ends makes them all equally long.
    """

    rungs: Annotated[int, Between(1)] | None = None

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        items, rungs = range(brief.k), self.rungs or drawn(brief, 10, 14)
        # From half of the top rung up to it.
        rising = [0.5 ** (rung / rungs) for rung in reversed(range(rungs))]

        def twins(values: list[float]) -> list[dict[int, float]]:
            return [dict.fromkeys(items, value / brief.k) for value in values for _ in items]

        def parts(values: list[float]) -> list[dict[int, float]]:
            return [{item: value} for value in values for item in items]

        good = {f"good{item}": {item: 1.0} for item in items}
        plans = [(twins(rising[:-1]), scale) for scale in (1.0, 0.97, 0.94)]
        plans += [(parts([0.55 * value for value in rising]), 1.0)]
        weak = twins([0.7, 0.8])[:: min(brief.k, 4)]
        plans += [(parts([0.49]) + weak, 1.0)]
        # More decoys, among which to hide.
        rest = {} if self.rungs else copies("twin", twins([1.0])[0], drawn(brief, 200, 400))
        for (bait, scale), place in zip(plans, [*reversed(PLACES), None], strict=True):
            noise = {f"bait{i}": row for i, row in enumerate(bait)}
            noise |= {f"decoy{i}": row for i, row in enumerate(twins([1.0]))}
            length = rungs * brief.k + (0 if place else len(rest))
            junk = [f"junk{i}" for i in range(length - len(bait))]
            sets = noise | rest | good | {name: dict[int, float]() for name in junk}
            stream = ElementStream(Coverage(sets, dict.fromkeys(items, scale)))
            stream.inject([*junk[: len(junk) // 2], *noise])
            hide(brief, stream, list(good), list(rest) if place else [], place or "last")
            stream.inject(junk[len(junk) // 2 :])
            yield stream
