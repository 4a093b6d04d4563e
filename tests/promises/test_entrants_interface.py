"""The base classes, streams and functions, and what an entrant is told."""

import json
import random
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import arena
from arena import Coverage, EdgeStream, ElementStream, FacilityLocation, Tabulated
from tests.promises.kit import PATH, told, write

pytestmark = pytest.mark.usefixtures("folder")


def filled(stream, noise, good):
    stream.inject(noise)
    stream.good(good)
    return stream


class Edges(arena.MatchingAdversary):
    def streams(self, brief):
        yield filled(EdgeStream(vertices=9, horizon=7), [("z", "y"), ("x", "z")], [("x", "w")])


class Elements(arena.SubmodularAdversary):
    def streams(self, brief):
        function = Coverage({"bait": [1], "lure": [1, 2], "prize": [1, 2, 3, 4]})
        yield filled(ElementStream(function, horizon=7), ["bait", "lure"], ["prize"])


def test_online_matching():
    class FirstOnly(arena.OnlineMatching):
        def start(self):
            self.seen = []

        def on_edge(self, u, v):
            ctx = self.ctx
            self.seen.append([u, v])
            if len(self.seen) == 3:
                plain = type(u) is type(v) is int
                print(json.dumps([self.seen, plain, ctx.vertices, ctx.horizon, ctx.time, ctx.opt]))
            return len(self.seen) == 1

        def guarantee(self, rules):
            return 0.25 if rules.game == "online-matching" else None

    cell = arena.play(Edges, FirstOnly)
    assert told(cell) == [[[0, 1], [0, 2], [2, 3]], True, 9, 7, None, None]
    assert (cell.algorithm, cell.game) == ("first-only", "online-matching")
    assert (cell.ratio, cell.guarantee) == (1, 0.25)


def test_fractional_matching_with_times_and_coins():
    class Quarter(arena.FractionalMatching):
        def on_edge(self, u, v):
            is_generator = isinstance(self.ctx.rng, np.random.Generator)
            coins = [self.ctx.rng.random(), random.random(), np.random.random()]
            print(json.dumps([is_generator, 0 <= float(self.ctx.time) <= 1, coins]))
            return 0.25

    cells = [arena.play(Edges, Quarter, model="byzantine", trials=1, seed=1) for _ in range(2)]
    assert told(cells[0])[:2] == [True, True]
    assert told(cells[0]) == told(cells[1])
    assert (cells[0].game, cells[0].ratio) == ("fractional-matching", 0.75)


@pytest.mark.parametrize(
    ("base", "decision", "ratio"),
    [(arena.OnlineMatching, False, 0), (arena.FractionalMatching, 0.25, 0.75)],
)
def test_on_edges(base, decision, ratio):
    class AllAtOnce(base):
        def on_edges(self, edges):
            print(json.dumps([edges.shape[1], self.ctx.time.shape == (len(edges),)]))
            return np.full(len(edges), decision)

    cell = arena.play(Edges, AllAtOnce, model="byzantine", trials=1)
    assert (told(cell), cell.ratio) == ([2, True], ratio)


def test_streaming_matching():
    class Ends(arena.StreamingMatching):
        def on_edge(self, u, v):
            self.ctx.memory.keep(u, v)
            if len(self.ctx.memory) > self.ctx.memory.limit:
                self.ctx.memory.drop(0, 2)

        def finish(self):
            memory = self.ctx.memory
            print(json.dumps([sorted(memory), memory.limit, (0, 1) in memory, (0, 2) in memory]))
            return list(memory)

    cell = arena.play(Edges, Ends, rules={"memory": 2})
    assert told(cell) == [[[0, 1], [2, 3]], 2, True, False]
    assert (cell.game, cell.ratio, cell.peak_memory) == ("streaming-matching", 2, 2)


def test_streaming_submodular():
    class LastTwo(arena.StreamingSubmodular):
        def on_element(self, e):
            self.ctx.memory.keep(e)
            if e == 2:
                self.ctx.memory.drop(0)

        def finish(self):
            memory, oracle = self.ctx.memory, self.ctx.oracle
            values = [oracle.value([1]), oracle.gain(2, [1]), oracle.value(elements=[1, 2])]
            held = [sorted(memory), len(memory), memory.limit, 1 in memory, 0 in memory]
            print(json.dumps([values, held, self.ctx.k, self.ctx.horizon]))
            return [1]

    cell = arena.play(Elements, LastTwo)
    assert told(cell) == [[2, 2, 4], [[1, 2], 2, 1024, True, False], 4, 7]
    assert (cell.game, cell.ratio, cell.queries) == ("streaming-submodular", 0.5, 3)


def test_online_submodular_told_opt():
    class Patient(arena.OnlineSubmodular):
        def on_element(self, e):
            print(json.dumps([e, type(e) is int, self.ctx.k, self.ctx.opt]))
            return self.ctx.oracle.gain(e=e, elements=[]) == self.ctx.opt

    cell = arena.play(Elements, Patient, rules={"k": 1, "tell_opt": True})
    assert (told(cell), cell.game, cell.ratio) == ([0, True, 1, 4], "online-submodular", 1)


