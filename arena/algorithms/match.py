"""MATCH, the streaming matching algorithm of Garg, Kale, Rohwedder and Svensson."""

import math
from collections import Counter
from itertools import product
from typing import Annotated

from arena import Between, Rules, StreamingMatching, maximum_matching

Edge = tuple[int, int]


class Match(StreamingMatching):
    """Runs greedy, and beside it stops greedy early and collects 3-augmenting paths.

    Phase 1 ends at (1/2 − `epsilon`)·OPT edges. Unless it is told OPT, it does this for guesses
    that are powers of 1 + `delta`, which start from the current greedy matching and retire when
    greedy outgrows them. With `fallback`, it also keeps the whole graph for as long as that fits
    in spare memory. Where live guesses times vertices would pass 2²⁸, it doubles `delta`.

    From Garg, Kale, Rohwedder and Svensson, "Robust Algorithms under Adversarial Injections",
    with ε = 1/100, at which their argument gives 1/2 + 1/160000. That needs a tiny `delta`, and
    room for the whole graph if OPT is at most 800, so only 1/2 is claimed.
    """

    delta: Annotated[float, Between(0.001, 1)] = 0.1
    epsilon: Annotated[float, Between(0.0001, 0.09)] = 0.01
    fallback: bool = True

    def guarantee(self, rules: Rules) -> float:
        return 1 / 2

    def start(self) -> None:
        self.greedy: list[Edge] = []
        self.matched: set[int] = set()
        self.has_whole_graph = self.fallback
        # Until its phase 1 ends a guess is just greedy, so only phase 2 needs a copy of its own.
        self.retirements = guesses(self.ctx.vertices, self.ctx.opt, self.delta, self.epsilon)
        self.copies: dict[int, ThreeAugPaths] = {}

    def on_edge(self, u: int, v: int) -> None:
        if self.has_whole_graph and not self.keep_if_spare(u, v):
            self.has_whole_graph = False
            self.drop_unused()
        for copy in self.copies.values():
            if (wing := copy.wanted_wing(u, v)) and self.keep_if_spare(u, v):
                copy.store(*wing)
        if u not in self.matched and v not in self.matched and self.ctx.memory.try_keep(u, v):
            self.greedy.append((u, v))
            self.matched |= {u, v}
            self.move_guesses(len(self.greedy))

    def finish(self) -> list[Edge]:
        if self.has_whole_graph:
            return maximum_matching(self.ctx.memory)
        return max([self.greedy, *(copy.augmented() for copy in self.copies.values())], key=len)

    def move_guesses(self, size: int) -> None:
        for stop in [stop for stop in self.copies if size > self.retirements[stop]]:
            del self.copies[stop]
            self.drop_unused()
        if size in self.retirements:
            self.copies[size] = ThreeAugPaths(self.greedy, beta(self.epsilon))

    def keep_if_spare(self, u: int, v: int) -> bool:
        """Spare memory is what greedy could never need."""
        memory = self.ctx.memory
        is_spare = memory.limit - len(memory) > self.ctx.vertices // 2 - len(self.greedy)
        return (is_spare or (u, v) in memory) and memory.try_keep(u, v)

    def drop_unused(self) -> None:
        if not self.has_whole_graph:
            used = set(self.greedy).union(*(copy.stored for copy in self.copies.values()))
            for edge in set(self.ctx.memory) - used:
                self.ctx.memory.drop(edge)


class ThreeAugPaths:
    """Finds augmenting paths of three edges for a fixed matching M, in one pass.

    If β·|M| disjoint ones exist, it finds β²/32·|M| of them, and it stores at most 4·|M| edges.
    A wing is an edge from an end of M to a free vertex, its tip.

    After Gamlath, Kale, Mitrović and Svensson, "Weighted Matchings via Unweighted Augmentations",
    Lemma 3.1. The rule is a reconstruction that was not checked against that paper. The tests
    check its bound.
    """

    def __init__(self, matching: list[Edge], beta: float) -> None:
        self.matching = list(matching)
        self.most_at_tip = math.ceil(8 / beta)  # λ
        self.tips: dict[int, list[int]] = {end: [] for edge in matching for end in edge}
        self.wings_at_tip: Counter[int] = Counter()
        self.stored: set[Edge] = set()

    def wanted_wing(self, u: int, v: int) -> Edge | None:
        """The edge as an end and a tip, if it is a wing and both have room for it."""
        if (u in self.tips) == (v in self.tips):
            return None
        end, tip = (u, v) if u in self.tips else (v, u)
        has_room = len(self.tips[end]) < 2 and self.wings_at_tip[tip] < self.most_at_tip
        return (end, tip) if has_room else None

    def store(self, end: int, tip: int) -> None:
        self.tips[end].append(tip)
        self.wings_at_tip[tip] += 1
        self.stored.add((min(end, tip), max(end, tip)))

    def augmented(self) -> list[Edge]:
        """M, with each edge replaced by the first two of its wings whose tips are still free."""
        edges: list[Edge] = []
        used: set[int] = set()
        for u, v in self.matching:
            for b, a in product(self.tips[v], self.tips[u]):
                if a != b and a not in used and b not in used:
                    used |= {a, b}
                    edges += [(a, u), (v, b)]
                    break
            else:
                edges.append((u, v))
        return edges


def beta(epsilon: float) -> float:
    """The share of phase 1's edges that the analysis shows to be 3-augmentable."""
    return (4 - 43 * epsilon) / (4 - 8 * epsilon)


def guesses(vertices: int, opt: float | None, delta: float, epsilon: float) -> dict[int, float]:
    """From greedy's size when a guess's phase 1 ends, to the size past which it is too low."""
    share = 1 / 2 - epsilon
    if opt is not None:
        return {math.ceil(share * opt - 1e-9): math.inf}
    while delta < 1 and most_live(delta, epsilon) * vertices > 2**28:
        delta *= 2
    powers = ((1 + delta) ** j for j in range(math.ceil(math.log(vertices / share, 1 + delta))))
    # Guesses that stop at the same size are one run, which lives as long as the highest.
    return {math.ceil(share * guess - 1e-9): (1 + delta) * guess for guess in powers}


def most_live(delta: float, epsilon: float) -> int:
    """No more guesses than this are in phase 2 at once."""
    return math.floor(math.log((1 + delta) / (1 / 2 - epsilon), 1 + delta)) + 2
