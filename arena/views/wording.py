"""How figures and names are written, in every format."""

import math
import unicodedata
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from arena.core.rules import Rules
from arena.core.values import write_value
from arena.core.version import __version__
from arena.execution.failures import DECLINED, OK
from arena.league.standings.adversaries import AdversaryStanding
from arena.league.standings.board import Board
from arena.league.standings.ranking import AlgorithmStanding, Standing
from arena.problems.registry import GAMES
from arena.referee.cell import ROUNDING, Cell
from arena.referee.given_rules import shown_rules
from arena.referee.setting import Setting

NONE = "–"
_BENCHMARKS = {
    "greedy": "offline greedy on the good elements",
    "without-best": "the good elements without the best of them",
}
LOWERS_LEGEND = "Lowers: how far it brought down the worst cases that it holds, in sum"


def printable(text: object) -> str:
    """Users' text with control characters spelt out, so that it cannot drive a terminal."""
    return "".join(
        char.encode("unicode_escape").decode()
        if char not in "\n\t" and unicodedata.category(char) in ("Cc", "Cf", "Cs")
        else char
        for char in str(text)
    )


def ratio_text(ratio: float | None) -> str:
    if ratio is None:
        return NONE
    return f"{ratio:.3f}" if ratio < 1000 else f"{ratio:.1e}"


def cell_text(cell: Cell | None) -> str:
    """What a head-to-head matrix shows: the ratio, or why there is none."""
    if cell is None:
        return ""
    if cell.status == DECLINED:
        return NONE
    return ratio_text(cell.ratio) if cell.status == OK else cell.status


def rounded_down(bound: float) -> str:
    return ratio_text(math.floor(1000 * (bound + ROUNDING)) / 1000)


def rounded_up(bound: float) -> str:
    return ratio_text(math.ceil(1000 * (bound - ROUNDING)) / 1000)


def range_text(low: float, high: float) -> str:
    """Rounded outward, so that it never claims more than was measured."""
    return f"{rounded_down(low)}–{rounded_up(high)}"


def interval_text(scored: Cell | Standing) -> str:
    if scored.status != OK or scored.low is None or scored.high is None:
        return scored.status
    return "exact" if scored.exact else range_text(scored.low, scored.high)


def rank_text(standing: Standing) -> str:
    return NONE if standing.rank is None else f"{standing.rank}{'=' * standing.tied}"


def guarantee_text(standing: AlgorithmStanding) -> str:
    """† says that it was withdrawn in some cell, and ! that a cell lies below it."""
    marks = "†" * bool(standing.withdrawn_against) + "!" * standing.below_guarantee
    if standing.guarantee is None:
        return NONE + marks
    return rounded_down(standing.guarantee) + marks + " claimed" * (not standing.guarantee_proven)


def duration_text(seconds: float) -> str:
    if seconds < 100:
        return f"{max(1, round(seconds))} s" if seconds >= 0.95 else "<1 s"
    return f"{seconds / 60:.0f} min" if seconds < 6000 else f"{seconds / 3600:,.1f} h"


def hunted_text(standing: AlgorithmStanding) -> str:
    if standing.hunted_seconds is None:
        return NONE if standing.ratio is None else "no"
    return duration_text(standing.hunted_seconds)


def effort_legend(board: Board) -> str:
    tried = sorted({s.hunted_evaluations for s in board.algorithms if s.hunted_evaluations})
    counts = " to ".join(f"{count:,}" for count in dict.fromkeys(tried[:1] + tried[-1:]))
    return f"Hunted: time spent searching for a harder stream{f' ({counts} tried)' * bool(tried)}"


def ceiling_text(ceiling: Fraction, places: int = 3) -> str:
    """Rounded up, so that it stays true, and with the exact fraction where that is short."""
    figure = f"{math.ceil(ceiling * 10**places) / 10**places:.{places}f}"
    return f"{figure} ({ceiling})" if 1 < ceiling.denominator < 10**6 else figure


def about_text(rules: Rules) -> str:
    game = GAMES[rules.game]
    return " ".join(filter(None, [game.about, game.known(rules).sentence, benchmark_note(rules)]))


def benchmark_note(rules: Rules) -> str:
    if rules.benchmark == "optimum":
        return ""
    return f"Ratios are against {_BENCHMARKS[rules.benchmark]}, not the optimum."


def benchmark_name(rules: Mapping[str, Any]) -> str:
    """What to call a cell's `opt`."""
    return f"the benchmark {rules['benchmark']}" if "benchmark" in rules else "OPT"


def ceiling_notes(board: Board) -> list[str]:
    if not board.lowest_ceiling:
        return []
    adversary, ceiling = board.lowest_ceiling
    notes = [f"Proven ceiling: no algorithm can beat {ceiling_text(ceiling)} against {adversary}."]
    bound = GAMES[board.rules.game].known(board.rules).at_most
    if bound is not None and bound < ceiling:
        notes.append(
            f"That ceiling is for one adversary's streams, which are finite. Longer ones can be "
            f"harder. The bound of {bound:.4g} is over all streams, and so lies lower."
        )
    return notes


