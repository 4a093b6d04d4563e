"""Min-Index."""

from bisect import bisect
from itertools import accumulate

import numpy as np

from arena.core.arrays import Flags, Ints
from arena.core.compiled import step
from arena.core.rules import Rules
from arena.problems.matching.entrants import OnlineMatching


class MinIndex(OnlineMatching):
    """Puts each edge in the first virtual matching where it fits, and plays one drawn in advance.

    `weights` are the odds of the matchings.

    After Buchbinder, Segev and Tkach, "Online Algorithms for Maximum Cardinality Matching with
    Edge Arrivals". Its abstract confirms that their 5/9 is for forests, so none is claimed here.
    The rule and its odds are a reconstruction that was not checked against that paper.
    """

    weights: tuple[float, ...] = (5, 3, 1)

    def declines(self, rules: Rules) -> str | None:
        are_odds = all(isinstance(w, int | float) and 0 <= w < 1e300 for w in self.weights)
        if are_odds and any(self.weights):
            return None
        return "weights must be finite, non-negative numbers, not all 0"

    def start(self) -> None:
        played = bisect(list(accumulate(self.weights)), self.ctx.rng.random() * sum(self.weights))
        # Later matchings have no effect on the one that is played.
        self._matched = np.zeros((played + 1, self.ctx.vertices), np.bool_)

    def on_edges(self, edges: Ints) -> Flags:
        accepted = np.zeros(len(edges), np.bool_)
        _first_fit(edges, self._matched, accepted)
        return accepted


@step
def _first_fit(edges: Ints, matched: Flags, accepted: Flags) -> None:
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        for index in range(len(matched)):
            if not matched[index, u] and not matched[index, v]:
                matched[index, u] = matched[index, v] = True
                accepted[i] = index == len(matched) - 1
                break
