from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import arena
from arena.adversaries import DecoyHubs, Stars
from arena.core.rules import Rules
from arena.execution.entry import BUILT_IN, ClassInfo, Entry, Source
from arena.league.lineups import Lineup
from arena.league.standings.board import ranked_board
from arena.referee.cell import Cell, Estimate
from arena.referee.setting import Setting


def board(rows, lengths=None, ceilings=None, origin="file"):
    """`rows[adversary][algorithm]` is (ratio, half-width), or a status and who is at fault."""

    def entry(name, side):
        return Entry(ClassInfo(name, side, []), Source(origin, name, name))

    def cell(adversary, algorithm, result):
        where = "online-matching", "injection", {}, "0", adversary, algorithm
        if isinstance(result[0], str):
            score = 0.0 if result[0] == "foul" else None
            return Cell(*where, result[0], score, score, score, message="why", fault=result[1])
        ratio, margin = result
        figures = ratio, ratio - margin, ratio + margin, not margin, 1
        stream = Estimate(*figures, False, "final", 1.0, (lengths or {}).get(adversary, 1), "")
        return Cell(*where, "ok", *figures, streams=[stream])

    algorithms = dict.fromkeys(name for row in rows.values() for name in row)
    sides = [entry(a, "adversary") for a in rows], [entry(a, "algorithm") for a in algorithms]
    cells = [cell(a, b, result) for a, row in rows.items() for b, result in row.items()]
    return ranked_board(
        Lineup(Setting(Rules("online-matching"), 0), *sides), cells, {}, ceilings or {}
    )


def test_algorithms_rank_by_their_lowest_cell_and_adversaries_that_add_as_much_by_their_highest():
    ranked = board({"A": {"x": (0.9, 0), "y": (0.6, 0)}, "B": {"x": (0.5, 0), "y": (0.7, 0)}})
    assert [(s.rank, s.algorithm, s.ratio, s.adversary) for s in ranked.algorithms] == [
        (1, "y", 0.6, "A"),
        (2, "x", 0.5, "B"),
    ]
    assert [(s.rank, s.adversary, s.ratio, s.worst_cases) for s in ranked.adversaries] == [
        (1, "B", 0.7, 1),
        (2, "A", 0.9, 1),
    ]
    assert [s.lowers for s in ranked.adversaries] == pytest.approx([0.4, 0.4])


@pytest.mark.parametrize(
    ("narrow", "leader", "lowers"),
    [((0.011, 0.005), "hard", 0), ((0.016, 0), "narrow", 0.004), ((0.004, 0.004), "narrow", 0.012)],
)
def test_a_built_in_does_not_lead_by_less_than_its_sampling_error(narrow, leader, lowers):
    rows = {
        "hard": {"weak": (0.02, 0), "strong": (0.5, 0)},
        "also-hard": {"weak": (0.4, 0), "strong": (0.5, 0)},
        "narrow": {"weak": narrow, "strong": (1, 0)},
    }
    first = board(rows, origin=BUILT_IN).adversaries[0]
    assert (first.adversary, first.lowers) == (leader, pytest.approx(lowers))


def test_overlapping_intervals_are_ties():
    ranked = board({"A": {"x": (0.5, 0.01), "y": (0.515, 0.01), "z": (0.4, 0.01), "w": (0.6, 0)}})
    assert [(s.algorithm, s.rank, s.tied) for s in ranked.algorithms] == [
        ("w", 1, False),
        ("y", 2, True),
        ("x", 2, True),
        ("z", 4, False),
    ]


def test_a_wide_interval_does_not_tie_two_that_differ():
    ranked = board({"A": {"x": (0.4, 0), "wide": (0.35, 0.1), "y": (0.3, 0)}})
    assert [(s.algorithm, s.rank, s.tied) for s in ranked.algorithms] == [
        ("x", 1, True),
        ("wide", 1, True),
        ("y", 3, True),
    ]


def test_a_worst_case_moves_only_when_it_is_lowered_beyond_the_interval():
    rows = {
        "first": {"x": (0.5, 0.01), "y": (0.5, 0.01)},
        "late": {"x": (0.495, 0.01), "y": (0.4, 0.01)},
    }
    holders = {s.algorithm: s.adversary for s in board(rows).algorithms}
    assert holders == {"x": "first", "y": "late"}


FIELD = {
    "A": {"x": (0.5, 0), "y": (0.9, 0.004), "z": (0.7, 0)},
    "B": {"x": (0.9, 0), "y": (0.5, 0.004), "z": (0.8, 0)},
    "idle": {"x": (0.6, 0), "y": (0.6, 0), "z": (0.95, 0)},
}


def places(rows, **options):
    return {s.adversary: (s.rank, s.lowers) for s in board(rows, **options).adversaries}


def test_one_that_lowers_a_worst_case_stands_above_all_that_hold_none():
    breaker = {"x": (2, 0), "y": (2, 0), "z": (0.69, 0.004)}
    ranks = places(FIELD | {"breaker": breaker})
    assert ranks["breaker"] == (3, pytest.approx(0.006))
    assert ranks["idle"] == (4, 0)


@pytest.mark.parametrize(
    ("row", "parts"),
    [
        (FIELD["B"], ["B"]),
        ({"x": (0.5, 0), "y": (0.5, 0.004), "z": (0.7, 0)}, ["A", "B"]),
        ({"x": (0.91, 0.004), "y": (0.497, 0.004), "z": (0.79, 0.004)}, ["B"]),
    ],
    ids=["copy", "union", "padded"],
)
def test_a_repeat_gains_nothing_and_takes_nothing(row, parts):
    assert places(FIELD | {"again": row}) == places(FIELD) | {"again": (4, 0)}
    assert board(FIELD | {"again": row}).adversaries[-1].repeats == parts


