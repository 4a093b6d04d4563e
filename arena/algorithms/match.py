"""MATCH, the streaming matching algorithm of Garg, Kale, Rohwedder and Svensson."""

import math
from functools import cache
from typing import Annotated, NamedTuple

import numpy as np

from arena.algorithms.held_edges import (
    HeldGreedy,
    augmented,
    best_matching,
    extend_greedy,
    new_edge_list,
    new_greedy,
    put_edge,
)
from arena.algorithms.three_aug_paths import Wings, augmenting_paths, new_wings, store, wants
from arena.core.arrays import Floats, Ints, grown
from arena.core.compiled import inlined, routine, step
from arena.core.entrants import Batched
from arena.core.ledger import Ledger, arrive, hold, release, room
from arena.core.memory import ledger_of
from arena.core.parameters import Accuracy, Between
from arena.core.rules import Rules
from arena.problems.matching.entrants import StreamingMatching

OLDEST, NEWEST, WHOLE_GRAPH = range(3)

_MOST_COUNTERS = 2**28
"""Each live guess counts the wings at every vertex."""


class Guesses(NamedTuple):
    """Guesses of OPT, in rising order. Until its phase 1 ends, a guess is just greedy."""

    stops: Ints
    """The size of the greedy matching at which each guess's phase 1 ends."""
    retirements: Floats
    """The size beyond which the guess is too low."""
    counters: Ints
    """The guesses from OLDEST up to NEWEST are in phase 2. WHOLE_GRAPH is the number of edges
    in the fall-back, or -1 once it is given up."""


class Match(Batched, StreamingMatching):
    """Runs greedy, and beside it stops greedy early and collects 3-augmenting paths.

    Phase 1 ends at (1/2 − `epsilon`)·OPT edges. Unless it is told OPT, it does this for guesses
    that are powers of 1 + `delta`, which start from the current greedy matching and retire when
    greedy outgrows them. With `fallback`, it also keeps the whole graph for as long as that fits
    in spare memory. Where live guesses times vertices would pass 2²⁸, it doubles `delta`.

    From Garg, Kale, Rohwedder and Svensson, "Robust Algorithms under Adversarial Injections",
    with ε = 1/100, at which their argument gives 1/2 + 1/160000. That needs a tiny `delta`, and
    room for the whole graph if OPT is at most 800, so only 1/2 is claimed.
    """

    delta: Accuracy = 0.1
    epsilon: Annotated[float, Between(0.0001, 0.09)] = 0.01
    fallback: bool = True

    def guarantee(self, rules: Rules) -> float:
        return 1 / 2

    def start(self) -> None:
        vertices, share = self.ctx.vertices, 1 / 2 - self.epsilon
        if self.ctx.opt is None:
            delta = self.delta
            while delta < 1 and _most_live(share, delta) * vertices > _MOST_COUNTERS:
                delta *= 2
            stops, retirements = _geometric_guesses(vertices, share, delta)
            copies = _most_live(share, delta)
        else:
            stops, retirements, copies = (
                np.array([_stop(share, self.ctx.opt)]),
                np.full(1, np.inf),
                1,
            )
        beta = (4 - 43 * self.epsilon) / (4 - 8 * self.epsilon)
        self._guesses = Guesses(stops, retirements, np.array([0, 0, 0 if self.fallback else -1]))
        self._greedy = new_greedy(vertices)
        self._wings = new_wings(beta, copies, vertices)
        self._graph = new_edge_list()

    def on_batch(self, first: int, stop: int, edges: Ints) -> None:
        if self._guesses.counters[WHOLE_GRAPH] >= 0:
            self._graph = grown(self._graph, min(stop, self.ctx.memory.limit))
        ledger = ledger_of(self.ctx.memory)
        _match(edges, first, ledger, self._greedy, self._guesses, self._wings, self._graph)

    def answer(self) -> Ints:
        if (stored := self._guesses.counters[WHOLE_GRAPH]) >= 0:
            return best_matching(self._graph[:stored])
        greedy = self._greedy.positions[: self._greedy.size[0]]
        candidates = [greedy]
        for guess in self.live_guesses():
            size = self._guesses.stops[guess]
            paths = augmenting_paths(self._wings, guess % len(self._wings.at_end), size)
            candidates.append(augmented(greedy[:size], paths))
        return max(candidates, key=len)

    def live_guesses(self) -> range:
        return range(self._guesses.counters[OLDEST], self._guesses.counters[NEWEST])


