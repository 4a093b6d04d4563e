"""Decoys that no oracle query tells from the good elements."""

from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, Coverage, ElementStream, SubmodularAdversary


class Twins(SubmodularAdversary):
    """Decoys that gain, on any set of decoys, just what a good element would.

    There are k unit items, and each good element covers one. Each decoy covers every item with
    probability 1/k. The decoys come first. k of them are worth 1 − (1 − 1/k)^k of OPT.
    """

    decoys: Annotated[int, Between(0)] = 4096

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        items = range(brief.k)
        decoys = {f"decoy{i}": dict.fromkeys(items, 1 / brief.k) for i in range(self.decoys)}
        good = {f"good{item}": {item: 1.0} for item in items}
        stream = ElementStream(Coverage(decoys | good))
        stream.inject(decoys)
        stream.good(good)
        yield stream
