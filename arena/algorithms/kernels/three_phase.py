"""`three-phase`, compiled."""

from typing import NamedTuple

import numpy as np

from arena.algorithms.kernels.base import Kernel
from arena.algorithms.kernels.held_edges import HeldGreedy, augmented, extend_greedy, new_greedy
from arena.algorithms.kernels.ledger import Ledger, arrive, hold
from arena.core.arrays import Flags, Ints
from arena.core.compiled import step
from arena.problems.base.game import Batch


class _Phases(NamedTuple):
    second: float
    third: float
    m0_size: Ints
    wings: Ints
    """For each end of M0, 1 + the position of its wing."""
    taken: Flags
    """The free vertices that a wing uses."""


class ThreePhaseKernel(Kernel):
    def start(self) -> None:
        vertices, horizon = self.announced.vertices, float(self.announced.horizon)
        second, third = self.algorithm.matching_until * horizon, self.algorithm.left_until * horizon
        state = np.zeros(1, np.int32), np.zeros(vertices, np.int32), np.zeros(vertices, np.bool_)
        self._greedy, self._phases = new_greedy(vertices), _Phases(second, third, *state)

    def run(self, batch: Batch) -> None:
        _three_phases(batch.arrivals, batch.first, self.ledger, self._greedy, self._phases)

    def answer(self) -> Ints:
        greedy, size = self._greedy.positions[: self._greedy.size[0]], self._phases.m0_size[0]
        wings = self._phases.wings[: 2 * size].reshape(-1, 2)
        winged = np.flatnonzero(wings.all(axis=1))
        paths = np.column_stack([winged, wings[winged] - 1])
        return max(greedy, augmented(greedy[:size], paths), key=len)


@step
def _three_phases(
    edges: Ints, first: int, ledger: Ledger, greedy: HeldGreedy, phases: _Phases
) -> None:
    for i in range(len(edges)):
        u, v, position = edges[i, 0], edges[i, 1], first + i
        arrive(ledger, position)
        extend_greedy(greedy, ledger, u, v, position)
        if position < phases.second:
            phases.m0_size[0] = greedy.size[0]
            continue
        u_in_m0 = 0 < greedy.ends[u] <= 2 * phases.m0_size[0]
        if u_in_m0 == (0 < greedy.ends[v] <= 2 * phases.m0_size[0]):
            continue
        end, free = (greedy.ends[u] - 1, v) if u_in_m0 else (greedy.ends[v] - 1, u)
        in_turn = (phases.wings[end ^ 1] > 0) == (position >= phases.third)
        if in_turn and not phases.wings[end] and not phases.taken[free] and hold(ledger, position):
            phases.wings[end], phases.taken[free] = position + 1, True


KERNEL, MIRRORS = ThreePhaseKernel, "4861e385672c"