def test_edges_are_pairs_arrays_graphs_or_sets():
    class Forms(arena.MatchingAdversary):
        def streams(self, brief):
            yield filled(EdgeStream(), [("b", 3)], [(("a", 1), "b"), (3, "d")])
            yield filled(EdgeStream(4, 3), np.array([[1, 2]]), np.array([[0, 1], [2, 3]]))
            yield filled(EdgeStream(), [], nx.complete_graph(3))
            yield filled(EdgeStream(), {("b", "c")}, {("a", "b"), ("c", "d")})

    streams = arena.play(Forms, "greedy").streams
    figures = [(stream.length, stream.opt, stream.ratio) for stream in streams]
    assert figures == [(3, 2, 0.5), (3, 2, 0.5), (3, 1, 1), (3, 2, 0.5)]


def test_a_block_is_shuffled_on_request():
    class Blocks(arena.MatchingAdversary):
        def streams(self, brief):
            path = [(1, 2), (0, 1), (2, 3)]
            for shuffle in (False, True):
                good, noisy = EdgeStream(), EdgeStream()
                good.good(elements=path, shuffle=shuffle)
                noisy.inject(elements=path, shuffle=shuffle)
                noisy.good([(4, 5)])
                yield from (good, noisy)

    streams = arena.play(Blocks, "greedy", model="adversarial").streams
    assert [stream.ratio for stream in streams] == pytest.approx([1 / 2, 2, 5 / 6, 8 / 3])


@pytest.mark.parametrize(("times", "ratio"), [(0, 0.5), ([1.0], 1)])
def test_noise_takes_times(times, ratio):
    class Timed(arena.MatchingAdversary):
        def streams(self, brief):
            stream = EdgeStream()
            stream.inject([(1, 2)], times=times)
            stream.good([(0, 1), (2, 3)])
            yield stream

    assert arena.play(Timed, "greedy", model="byzantine", trials=8).ratio == ratio


def test_functions():
    class Functions(arena.SubmodularAdversary):
        def streams(self, brief):
            rows = [[3, 0, 1], [1, 2, 0]]
            for function, elements in [
                (Coverage({"a": {"x", "y"}, "b": ["y", "z"]}), "ab"),
                (Coverage(sets={"a": {"x": 0.5}, "b": {"x": 0.5}}, weights={"x": 8}), "ab"),
                (FacilityLocation(similarity=np.array(rows)), [0, 1]),
                (FacilityLocation(dict(zip("ab", rows, strict=True))), "ab"),
                (FacilityLocation(pd.DataFrame(rows, index=["a", "b"])), "ab"),
                (Tabulated(elements=["a", "b"], f=lambda s: 5 + len(s & {"a", "b"})), "ab"),
                (Tabulated(range(16), len), [0, 15]),
            ]:
                yield filled(ElementStream(function=function), [], list(elements))

    cell = arena.play(Functions, "swap")
    assert [stream.opt for stream in cell.streams] == [3, 6, 6, 6, 6, 2, 2], cell.message


def test_the_brief_gives_the_setting():
    class Reader(arena.SubmodularAdversary):
        def streams(self, brief):
            is_generator = isinstance(brief.rng, np.random.Generator)
            print(json.dumps([is_generator, brief.game, brief.model, brief.k, brief.memory(8)]))
            yield filled(ElementStream(Coverage({"a": [1]})), [], ["a"])

    cell = arena.play(Reader, "swap", model="random", rules={"k": 2, "memory": 9})
    assert (told(cell), cell.tailored) == ([True, "streaming-submodular", "random", 2, 9], False)


def test_the_brief_gives_the_opponent():
    class Spy(arena.MatchingAdversary):
        def streams(self, brief):
            stream, opponent = filled(EdgeStream(), [], [(0, 1)]), brief.opponent
            facts = [opponent.name, opponent.parameters["share"], brief.spar(stream)]
            print(json.dumps([*facts, brief.memory(vertices=8)]))
            yield stream

    cell = arena.play(Spy, "share:share=0.25")
    assert (told(cell), cell.tailored) == (["share", 0.25, 0.25, 24], True)


def test_annotated_attributes_are_parameters_and_a_path_is_an_input_file():
    class FromFile(arena.MatchingAdversary):
        source: Path
        size: int = 1
        weight: float = 0.5
        flag: bool = False
        word: str = "a"

        def streams(self, brief):
            print(
                json.dumps([self.source.read_text(), self.size, self.weight, self.flag, self.word])
            )
            yield filled(EdgeStream(), [], [(0, 1)])

    adversary = FromFile(source=write("input.txt", "content"), size=2, flag=True, word="b")
    assert told(arena.play(adversary, "greedy")) == ["content", 2, 0.5, True, "b"]


@pytest.mark.parametrize("side", ["adversary", "algorithm"])
def test_either_side_may_decline(side):
    class Shy({"adversary": Edges, "algorithm": arena.OnlineMatching}[side]):
        def on_edge(self, u, v):
            return False

        def declines(self, rules):
            return f"not {rules.model}"

    cell = arena.play(**{"adversary": PATH, "algorithm": "greedy", side: Shy})
    assert (cell.status, cell.fault, cell.ratio) == ("declined", side, None)
    assert "not injection" in cell.message
