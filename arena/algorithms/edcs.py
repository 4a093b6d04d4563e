"""Bernstein's edge-degree constrained subgraph."""

import math
from collections import defaultdict
from typing import Annotated

from arena import Between, StreamingMatching, maximum_matching


class Edcs(StreamingMatching):
    """Keeps a subgraph H of bounded edge degree, then every edge that H leaves underfull.

    An edge is underfull if its ends' degrees in H sum to less than `beta`·(1 − `slack`). Phase 1
    adds such edges to H and removes those whose sum exceeds `beta`, until an epoch (a share
    `epoch` of the stream) adds nothing. Phase 2 keeps underfull edges while memory lasts. It
    solves what it holds exactly.

    After Bernstein, "Improved Bounds for Matching in Random-Order Streams", whose 2/3 − ε needs a
    far larger β. The rule is a reconstruction that was not checked against that paper.
    """

    beta: Annotated[int, Between(2, 256)] = 8
    slack: Annotated[float, Between(0.001, 0.9)] = 0.125
    epoch: Annotated[float, Between(0, 1)] = 0.02

    def start(self) -> None:
        self.h: dict[int, list[int]] = defaultdict(list)
        self.epoch_length = max(1, math.ceil(self.epoch * self.ctx.horizon))
        self.arrivals = 0
        self.in_phase_1, self.added_in_epoch = True, False

    def on_edge(self, u: int, v: int) -> None:
        is_underfull = self.edge_degree(u, v) < self.beta * (1 - self.slack)
        if is_underfull and self.ctx.memory.try_keep(u, v) and self.in_phase_1:
            self.h[u].append(v)
            self.h[v].append(u)
            self.remove_overfull(u)
            self.remove_overfull(v)
            self.added_in_epoch = True
        self.arrivals += 1
        if self.in_phase_1 and self.arrivals % self.epoch_length == 0:
            self.in_phase_1, self.added_in_epoch = self.added_in_epoch, False

    def finish(self) -> list[tuple[int, int]]:
        return maximum_matching(self.ctx.memory)

    def edge_degree(self, u: int, v: int) -> int:
        return len(self.h[u]) + len(self.h[v])

    def remove_overfull(self, u: int) -> None:
        for v in self.h[u][::-1]:
            if self.edge_degree(u, v) > self.beta:
                self.ctx.memory.drop(u, v)
                # The last neighbour takes the place of the one that goes.
                for neighbours, gone in (self.h[u], v), (self.h[v], u):
                    neighbours[neighbours.index(gone)] = neighbours[-1]
                    neighbours.pop()