def _most_live(share: float, delta: float) -> int:
    return math.floor(math.log((1 + delta) / share, 1 + delta)) + 2


def _stop(share: float, guess: float) -> int:
    return math.ceil(share * guess - 1e-9)


@cache
def _geometric_guesses(vertices: int, share: float, delta: float) -> tuple[Ints, Floats]:
    guesses = (1 + delta) ** np.arange(math.log(vertices / share, 1 + delta))
    # Guesses that stop at the same size are one run, which lives as long as the highest.
    retirements = {_stop(share, guess): (1 + delta) * guess for guess in guesses}
    return np.array(list(retirements)), np.array(list(retirements.values()))


@step
def _match(
    edges: Ints,
    first: int,
    ledger: Ledger,
    greedy: HeldGreedy,
    guesses: Guesses,
    wings: Wings,
    graph: Ints,
) -> None:
    counters, copies = guesses.counters, len(wings.at_end)
    next_copy = counters[NEWEST] % copies
    for i in range(len(edges)):
        u, v, position = edges[i, 0], edges[i, 1], first + i
        arrive(ledger, position)
        if counters[WHOLE_GRAPH] >= 0:
            _keep_whole_graph(ledger, greedy, counters, graph, u, v, position)

        # The edge is a wing for the guesses that have one of its ends matched, and not the other.
        if not greedy.ends[u] or 0 < greedy.ends[v] < greedy.ends[u]:
            u, v = v, u
        end, other_end = greedy.ends[u] - 1, greedy.ends[v] - 1
        copy = next_copy
        for guess in range(counters[NEWEST] - 1, counters[OLDEST] - 1, -1):
            copy = (copy or copies) - 1  # The guess modulo copies, without a slow division.
            if not 0 <= end < 2 * guesses.stops[guess]:
                break
            if 0 <= other_end < 2 * guesses.stops[guess]:
                continue
            if wants(wings, copy, end, v) and _hold_if_spare(ledger, greedy, position):
                store(wings, copy, end, v, position)

        if extend_greedy(greedy, ledger, u, v, position):
            _move_guesses(ledger, greedy.size[0], guesses, wings)
            next_copy = counters[NEWEST] % copies


@routine
def _move_guesses(ledger: Ledger, size: int, guesses: Guesses, wings: Wings) -> None:
    counters = guesses.counters
    while counters[OLDEST] < counters[NEWEST] and size > guesses.retirements[counters[OLDEST]]:
        copy = counters[OLDEST] % len(wings.at_end)
        for end in range(2 * guesses.stops[counters[OLDEST]]):
            for i in range(wings.at_end[copy, end]):
                release(ledger, wings.positions[copy, end, i])
                wings.at_free[copy, wings.free_ends[copy, end, i]] = 0
            wings.at_end[copy, end] = 0
        counters[OLDEST] += 1
    if counters[NEWEST] < len(guesses.stops) and size == guesses.stops[counters[NEWEST]]:
        counters[NEWEST] += 1


@inlined
def _keep_whole_graph(
    ledger: Ledger, greedy: HeldGreedy, counters: Ints, graph: Ints, u: int, v: int, position: int
) -> None:
    if _hold_if_spare(ledger, greedy, position):
        put_edge(graph, counters[WHOLE_GRAPH], u, v, position)
        counters[WHOLE_GRAPH] += 1
    else:
        for row in range(counters[WHOLE_GRAPH]):
            release(ledger, graph[row, 2])
        counters[WHOLE_GRAPH] = -1


@inlined
def _hold_if_spare(ledger: Ledger, greedy: HeldGreedy, position: int) -> bool:
    """Spare memory is what greedy could never need."""
    spare = room(ledger) > len(greedy.positions) - greedy.size[0]
    return (spare or ledger.holders[position] > 0) and hold(ledger, position)
