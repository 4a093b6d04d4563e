"""The referee and the built-ins, against baselines, in one process."""

import random
from functools import partial

import networkx as nx
import numpy as np

from arena import Coverage, EdgeStream, ElementStream, OnlineMatching
from arena.adversaries.bomb import Bomb
from arena.algorithms.greedy import Greedy
from arena.algorithms.match import Match
from arena.algorithms.sieve import Sieve
from arena.algorithms.tree import Tree
from arena.core.arrays import Ints
from arena.problems.matching.optimum import matching_indices
from arena.readers.graphs import read_graph
from arena.readers.sets import read_sets
from benchmarks import plain
from benchmarks.harness import (
    Refereed,
    Row,
    data_file,
    first_good,
    first_stream,
    same_work,
    slowdown,
    speed_up,
    timed,
    within,
)


class FirstFit(OnlineMatching):
    def start(self) -> None:
        self.matched: set[int] = set()

    def on_edge(self, u: int, v: int) -> bool:
        if u in self.matched or v in self.matched:
            return False
        self.matched |= {u, v}
        return True


def random_graph(vertices: int, edges: int) -> Ints:
    rng = np.random.default_rng(0)
    pairs = np.sort(rng.integers(0, vertices, (edges + edges // 50, 2), np.int32))
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    _, first = np.unique(pairs.view(np.int64), return_index=True)
    return pairs[np.sort(first)[:edges]]


def _million_edges() -> EdgeStream:
    stream = EdgeStream()
    stream.good(random_graph(200_000, 1_000_000))
    return stream


def greedy() -> Row:
    ours = Refereed(_million_edges(), Greedy)
    seconds, size = timed(ours.value, 10)
    same_work(size, plain.greedy(ours.edges()))
    pairs = [(u, v) for u, v in ours.stream.content.tolist()]

    def shuffle_and_match() -> int:
        random.shuffle(pairs)
        return plain.greedy(pairs)

    return speed_up("greedy, 1 million edges", seconds, timed(shuffle_and_match)[0], 25)


def python_class() -> Row:
    ours = Refereed(_million_edges(), FirstFit)
    edges = ours.edges()

    def bare_loop() -> int:
        (algorithm := FirstFit()).start()
        for u, v in edges:
            algorithm.on_edge(u, v)
        return len(algorithm.matched) // 2

    same_work(ours.value(), bare_loop())
    return slowdown("A Python on_edge class, 1 million edges", ours.value, bare_loop, 1.3)


def _first_good(sets: list[list[int]], k: int) -> ElementStream:
    return first_good(Coverage(dict(enumerate(sets))), len(sets), k)


def sieve() -> Row:
    from apricot import MaxCoverageSelection

    read = read_sets(data_file("sets/mushroom.dat"))
    sets = [items.tolist() for items in np.split(read.items, read.starts[1:-1])]
    ours = Refereed(_first_good(sets, 10), partial(Sieve, epsilon=0.1), k=10)
    matrix = np.zeros((len(sets), read.width))
    for row, e in enumerate(ours.order()):
        matrix[row, sets[e]] = 1

    def apricots() -> float:
        selection = MaxCoverageSelection(10, optimizer_kwds={"epsilon": 0.1}).partial_fit(matrix)
        return float(matrix[selection.ranking].any(axis=0).sum())

    apricots()
    (seconds, value), (theirs, their_value) = timed(ours.value, 30), timed(apricots, 2)
    # Its guesses differ from ours, so the two need agree only roughly.
    same_work(abs(value / their_value - 1) < 0.15, True)
    work = f"sieve, k=10, mushroom.dat (covers {value:g}; apricot {their_value:g})"
    return speed_up(work, seconds, theirs, 1000)


def tree() -> Row:
    rng = np.random.default_rng(0)
    sets = [rng.choice(100, rng.integers(1, 9), replace=False).tolist() for _ in range(3000)]
    algorithm = partial(Tree, delta=0.1, fallback=False, nodes=10**8)
    ours = Refereed(_first_good(sets, 4), algorithm, k=4, memory=3000)
    masks = [sum(1 << item for item in sets[e]) for e in ours.order()]
    seconds, value = timed(ours.value)
    plain_seconds, plain_value = timed(partial(plain.tree, masks, 4, 0.1), 1)
    same_work(value, plain_value)
    return speed_up("tree, k=4, δ=0.1, 3,000 sets", seconds, plain_seconds, 30)


def match() -> Row:
    ours = Refereed(first_stream(Bomb(core=1000), "streaming-matching"), Match)
    seconds, size = timed(ours.value, 10)
    plain_seconds, plain_size = timed(
        partial(plain.match, ours.edges(), Match.delta, Match.epsilon)
    )
    same_work(size, plain_size)
    return speed_up("match, bomb:core=1000", seconds, plain_seconds, 30)


def optimum() -> Row:
    graph = read_graph(data_file("graphs/CA-GrQc.txt"))
    seconds, size = timed(lambda: len(matching_indices(graph.edges, len(graph.names))), 10)
    theirs = nx.Graph(graph.edges.tolist())
    their_seconds, their_size = timed(lambda: len(nx.max_weight_matching(theirs)), 1)
    same_work(size, their_size)
    return speed_up("Exact OPT, CA-GrQc.txt", seconds, their_seconds, 100)


def large_optimum() -> Row:
    edges = random_graph(100_000, 500_000)
    seconds, matching = timed(lambda: matching_indices(edges, 100_000))
    same_work(len(np.unique(edges[matching])), 2 * len(matching))
    return within("Exact OPT, 100,000 vertices and 500,000 edges", seconds, 10)
