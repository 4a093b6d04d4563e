"""`match`, compiled. In its 3-Aug-Paths, the i-th matched edge has the ends 2i and 2i + 1."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from arena.algorithms.kernels.base import Kernel
from arena.algorithms.kernels.ledger import Ledger, arrive, hold, release, room
from arena.algorithms.kernels.streaming_matching import (
    HeldGreedy,
    augmented,
    best_matching,
    extend_greedy,
    new_greedy,
)
from arena.algorithms.match import beta, guesses
from arena.core.arrays import Floats, Ints
from arena.core.compiled import inlined, kernel, routine, step
from arena.problems.base.game import Batch


class Wings(NamedTuple):
    """The wings of several independent copies, each with its own M."""

    most_at_free: int
    """λ."""
    at_free: Ints
    at_end: Ints
    free_ends: Ints
    positions: Ints


def new_wings(beta: float, copies: int, vertices: int) -> Wings:
    counts = (np.zeros((copies, vertices), np.int32) for _ in range(2))
    stored = (np.zeros((copies, vertices, 2), np.int32) for _ in range(2))
    return Wings(math.ceil(8 / beta), *counts, *stored)


@inlined
def wants(wings: Wings, copy: int, end: int, free: int) -> bool:
    return bool(wings.at_end[copy, end] < 2 and wings.at_free[copy, free] < wings.most_at_free)


@inlined
def store(wings: Wings, copy: int, end: int, free: int, position: int) -> None:
    i = wings.at_end[copy, end]
    wings.free_ends[copy, end, i], wings.positions[copy, end, i] = free, position
    wings.at_end[copy, end] += 1
    wings.at_free[copy, free] += 1


@kernel
def augmenting_paths(wings: Wings, copy: int, size: int) -> Ints:
    """Disjoint paths, each as the index of its matched edge and the positions of its two wings."""
    used = np.zeros(wings.at_free.shape[1], np.bool_)
    paths, found = np.empty((size, 3), np.int32), 0
    for edge in range(size):
        left, right = 2 * edge, 2 * edge + 1
        for pair in range(wings.at_end[copy, left] * wings.at_end[copy, right]):
            i, j = divmod(pair, wings.at_end[copy, right])
            a, b = wings.free_ends[copy, left, i], wings.free_ends[copy, right, j]
            if a != b and not used[a] and not used[b]:
                used[a] = used[b] = True
                paths[found, 0] = edge
                paths[found, 1] = wings.positions[copy, left, i]
                paths[found, 2] = wings.positions[copy, right, j]
                found += 1
                break
    return paths[:found]


OLDEST, NEWEST, WHOLE_GRAPH = range(3)


class Guesses(NamedTuple):
    """Guesses of OPT, in rising order. Until its phase 1 ends, a guess is just greedy."""

    stops: Ints
    """The size of the greedy matching at which each guess's phase 1 ends."""
    retirements: Floats
    """The size beyond which the guess is too low."""
    counters: Ints
    """The guesses from OLDEST up to NEWEST are in phase 2. WHOLE_GRAPH is 1 while that is held."""


class MatchKernel(Kernel):
    def start(self) -> None:
        match, vertices = self.algorithm, self.announced.vertices
        stops, retirements, copies = _plan(vertices, self.announced.opt, match.delta, match.epsilon)
        self._guesses = Guesses(stops, retirements, np.array([0, 0, int(match.fallback)]))
        self._greedy = new_greedy(vertices)
        self._wings = new_wings(beta(match.epsilon), copies, vertices)
        self._batches: list[Ints] = []

    def run(self, batch: Batch) -> None:
        _match(batch.arrivals, batch.first, self.ledger, self._greedy, self._guesses, self._wings)
        self._batches.append(batch.arrivals)

    def answer(self) -> Ints:
        oldest, newest, has_whole_graph = self._guesses.counters
        if has_whole_graph:
            return best_matching(self._batches, self.ledger)
        greedy = self._greedy.positions[: self._greedy.size[0]]
        candidates = [greedy]
        for guess in range(oldest, newest):
            size = self._guesses.stops[guess]
            paths = augmenting_paths(self._wings, guess % len(self._wings.at_end), size)
            candidates.append(augmented(greedy[:size], paths))
        return max(candidates, key=len)


@cache
def _plan(
    vertices: int, opt: float | None, delta: float, epsilon: float
) -> tuple[Ints, Floats, int]:
    """The stops, the retirements, and the most guesses that are live at once."""
    planned = guesses(vertices, opt, delta, epsilon)
    stops, retirements = np.array(list(planned)), np.array(list(planned.values()), np.float64)
    live = np.searchsorted(stops, retirements, "right") - np.arange(len(stops))
    return stops, retirements, int(live.max())


@step
def _match(
    edges: Ints, first: int, ledger: Ledger, greedy: HeldGreedy, guesses: Guesses, wings: Wings
) -> None:
    counters, copies = guesses.counters, len(wings.at_end)
    next_copy = counters[NEWEST] % copies
    for i in range(len(edges)):
        u, v, position = edges[i, 0], edges[i, 1], first + i
        arrive(ledger, position)
        if counters[WHOLE_GRAPH] and not _hold_if_spare(ledger, greedy, position):
            counters[WHOLE_GRAPH] = 0
            for earlier in range(position):
                release(ledger, earlier)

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
def _hold_if_spare(ledger: Ledger, greedy: HeldGreedy, position: int) -> bool:
    """Spare memory is what greedy could never need."""
    spare = room(ledger) > len(greedy.positions) - greedy.size[0]
    return (spare or ledger.holders[position] > 0) and hold(ledger, position)
