"""Decoys that no oracle query tells from the good elements."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, Coverage, ElementStream, SubmodularAdversary
from arena.adversaries.hiding import copies, hide, overflowing


class Twins(SubmodularAdversary):
    """Decoys that gain, on any set of decoys, just what a good element would.

    There are k unit items, and each good element covers one. Each decoy covers every item with
    probability 1/k, so k of them are worth 1 − (1 − 1/k)^k of OPT. In one stream the decoys come
    first. If the `decoys` overflow the memory, another scatters the good elements among them anew
    in each trial. That holds every algorithm near this value once they are many times the memory,
    as they are by default. By default it also offers the good elements first, and in the middle.
    """

    decoys: Annotated[int, Between(0)] | None = None

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        items = range(brief.k)
        count = overflowing(brief, 14, 18) if self.decoys is None else self.decoys
        decoys = copies("decoy", dict.fromkeys(items, 1 / brief.k), count)
        good = {f"good{item}": {item: 1.0} for item in items}
        function = Coverage(decoys | good)
        for place in ("last", "first", "middle") if self.decoys is None else ("last",):
            hide(brief, stream := ElementStream(function), list(good), list(decoys), place)
            yield stream
        if self.decoys is None or count > brief.memory():
            scattered = ElementStream(function)
            scattered.mix(good, decoys)
            yield scattered
