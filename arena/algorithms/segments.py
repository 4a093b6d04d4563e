"""The submodular secretary algorithm of Bateni, Hajiaghayi and Zadimoghaddam."""

import math
from typing import Annotated

from arena import Between, OnlineSubmodular

NO_OFFER = -1.0, 0.0
"""An offer is an element's gain, and then its rank."""


class Segments(OnlineSubmodular):
    """Cuts the stream into k equal segments, and runs the classic secretary rule on gains in each.

    It watches a share `watch` of each segment. Ties go by a random rank drawn at arrival.

    After Bateni, Hajiaghayi and Zadimoghaddam, "Submodular Secretary Problem and Extensions".
    This reconstruction was not checked against that paper.
    """

    watch: Annotated[float, Between(0, 1)] = 1 / math.e

    def start(self) -> None:
        self.solution = self.ctx.oracle.solution()
        self.segments = self.end = self.watch_until = 0
        self.record, self.has_picked = NO_OFFER, False

    def on_element(self, e: int) -> bool:
        rank = self.ctx.rng.random()
        while e >= self.end:
            self.begin_segment()
        if self.has_picked:
            return False
        offer = self.solution.gain(e), rank
        if offer > self.record:
            self.record = offer
            if e >= self.watch_until:
                self.solution.add(e)
                self.has_picked = True
        return self.has_picked

    def begin_segment(self) -> None:
        self.segments += 1
        first, self.end = self.end, self.segments * self.ctx.horizon // self.ctx.k
        self.watch_until = first + max(0, math.ceil(self.watch * (self.end - first)) - 1)
        self.record, self.has_picked = NO_OFFER, False