def earlier_note(board: Board) -> str | None:
    if not board.earlier:
        return None
    number, date, release, stands_in = board.earlier
    when = f"tournament {number}{f' of {date}' if date else ''}, played by release {release}"
    if not stands_in:
        return f"As it stood after {when}."
    return (
        f"From {when}. The referee or the built-ins have changed since: arena tournament plays "
        "it again, given the same options."
    )


def rules_text(rules: Mapping[str, Any]) -> str:
    """A memory that depends on the stream is written as its formula."""
    values = {n: "n⌈log₂n⌉" if value is None else write_value(value) for n, value in rules.items()}
    return " ".join(f"{name}={value}" for name, value in values.items())


def provenance(board: Board) -> list[str]:
    """For a heading: what decides the board, apart from its game, model and entrants."""
    versions = sorted({cell.version for cell in board.cells.values()})
    return setting_parts(board.lineup.setting, ", ".join(versions) or __version__)


def setting_parts(
    setting: Setting, version: str = __version__, without_rule: str = ""
) -> list[str]:
    """A long seed is left for `seed_note`."""
    rules = {n: value for n, value in shown_rules(setting.rules).items() if n != without_rule}
    trials = f"trials {setting.trials}" * bool(setting.trials)
    seed = f"seed {setting.seed}" * (not seed_note(setting))
    return [*filter(None, [rules_text(rules), trials, seed]), f"injection-arena {version}"]


def seed_note(setting: Setting) -> str:
    return f"The seed is {setting.seed}." * (setting.seed >= 10**12)


def footnotes(board: Board) -> list[str]:
    """What a reader must know to trust the tables: the ceiling, failures, flags, missing cells."""
    notes = [note for note in (earlier_note(board), *ceiling_notes(board)) if note]
    for algorithm in board.algorithms:
        name = algorithm.algorithm
        if algorithm.message:
            against = f" against {algorithm.adversary}" if algorithm.adversary else ""
            notes.append(f"{name}, {algorithm.status}{against}: {algorithm.message}")
        notes += _withdrawals(board, algorithm)
        for adversary in algorithm.too_vague:
            cell = board.cells[adversary, name]
            notes.append(
                f"{name} got {ratio_text(cell.ratio)} against {adversary}, but "
                f"{interval_text(cell)} is too wide to count. More --trials may settle it."
            )
        if algorithm.hunted_lower:
            notes.append(
                f"A hunt held {name} to {ratio_text(algorithm.hunted_ratio)}, with a stream that "
                "is not on this board."
            )
        if algorithm.below_guarantee:
            notes.append(
                f"! {name} scored below its guarantee: a bug or a counterexample. "
                "(A sampled cell does so by chance at most once in 40.)"
            )
    absent = absent_adversaries(board)
    others = (a for a in board.adversaries if a.message and a.adversary not in absent)
    notes += [f"{a.adversary}, {a.status}: {a.message}" for a in others]
    if absent:
        notes.append(f"These decline the rules, and arena play says why: {', '.join(absent)}.")
    repeating: dict[str, list[str]] = {}
    for copy in (a for a in board.adversaries if a.repeats):
        repeating.setdefault(" and ".join(copy.repeats), []).append(copy.adversary)
    notes += [
        f"{', '.join(names)} add{'s' * (len(names) == 1)} nothing to {earlier}."
        for earlier, names in repeating.items()
    ]
    unhunted = [s.algorithm for s in board.algorithms if s.rank and s.hunted_seconds is None]
    if unhunted and GAMES[board.rules.game].problem.hunt_spaces:
        notes.append(
            f"Not hunted, so perhaps ranked too high: {', '.join(unhunted)}. "
            "arena hunt attacks them, given the same options."
        )
    if board.missing and not board.earlier:
        notes.append(
            f"Cells not played, or out of date: {board.missing}. "
            "arena tournament plays them, given the same options."
        )
    return notes


def absent_adversaries(board: Board) -> list[str]:
    """Where many decline the rules, they get one footnote, and no row or column."""
    declined = [a.adversary for a in board.adversaries if a.status == DECLINED]
    return declined if 3 < len(declined) < len(board.adversaries) else []


def present_adversaries(board: Board) -> list[AdversaryStanding]:
    absent = absent_adversaries(board)
    return [standing for standing in board.adversaries if standing.adversary not in absent]


def _withdrawals(board: Board, standing: AlgorithmStanding) -> list[str]:
    """Earlier releases stored no cause."""
    name, by_cause = standing.algorithm, dict[str | None, list[str]]()
    for adversary in standing.withdrawn_against:
        by_cause.setdefault(board.cells[adversary, name].withdrawn_because, []).append(adversary)
    return [
        f"† {name} has no guarantee against {', '.join(opponents)}{f': {cause}' if cause else ''}."
        for cause, opponents in by_cause.items()
    ]
