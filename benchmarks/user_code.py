"""What a user's own Python pays the referee, against the same work done without one."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from arena import Coverage, ElementStream, FacilityLocation, StreamingMatching, StreamingSubmodular
from arena.adversaries import Bomb
from arena.algorithms import Match, Sieve, Swap
from arena.readers.sets import read_sets
from benchmarks.harness import (
    Refereed,
    Row,
    data_file,
    first_good,
    first_stream,
    same_work,
    slowdown,
)

K, BASE, WINDOW = 10, 1.1, 100


def guesses(m: float) -> range:
    return range(math.ceil(math.log(m, BASE)), math.floor(math.log(2 * K * m, BASE)) + 1)


class UsersSieve(StreamingSubmodular):
    """As in its paper, with no shortcut: every sieve that has a place asks for a gain."""

    def start(self) -> None:
        self.m, self.sieves = 0.0, {}

    def on_element(self, e: int) -> None:
        oracle = self.ctx.oracle
        if (alone := oracle.value([e])) > self.m:
            self.m = alone
            self.sieves = {
                j: self.sieves.get(j) or (BASE**j, oracle.solution()) for j in guesses(alone)
            }
        for v, s in self.sieves.values():
            if (places := K - len(s)) and s.gain(e) * places >= v / 2 - s.value:
                self.ctx.memory.keep(e)
                s.add(e)

    def finish(self) -> list[int]:
        return list(max((s for _, s in self.sieves.values()), key=lambda s: s.value))


class BareSet:
    def __init__(self, state: Any) -> None:
        self.members, self.value, self.state = [], 0, state


def sieve_on_bit_sets(masks: list[int]) -> float:
    m, sieves = 0, {}
    for e, mask in enumerate(masks):
        if (alone := mask.bit_count()) > m:
            m, sieves = alone, {j: sieves.get(j) or (BASE**j, BareSet(0)) for j in guesses(alone)}
        for v, s in sieves.values():
            places = K - len(s.members)
            if places and (gain := (mask & ~s.state).bit_count()) * places >= v / 2 - s.value:
                s.members.append(e)
                s.value, s.state = s.value + gain, s.state | mask
    return max(s.value for _, s in sieves.values())


def sieve_on_weights(rows: np.ndarray) -> float:
    """A row has its items' weights, and a state is 1 where an item is missing: one dot product."""
    m, sieves, ones = 0, {}, np.ones(rows.shape[1])
    for e, row in enumerate(rows):
        if (alone := row.dot(ones)) > m:
            m, sieves = (
                alone,
                {j: sieves.get(j) or (BASE**j, BareSet(ones)) for j in guesses(alone)},
            )
        for v, s in sieves.values():
            places = K - len(s.members)
            if places and (gain := row.dot(s.state)) * places >= v / 2 - s.value:
                s.members.append(e)
                s.value, s.state = s.value + gain, s.state * (row == 0)
    return max(s.value for _, s in sieves.values())


def sieve_on_similarities(rows: np.ndarray) -> float:
    m, sieves, zeros = 0, {}, np.zeros(rows.shape[1])
    for e, row in enumerate(rows):
        if (alone := row.sum()) > m:
            m, sieves = (
                alone,
                {j: sieves.get(j) or (BASE**j, BareSet(zeros)) for j in guesses(alone)},
            )
        for v, s in sieves.values():
            places = K - len(s.members)
            if (
                places
                and ((value := np.maximum(row, s.state).sum()) - s.value) * places
                >= v / 2 - s.value
            ):
                s.members.append(e)
                s.value, s.state = value, np.maximum(row, s.state)
    return max(s.value for _, s in sieves.values())


def _against(work: str, ours: Refereed, bare: Callable[[], float], target: float) -> Row:
    same_work(ours.value(), round(bare(), 6))
    return slowdown(work, ours.value, bare, target)


