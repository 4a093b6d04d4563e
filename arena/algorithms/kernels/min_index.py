"""`min-index`, compiled."""

import numpy as np

from arena.algorithms import min_index as plain
from arena.core.arrays import Flags, Ints
from arena.core.compiled import step


class MinIndexKernel(plain.MinIndex):
    def start(self) -> None:
        super().start()
        # Later matchings have no effect on the one that is played.
        self._matched = np.zeros((self.played + 1, self.ctx.vertices), np.bool_)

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


KERNEL, MIRRORS = MinIndexKernel, "cf0039c8fb68"
