from pathlib import Path

import pytest

from arena.execution.runner import InlineRunner
from arena.problems.base.hunt.sketch import Piece, Sketch
from arena.research.hunt.evaluation import Find
from arena.research.hunt.hosting import spaces_for
from arena.research.hunt.shrinking import shrink
from arena.research.hunt.small_forms import small_forms
from tests.research.hunt.targets import roster, searched, target_of


@pytest.mark.parametrize(
    ("spec", "rules", "target"),
    [
        ("greedy", {}, 1 / 2),
        ("tree:delta=0", {"k": 2}, 3 / 4),
        ("swap", {}, 0.55),
        ("secretary", {"k": 1}, 0.1),
    ],
)
def test_it_reaches_the_known_weak_spots_from_scratch(spec, rules, target):
    finds = (progress.best for progress in searched(target_of(spec, **rules), 20_000))
    assert any(find and find.bound <= target + 1e-9 for find in finds)


def test_it_finds_a_flaw_that_only_a_long_stream_shows():
    finds = (progress.best for progress in searched(target_of("edcs", length=None), 5000))
    find = next(find for find in finds if find and find.ratio <= 0.3)
    assert find.design.length > 300


class _Eager(InlineRunner):
    """Runs a whole round before it yields, last job first, as many workers might."""

    workers = 50

    def map(self, job, calls):
        return reversed(list(super().map(job, reversed(list(calls)))))


def test_a_budget_of_evaluations_is_spent_exactly_and_alike_by_any_number_of_workers():
    target = target_of("min-index")
    one = list(searched(target, 203))
    assert one[-1].evaluations == 203
    assert one == list(searched(target, 203, runner=_Eager()))
    assert one != list(searched(target, 203, seed=2))


def test_only_a_ratio_whose_every_outcome_was_played_is_called_exact():
    def best(algorithm):
        return list(searched(target_of(algorithm, length=4), 40))[-1].best

    assert best("greedy").exact
    assert (best("min-index").exact, best("min-index").ratio) == (True, 5 / 9)
    assert not best(str(Path(__file__).parents[3] / "examples/hesitant.py")).exact


def test_it_starts_from_small_forms_of_the_roster():
    target = target_of("tree:delta=0", k=3)
    twins = roster().resolve("twins", "adversary")
    forms = small_forms(InlineRunner(), twins, spaces_for(target.rules, target.limits)[Sketch], 1)
    assert list(searched(target, 16, forms=forms))[-1].best.ratio == pytest.approx(19 / 27)


def test_shrinking_leaves_what_makes_the_stream_hard():
    noise = [Piece(edge) for edge in [(1, 2), (5, 6), (1, 6), (2, 5)]]
    good = [Piece(edge, good=True) for edge in [(0, 1), (2, 3), (4, 5), (6, 7)]]
    find = Find(Sketch((*noise, *good), spare_horizon=9, spare_vertices=3), 0.5)
    small = shrink(InlineRunner(), target_of("greedy"), find, seed=1, seconds=None)
    assert (small.ratio, small.design.length, small.design.horizon) == (0.5, 3, None)
    assert small.design.spare_vertices == 0
