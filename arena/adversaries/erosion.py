"""An adversary that makes its opponent trade down."""

import heapq
from collections.abc import Iterator
from typing import Annotated, Any

from arena import Between, Brief, Coverage, ElementStream, Rules, SubmodularAdversary
from arena.adversaries.hiding import copies, drawn, overflowing
from arena.adversaries.probing import too_large_to_probe

Wave = list[list[int]]


class Erosion(SubmodularAdversary):
    """Waves of noise, each of which out-gains what its opponent holds and is worth less in all.

    The good elements come first, and split the items between them. After each wave a rehearsal
    shows the opponent's answer. The next wave's k sets are cut out of that answer, each a little
    larger than what is left of any member, so that greedy prefers them at every step. It tries
    waves with and without a memory's worth of junk between them, and up to `waves` of them.
    """

    waves: Annotated[int, Between(1, 40)] = 10

    def declines(self, rules: Rules) -> str | None:
        return too_large_to_probe(rules)

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        size = drawn(brief, 300, 400) + 10 * brief.k
        attempts = [
            attempt
            for junk in (0, min(overflowing(brief, 1, 1.1), 20_000))
            for margin in (0.0, 0.1)
            for attempt in self._erode(brief, size, junk, margin)
        ]
        yield min(attempts, key=lambda attempt: round(attempt[0], 3))[1]

    def _erode(
        self, brief: Brief, size: int, junk: int, margin: float
    ) -> Iterator[tuple[float, ElementStream]]:
        k = brief.k
        good = {f"good{j}": list(range(j, k * size, k)) for j in range(k)}
        noise: dict[str, Any] = {}
        held, answer = list(good.values()), list(good)
        for number in range(self.waves):
            wave = _out_gaining(held, k, margin)
            noise |= {f"wave{number}.{i}": items for i, items in enumerate(wave)}
            noise |= copies(f"junk{number}.", [], junk)
            stream = ElementStream(Coverage(sets := good | noise))
            stream.good(good)
            stream.inject(noise)
            rehearsal = brief.rehearse(stream)
            yield rehearsal.ratio or 0.0, stream
            if set(rehearsal.answer) == set(answer):
                return
            answer = rehearsal.answer
            held = [sets[name] for name in answer]


def _out_gaining(held: Wave, k: int, margin: float) -> Wave:
    """k disjoint sets. Each takes its items from whichever member has the most left."""
    seen, left = set[int](), []
    for index, items in enumerate(sorted(held, key=len, reverse=True)):
        if own := [item for item in items if item not in seen]:
            left.append((-len(own), index, own))
            seen.update(own)
    heapq.heapify(left)
    wave: Wave = []
    while left and len(wave) < k:
        wanted = int(-left[0][0] * (1 + margin)) + 1
        wave.append([])
        while left and len(wave[-1]) < wanted:
            _, index, own = heapq.heappop(left)
            wave[-1].append(own.pop())
            if own:
                heapq.heappush(left, (-len(own), index, own))
    return wave
