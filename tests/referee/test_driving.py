import pytest

from arena import ArenaError, Driver, OnlineMatching
from arena.algorithms import Greedy, Share, Swap, Tree
from tests.entrants import valued
from tests.support import edge_stream


def test_each_step_gives_the_move_and_leaves_the_algorithm_open_to_view():
    driver = Driver(Swap, valued(3, 1, 2, 7), rules={"k": 2})
    assert [driver.step() for _ in range(3)] == [True, True, False]
    assert driver.algorithm.weights == {0: 3, 1: 1}
    assert driver.finish() == 1
    assert list(driver.algorithm.ctx.memory) == [0, 3]
    assert Driver(Share(share=0.25), edge_stream("ab")).step() == 0.25


def test_a_foul_raises_at_its_step():
    grabber = type("Grabber", (OnlineMatching,), {"on_edge": lambda self, u, v: True})
    (driver := Driver(grabber, edge_stream("ab", "bc"))).step()
    with pytest.raises(ArenaError, match="at a matched vertex, at position 1"):
        driver.step()


@pytest.mark.parametrize(
    ("misuse", "cause"),
    [
        (lambda: Driver("greedy", edge_stream("ab")), "takes an algorithm"),
        (lambda: Driver(Greedy, valued(1)), "needs an EdgeStream"),
        (
            lambda: Driver(Greedy, valued(1), game="online-submodular"),
            "Greedy plays online-matching",
        ),
        (lambda: Driver(Tree, valued(1), rules={"k": 20}), "declines"),
        (lambda: [d.step() for d in [Driver(Greedy, edge_stream("ab"))] * 2], "Call finish"),
    ],
)
def test_misuse_is_named(misuse, cause):
    with pytest.raises(ArenaError, match=cause):
        misuse()