@given(
    st.lists(st.integers(40, 100), min_size=3, max_size=3),
    st.sampled_from([(0.005, 0.02), (0.005, 0.2), (0.02, 0.1)]),
    st.integers(0, 3),
)
def test_a_wider_interval_never_helps_its_owner(percents, margins, seniority):
    ranks = []
    for margin in margins:
        rows = list(FIELD.items())
        own = {name: (p / 100, margin) for name, p in zip("xyz", percents, strict=True)}
        rows.insert(seniority, ("own", own))
        ranks.append(places(dict(rows))["own"])
    (narrow_rank, narrow_gain), (wide_rank, wide_gain) = ranks
    assert wide_gain <= narrow_gain + 1e-9
    assert wide_rank >= narrow_rank


@pytest.mark.parametrize(("ratio", "flagged"), [(0.67, []), (0.5, []), (0.45, ["blur"])])
def test_a_vague_cell_does_not_widen_a_standing(ratio, flagged):
    [standing] = board({"A": {"x": (0.5, 0)}, "blur": {"x": (ratio, 0.25)}}).algorithms
    assert (standing.ratio, standing.exact, standing.too_vague) == (0.5, True, flagged)


def test_the_best_reply_then_the_ceiling_then_the_size_order_those_that_add_nothing():
    rows = {
        "holder": {"x": (0.1, 0), "y": (0.1, 0)},
        "weak": {"x": (0.9, 0), "y": (0.2, 0)},
        "large": {"x": (0.6, 0), "y": (0.3, 0)},
        "small": {"x": (0.3, 0), "y": (0.6, 0)},
        "proven": {"x": (0.6, 0), "y": (0.5, 0)},
    }
    ranked = board(rows, {"large": 100, "proven": 500}, {"proven": Fraction(2, 3)}).adversaries
    assert [(s.adversary, s.rank, s.tied) for s in ranked] == [
        ("holder", 1, False),
        ("proven", 2, False),
        ("small", 3, True),
        ("large", 3, True),
        ("weak", 5, False),
    ]


def test_a_union_of_two_built_ins_plays_their_very_streams_and_comes_last(without_ray, folder):
    class Union(arena.MatchingAdversary):
        def streams(self, brief):
            yield from Stars().streams(brief)
            yield from DecoyHubs().streams(brief)

    sides = {"adversaries": ["stars", "decoy-hubs", Union], "algorithms": ["match", "edcs"]}
    standings = arena.tournament("streaming-matching", **sides, trials=4, seed=1)
    last = standings.adversaries.iloc[-1]
    assert (last.adversary, last["rank"], last.lowers, last.worst_cases) == ("union", 3, 0, 0)
    digests = {
        cell.adversary: [stream["digest"] for stream in cell.streams]
        for cell in standings.cells.itertuples()
    }
    assert digests["union"] == digests["stars"] + digests["decoy-hubs"]


def test_a_foul_scores_0_and_a_void_charges_nobody():
    void = ("void", "adversary")
    ranked = board(
        {
            "A": {"x": (0.0, 0), "y": (0.5, 0), "z": ("declined", "algorithm")},
            "B": {"x": ("foul", "algorithm"), "y": (0.6, 0), "z": ("declined", "algorithm")},
            "V": {"x": void, "y": void, "z": void},
        }
    )
    assert [(s.algorithm, s.status, s.rank, s.ratio) for s in ranked.algorithms] == [
        ("y", "ok", 1, 0.5),
        ("x", "foul", 2, 0),
        ("z", "declined", None, None),
    ]
    assert [(s.adversary, s.rank) for s in ranked.adversaries] == [("A", 1), ("B", 2), ("V", None)]


def test_an_entrant_with_a_missing_cell_is_not_ranked():
    ranked = board({"A": {"x": (0.9, 0), "y": (0.6, 0)}, "B": {"y": (0.7, 0)}})
    assert [(s.algorithm, s.status, s.rank) for s in ranked.algorithms] == [
        ("y", "ok", 1),
        ("x", "incomplete", None),
    ]
    assert ranked.missing == 1
    unplayed = board({"A": {"x": (0.9, 0)}, "B": {}})
    assert [(s.status, s.rank) for s in unplayed.algorithms] == [("incomplete", None)]


def test_a_standing_over_ten_equal_noisy_cells_still_covers():
    rng, covered = np.random.default_rng(0), []
    for means in rng.normal(0.5, 0.01, (400, 10)):
        [algorithm] = board({f"A{i}": {"x": (m, 0.0198)} for i, m in enumerate(means)}).algorithms
        [adversary] = board({"A": {f"x{i}": (m, 0.0198) for i, m in enumerate(means)}}).adversaries
        covered.append([s.low <= 0.5 <= s.high for s in (algorithm, adversary)])
    assert (np.mean(covered, axis=0) >= 0.95).all()


def test_padding_that_moves_an_exact_ratio_by_a_hair_takes_nothing():
    assert places({"first": {"x": (0.5, 0)}, "padded": {"x": (0.4999, 0)}}) == {
        "first": (1, 0.5),
        "padded": (2, 0),
    }


def test_a_vague_holder_does_not_keep_out_a_precise_entry():
    rows = {"A": {"x": (0.7, 0)}, "vague": {"x": (0.5, 0.19)}, "sharp": {"x": (0.51, 0.005)}}
    [standing] = board(rows).algorithms
    assert (standing.adversary, standing.ratio) == ("sharp", 0.51)