def users_sieve() -> Iterator[Row]:
    read, rng = read_sets(data_file("sets/mushroom.dat")), np.random.default_rng(0)
    sets = dict(enumerate(items.tolist() for items in np.split(read.items, read.starts[1:-1])))

    def refereed(function: Any) -> Refereed:
        return Refereed(first_good(function, len(sets), K), UsersSieve, k=K)

    ours = refereed(Coverage(sets))
    masks = [sum(1 << item for item in sets[e]) for e in ours.order()]
    yield _against("A user's sieve, k=10, mushroom.dat", ours, partial(sieve_on_bit_sets, masks), 3)

    weights, rows = rng.integers(1, 10, read.width), np.zeros((len(sets), read.width))
    for e, items in sets.items():
        rows[e, items] = weights[items]
    ours = refereed(Coverage(sets, dict(enumerate(weights))))
    yield _against("The same, with weights", ours, partial(sieve_on_weights, rows[ours.order()]), 1)

    common = (rows > 0) @ (rows[:: len(rows) // 200][:200] > 0).T.astype(float)
    ours = refereed(FacilityLocation(common))
    bare = partial(sieve_on_similarities, common[ours.order()])
    yield _against("The same, with facility location on 200 clients", ours, bare, 1)


class LatestHundred(StreamingSubmodular):
    def on_element(self, e: int) -> None:
        memory = self.ctx.memory
        memory.keep(e)
        if e >= WINDOW:
            memory.drop(e - WINDOW)

    def finish(self) -> list[int]:
        return [max(self.ctx.memory)]


class LatestHundredInADict:
    def __init__(self) -> None:
        self.held: dict[int, bool] = {}

    def on_element(self, e: int) -> None:
        held = self.held
        held[e] = True
        if e >= WINDOW:
            del held[e - WINDOW]


def keep_and_drop() -> Iterator[Row]:
    length = 300_000
    stream = ElementStream(Coverage({e: [0] for e in range(length)}))
    stream.good([0])
    stream.inject(range(1, length))
    ours = Refereed(stream, LatestHundred)

    def by_method() -> None:
        algorithm = LatestHundredInADict()
        for e in range(length):
            algorithm.on_element(e)

    def inline() -> None:
        held = {}
        for e in range(length):
            held[e] = True
            if e >= WINDOW:
                del held[e - WINDOW]

    idle = Refereed(
        stream, type("Idle", (LatestHundred,), {"on_element": _idle, "finish": _no_answer})
    )
    yield slowdown(
        "keep and drop: what they add to a trial", ours.value, inline, 3, less=idle.value
    )
    yield slowdown("keep and drop: the whole trial", ours.value, inline, 3)
    yield slowdown("The same, against a bare loop over the method", ours.value, by_method, 3)


def _idle(self: object, e: int) -> None:
    pass


def _no_answer(self: object) -> list[int]:
    return []


def _plain(built_in: type) -> type:
    """Any method of its own keeps a subclass from the kernel."""
    return type(f"Plain{built_in.__name__}", (built_in,), {"unused": lambda self: None})


class WithAPart:
    kind: Any

    def start(self: Any) -> None:
        self.part = self.ctx.spawn(self.kind())

    def on_element(self: Any, e: int) -> None:
        self.part.on_element(e)

    def on_edge(self: Any, u: int, v: int) -> None:
        self.part.on_edge(u, v)

    def finish(self: Any) -> Any:
        return self.part.finish()


def parts() -> Iterator[Row]:
    rng = np.random.default_rng(0)
    sets = {e: rng.choice(100, rng.integers(1, 9), replace=False).tolist() for e in range(20_000)}
    elements = first_good(Coverage(sets), len(sets), 4)
    edges = first_stream(Bomb(core=200), "streaming-matching")
    for built_in in Sieve, Swap, Match:
        stream, base = (
            (edges, StreamingMatching) if built_in is Match else (elements, StreamingSubmodular)
        )
        spawned = Refereed(stream, type("Parent", (WithAPart, base), {"kind": built_in}))
        alone = Refereed(stream, _plain(built_in))
        same_work(spawned.value(), alone.value())
        yield slowdown(
            f"{built_in.__name__} as a part, against alone", spawned.value, alone.value, 1.3
        )
