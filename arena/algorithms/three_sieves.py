"""ThreeSieves."""

import math
from typing import Annotated

from arena import Between, StreamingSubmodular


class ThreeSieves(StreamingSubmodular):
    """Runs one sieve, whose guess of OPT falls after `rejections` rejections in a row.

    The guess falls through the powers of 1 + `epsilon` from km to m, where m is the largest
    singleton so far. It starts over when m rises. It is made for independent samples, and has no
    guarantee here.

    From Buschjäger, Honysz, Pfahler and Morik, "Very Fast Streaming Submodular Function
    Maximization". The threshold and its fall agree with the authors' code
    (github.com/sbuschjaeger/SubmodularStreamingMaximization), which is told m in advance.
    """

    rejections: Annotated[int, Between(1)] = 100
    epsilon: Annotated[float, Between(0.001, 1)] = 0.1

    def start(self) -> None:
        self.m = self.guess = 0.0
        self.rejected = 0
        self.solution = self.ctx.oracle.solution()

    def on_element(self, e: int) -> None:
        if (alone := self.ctx.oracle.value([e])) > self.m:
            self.start_over(alone)
        s, places = self.solution, self.ctx.k - len(self.solution)
        if not places or not self.m:
            return
        if s.gain(e) * places >= self.guess / 2 - s.value:
            self.rejected = 0
            if self.ctx.memory.try_keep(e):
                s.add(e)
            return
        self.rejected += 1
        lower = self.guess / (1 + self.epsilon)
        if self.rejected >= self.rejections and lower >= self.m:
            self.guess, self.rejected = lower, 0

    def finish(self) -> list[int]:
        return list(self.solution)

    def start_over(self, m: float) -> None:
        for member in self.solution:
            self.ctx.memory.drop(member)
        base = 1 + self.epsilon
        self.m, self.guess = m, base ** math.floor(math.log(self.ctx.k * m, base))
        self.solution, self.rejected = self.ctx.oracle.solution(), 0
