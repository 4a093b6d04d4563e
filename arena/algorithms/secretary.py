"""The submodular secretary algorithm of Kesselheim and Tönnis."""

import math
from typing import Annotated

from arena import Between, OnlineSubmodular, Solution

Offer = tuple[float, float]
"""An element's gain, and then its rank."""


class Secretary(OnlineSubmodular):
    """Watches for a while, then accepts an element that is in the greedy solution of all so far.

    It watches the first ⌈`watch`·n⌉ − 1. Ties go by a random rank drawn at arrival. At k = 1 it
    is the classic secretary rule.

    After Kesselheim and Tönnis, "Submodular Secretary Problems: Cardinality, Matching, and Linear
    Constraints". This reconstruction was not checked against that paper.
    """

    watch: Annotated[float, Between(0, 1)] = 1 / math.e

    def start(self) -> None:
        self.watched = max(0, math.ceil(self.watch * self.ctx.horizon) - 1)
        self.places = self.ctx.k
        self.ranks: list[float] = []
        # Greedy's k steps on all so far: what it had picked before, and the offer that it took.
        self.steps: list[tuple[Solution, Offer]] = []

    def on_element(self, e: int) -> bool:
        self.ranks.append(self.ctx.rng.random())
        if e < self.watched or not self.places:
            return False
        if e == self.watched:
            self.run_greedy(self.ctx.oracle.solution(), seen=e)
        # Greedy would now pick e if, at any of its steps, e beats what it picked.
        for i, (before, taken) in enumerate(self.steps):
            if (before.gain(e), self.ranks[e]) > taken:
                del self.steps[i:]
                self.run_greedy(before, seen=e + 1)
                self.places -= 1
                return True
        return False

    def run_greedy(self, solution: Solution, seen: int) -> None:
        """Goes on from `solution`, over the first `seen` elements, until there are k steps."""
        while len(self.steps) < self.ctx.k:
            offers = [(solution.gain(e), self.ranks[e]) for e in range(seen)]
            others = (e for e in range(seen) if e not in solution)
            best = max(others, key=offers.__getitem__, default=None)
            self.steps.append((solution, (-1.0, 0.0) if best is None else offers[best]))
            solution = solution.copy()
            if best is not None:
                solution.add(best)
