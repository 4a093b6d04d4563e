"""An adversary that attacks whatever its opponent falls back on."""

from typing import Annotated

from arena import Between, Brief
from arena.adversaries.hiding import Sets, coins, hidden_elements, overflowing
from arena.adversaries.lowball import Lowball

_SLIVER = 0.05


class Exhaust(Lowball):
    """Floods its opponent until it keeps no more, and then plays `lowball`.

    The flood is weak decoys of ever new and rising gains, which add little to any bait. A
    rehearsal shows where the opponent last kept one of them, and the flood ends soon after.
    """

    guesses: Annotated[int, Between(0, 300)] = 0

    def opening(self, brief: Brief) -> Sets:
        k, count = brief.k, min(overflowing(brief, 3, 4), 20_000)
        flood = {}
        for i, items in enumerate(coins(brief).integers(k, size=(count, 2)).tolist()):
            rising = {0: _SLIVER * (i + 1) / count}
            flood[f"flood{i}"] = dict.fromkeys(items, _SLIVER) | rising
        good = {f"good{item}": {item: 1.0} for item in range(k)}
        [stream] = hidden_elements(brief, flood, good, {}, places=["last"])
        moves = brief.rehearse(stream).moves
        last_kept = max((i for i, name in enumerate(flood) if moves[name]), default=0)
        return dict(list(flood.items())[: last_kept + count // 10])
