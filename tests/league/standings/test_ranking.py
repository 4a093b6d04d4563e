import numpy as np

from arena.core.rules import Rules
from arena.execution.entry import ClassInfo, Entry, Source
from arena.league.lineups import Lineup
from arena.league.standings.board import ranked_board
from arena.referee.cell import Cell, Estimate
from arena.referee.referee import Setting


def board(rows, lengths=None):
    """`rows[adversary][algorithm]` is (ratio, half-width), or a status and who is at fault."""

    def entry(name, side):
        return Entry(ClassInfo(name, side, []), Source("file", name, name))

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
    return ranked_board(Lineup(Setting(Rules("online-matching"), 0), *sides), cells)


def test_algorithms_rank_by_their_lowest_cell_and_adversaries_by_their_highest():
    ranked = board({"A": {"x": (0.9, 0), "y": (0.6, 0)}, "B": {"x": (0.5, 0), "y": (0.7, 0)}})
    assert [(s.rank, s.algorithm, s.ratio, s.adversary) for s in ranked.algorithms] == [
        (1, "y", 0.6, "A"),
        (2, "x", 0.5, "B"),
    ]
    assert [(s.rank, s.adversary, s.ratio, s.worst_cases) for s in ranked.adversaries] == [
        (1, "B", 0.7, 1),
        (2, "A", 0.9, 1),
    ]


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


def test_among_tied_adversaries_the_smaller_stands_first():
    rows = {"large": {"x": (0.499, 0.01)}, "small": {"x": (0.5, 0.01)}, "copy": {"x": (0.5, 0.01)}}
    ranked = board(rows, lengths={"large": 100, "small": 10, "copy": 10})
    assert [s.adversary for s in ranked.adversaries] == ["small", "copy", "large"]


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
