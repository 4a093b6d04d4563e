"""Looking ahead is a foul wherever in a stream it happens, and in whichever stream."""

import sys

import numpy as np
import pytest

import arena
from arena.algorithms import Swap


class LatePaths(arena.MatchingAdversary):
    lead: int = 0
    beside_a_star: bool = False

    def streams(self, brief):
        stream = arena.EdgeStream()
        stream.inject(np.column_stack([np.full(self.lead, -1), np.arange(self.lead)]))
        stream.inject((f"b{i}", f"c{i}") for i in range(20))
        stream.good((f"{x}{i}", f"{x}{i}'") for i in range(20) for x in "bc")
        if self.beside_a_star:
            # Both the longest and the worst, and a look ahead changes nothing on it.
            star = arena.EdgeStream()
            star.inject([("a", "b"), *((0, tip) for tip in range(1, 100))])
            star.good([("x", "y")])
            yield star
        yield stream


class Peek(arena.OnlineMatching):
    """It takes an edge between new vertices only if the batch has more edges at the second."""

    def on_edges(self, edges):
        degree = np.bincount(edges.ravel())
        is_new = edges[:, 0] == edges[:, 1] - 1
        return is_new & (degree[edges[:, 1]] > 1) & (edges[:, 0] > 2)


class PeekAtTheReferee(arena.OnlineMatching):
    def on_edge(self, u, v):
        return u == v - 1 > 2 and (sys._getframe(1).f_locals["us"] == v).any()


@pytest.mark.parametrize(
    ("adversary", "algorithm"),
    [
        (LatePaths(lead=9000), Peek),
        (LatePaths(lead=110_000), Peek),
        (LatePaths(lead=9000), PeekAtTheReferee),
    ],
)
def test_look_ahead_far_into_a_stream(adversary, algorithm, folder):
    cell = arena.play(adversary, algorithm, trials=1, seed=1)
    assert (cell.status, "looks ahead" in cell.message) == ("foul", True)


def test_look_ahead_on_a_stream_that_is_neither_the_worst_nor_the_longest(folder):
    cell = arena.play(LatePaths(beside_a_star=True), Peek, trials=2, seed=1)
    assert (cell.status, cell.stream) == ("foul", 1)


def test_an_honest_algorithm_passes_on_a_long_stream_of_elements(folder, monkeypatch):
    monkeypatch.setattr("arena.referee.audit.sealed._MOST_MOVES", 3000)
    monkeypatch.setattr("arena.referee.audit.sealed.SEALED_ARRIVALS", 100)

    class Copy(Swap):
        def on_element(self, e):
            super().on_element(e)

    cells = [arena.play("flood:noise=7000", a, trials=1, seed=1) for a in (Copy, "swap")]
    assert cells[0].ratio == cells[1].ratio > 0
