"""`brief.rehearse`."""

import ast

import numpy as np
import pytest

import arena
from arena import Coverage, EdgeStream, ElementStream
from arena.algorithms import Swap


def play(algorithm, ask, **options):
    """`ask` gets the brief. What it returns is the cell's output."""
    is_matching = algorithm not in ("swap", "segments", PlainSwap)
    base = arena.MatchingAdversary if is_matching else arena.SubmodularAdversary

    def streams(self, brief):
        print(repr(ask(brief)))
        stream = EdgeStream() if is_matching else ElementStream(Coverage({0: [0]}))
        stream.good([(0, 1)] if is_matching else [0])
        yield stream

    return arena.play(
        type("Asker", (base,), {"streams": streams}), algorithm, seed=1, trials=1, **options
    )


def asked(algorithm, ask, **options):
    cell = play(algorithm, ask, **options)
    assert (cell.status, cell.tailored) == ("ok", True), cell.message
    return ast.literal_eval(cell.output)


def noise(*blocks):
    stream = EdgeStream()
    for block in blocks:
        stream.inject(block)
    return stream


class PlainSwap(Swap):
    def finish(self):
        return super().finish()[:1]


BC, AB, DE = (("c", 1), "b"), ("a", "b"), ("e", "d")


@pytest.mark.parametrize(
    ("algorithm", "game", "moves", "held", "answer"),
    [
        ("greedy", "online-matching", [True, False, True], [BC, DE], [BC, DE]),
        ("greedy", "streaming-matching", [True, False, True], [BC, DE], [BC, DE]),
        ("share", "fractional-matching", [0.5, 0.25, 0.5], [BC, AB, DE], [BC, AB, DE]),
        ("hoarder", "streaming-matching", [True, True, False], [BC, AB], None),
    ],
)
def test_a_prefix_is_answered_in_the_adversary_s_names(
    algorithm, game, moves, held, answer, folder
):
    told = asked(
        algorithm,
        lambda brief: vars(brief.rehearse(noise([BC, AB, DE]))),
        game=game,
        rules={"memory": 2},
    )

    assert list(told["moves"].items()) == list(zip([BC, AB, DE], moves, strict=True))
    assert (told["held"], told["ratio"]) == (held, None)
    assert told["answer"] in ([answer] if answer else [[BC], [AB]])


def test_edges_that_came_in_arrays_keep_their_numbers(folder):
    def ask(brief):
        arrays = np.array([[9, 7], [7, 3]])
        return [brief.rehearse(noise(arrays, more)).answer for more in ([], [("x", 3)])]

    assert asked("greedy", ask) == [[(9, 7)], [(9, 7), ("x", 3)]]


@pytest.mark.parametrize(("algorithm", "answer"), [("swap", [(3,), 7]), (PlainSwap, [(3,)])])
def test_what_was_kept_and_then_dropped_is_not_held(algorithm, answer, folder):
    def ask(brief):
        weights = {(3,): 3, "one": 1, "two": 2, 7: 7}
        stream = ElementStream(Coverage({name: [name] for name in weights}, weights))
        stream.inject(list(weights)[:3])
        stream.good([7])
        return vars(brief.rehearse(stream))

    told = asked(algorithm, ask, rules={"k": 2})
    assert told["moves"] == {(3,): True, "one": True, "two": False, 7: True}
    assert (told["held"], told["answer"]) == ([(3,), 7], answer)
    assert told["ratio"] == pytest.approx((10 if len(answer) == 2 else 3) / 7)


def test_each_rehearsal_has_its_own_order_and_coins_and_none_is_a_scored_trial_s(folder):
    class Learner(arena.MatchingAdversary):
        def streams(self, brief):
            (stream := EdgeStream()).good((i, -i - 1) for i in range(40))
            told = [brief.rehearse(stream).moves for _ in range(5)]
            assert len({tuple(moves) for moves in told}) == 5
            print(*(f"moves:{int(''.join(str(int(x)) for x in m.values()), 2)}" for m in told))
            yield stream

    class Printer(arena.OnlineMatching):
        def start(self):
            self.takes = self.ctx.rng.integers(2, size=40).tolist()
            print(f"moves:{int(''.join(map(str, self.takes[::-1])), 2)}")

        def on_edge(self, u, v):
            return bool(self.takes.pop())

    tosses = arena.play(Learner, Printer, trials=20).output.split()
    assert len(tosses) == len(set(tosses)) == 5 + 20


@pytest.mark.parametrize(
    ("stream", "options", "cause"),
    [
        (noise([]), {}, "needs at least one edge"),
        (noise([(1, 2), (2, 1)]), {}, "is repeated"),
        (noise([(1, 2)]), {"rules": {"tell_opt": True}}, "needs an OPT to tell"),
        ([(1, 2)], {}, "not an EdgeStream"),
    ],
)
def test_an_illegal_rehearsal_is_the_adversary_s_fault(stream, options, cause, folder):
    cell = play("greedy", lambda brief: brief.rehearse(stream), **options)
    assert (cell.status, cell.fault) == ("void", "adversary")
    assert cause in cell.message


def test_a_foul_in_a_rehearsal_is_the_algorithm_s(folder):
    grabber = type("Grabber", (arena.OnlineMatching,), {"on_edge": lambda self, u, v: True})
    cell = play(grabber, lambda brief: brief.rehearse(noise([(1, 2), (2, 3)])))
    assert (cell.status, cell.fault, cell.ratio) == ("foul", "algorithm", 0)
    assert "while rehearsing" in cell.message


def test_the_budget_ends_endless_rehearsing(folder, monkeypatch):
    monkeypatch.setattr("arena.referee.opponents.MOST_ARRIVALS", 5)
    cell = play("greedy", lambda brief: [brief.rehearse(noise([(1, 2)])) for _ in range(6)])
    assert (cell.status, "rehearsing budget is spent" in cell.message) == ("void", True)
