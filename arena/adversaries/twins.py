"""Decoys that no oracle query tells from the good elements."""

from collections.abc import Iterator

from arena.core.brief import Brief
from arena.core.parameters import Amount
from arena.problems.submodular.entrants import SubmodularAdversary
from arena.problems.submodular.functions.definitions import Coverage
from arena.problems.submodular.stream import ElementStream


class Twins(SubmodularAdversary):
    """Decoys that gain, on any set of decoys, just what a good element would.

    There are k unit items, and each good element covers one. Each decoy covers every item with
    probability 1/k. The decoys come first. k of them are worth 1 − (1 − 1/k)^k of OPT.
    """

    decoys: Amount = 4096

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        items = range(brief.k)
        decoys = {f"decoy{i}": dict.fromkeys(items, 1 / brief.k) for i in range(self.decoys)}
        good = {f"good{item}": {item: 1.0} for item in items}
        stream = ElementStream(Coverage(decoys | good))
        stream.inject(decoys)
        stream.good(good)
        yield stream
