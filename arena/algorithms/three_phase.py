"""The one-pass random-order algorithm of Konrad, Magniez and Mathieu."""

from typing import NamedTuple

import numpy as np

from arena.algorithms.held_edges import HeldGreedy, augmented, extend_greedy, new_greedy
from arena.core.arrays import Flags, Ints
from arena.core.compiled import step
from arena.core.entrants import Batched
from arena.core.ledger import Ledger, arrive, hold
from arena.core.memory import ledger_of
from arena.core.parameters import Share
from arena.core.rules import Rules
from arena.problems.matching.entrants import StreamingMatching


class _Phases(NamedTuple):
    second: float
    third: float
    m0_size: Ints
    wings: Ints
    """For each end of M0, 1 + the position of its wing."""
    taken: Flags
    """The free vertices that a wing uses."""


class ThreePhase(Batched, StreamingMatching):
    """Builds a greedy matching M0, then one wing for each of its edges, then the opposite wings.

    The phases end at `matching_until` and `left_until` of the stream. It answers with the better
    of the augmented M0 and plain greedy, which alone proves 1/2.

    After Konrad, Magniez and Mathieu, "Maximum Matching in Semi-Streaming with Few Passes". The
    constants were not checked against that paper. No sides are known here, so an edge's left end
    is the one that gets a wing first.
    """

    matching_until: Share = 0.413
    left_until: Share = 0.708

    def guarantee(self, rules: Rules) -> float:
        return 1 / 2

    def start(self) -> None:
        vertices, horizon = self.ctx.vertices, float(self.ctx.horizon)
        self._greedy = new_greedy(vertices)
        state = np.zeros(1, np.int32), np.zeros(vertices, np.int32), np.zeros(vertices, np.bool_)
        self._phases = _Phases(self.matching_until * horizon, self.left_until * horizon, *state)

    def on_batch(self, first: int, stop: int, edges: Ints) -> None:
        _three_phases(edges, first, ledger_of(self.ctx.memory), self._greedy, self._phases)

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
