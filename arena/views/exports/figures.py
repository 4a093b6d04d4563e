"""The paper's table and figures, drawn. Only this module needs matplotlib."""

from collections.abc import Sequence
from pathlib import Path
from statistics import fmean
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from arena.core.version import __version__
from arena.execution.failures import OK
from arena.league.standings.ranking import Standing
from arena.referee.cell import Cell
from arena.referee.given_rules import shown_rules
from arena.research.paper.bounds import MODELS
from arena.research.paper.reproduction import Reproduction, round_game_value
from arena.research.paper.tree import K
from arena.views.reproduction import FIXED_T, UPPER_BOUND, VARYING_T, sets_text
from arena.views.wording import rules_text

_BLUE, _ORANGE, _GREY = "#1c5ca0", "#d9730d", "#5d6778"
_STYLES = (_BLUE, "o"), (_ORANGE, "s"), (_GREY, "^")


def write_figures(reproduction: Reproduction, folder: Path) -> list[str]:
    """Each as PNG and as PDF. Returns the figures' names."""
    drawings = {
        "table-1": _table,
        "figure-1": _tree,
        "recurrence": _recurrence,
        "round-game": _round_game,
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, draw in drawings.items():
        figure = Figure(figsize=(6.4, 4), layout="constrained")
        draw(figure, reproduction)
        for suffix in "png", "pdf":
            figure.savefig(folder / f"{name}.{suffix}", dpi=160)
    return list(drawings)


def _table(figure: Figure, reproduction: Reproduction) -> None:
    figure.set_size_inches(12, 4.6)
    panels = figure.subplots(1, len(reproduction.table), sharey=True, squeeze=False)[0]
    for axes, (row, boards) in zip(panels, reproduction.table.items(), strict=True):
        for i, name in enumerate(row.algorithms):
            standings = [s for board in boards for s in board.algorithms if s.algorithm == name]
            shift = 0.16 * (i - (len(row.algorithms) - 1) / 2)
            _measured(axes, [x + shift for x in range(len(boards))], standings, name, i)
        models = zip(MODELS, row.bounds, strict=True)
        axes.set_xticks(range(len(boards)), [f"{m}\n\n{bound}" for m, bound in models])
        axes.set_xlim(-0.5, len(boards) - 0.5)
        lefts, rights = ([x + side for x in range(len(boards))] for side in (-0.4, 0.4))
        axes.hlines(row.levels, lefts, rights, "black", linewidth=0.8, label="the paper's bound")
        axes.set_title(f"{row.game}  {rules_text(shown_rules(boards[0].rules))}", fontsize=11)
        axes.legend(loc="upper center", ncols=2, fontsize=9)
    panels[0].set_ylim(0, max(1.0, panels[0].get_ylim()[1]))
    panels[0].set_ylabel("measured worst case, with 95% interval")
    below = "Under each model: the paper's bounds on the best algorithm."
    above = "It may lie above a proven ≤, whose hard streams are not all in our roster."
    _caption(figure, reproduction, f"{below}\n{UPPER_BOUND} {above}")


def _tree(figure: Figure, reproduction: Reproduction) -> None:
    axes, nodes = figure.subplots(), {node.path: node for node in reproduction.tree}
    leaves = [path for path in nodes if not any(other[:-1] == path for other in nodes)]

    def place(path: str) -> tuple[float, float]:
        return fmean(i for i, leaf in enumerate(leaves) if leaf.startswith(path)), -len(path)

    def disc(path: str, is_best: bool) -> None:
        box = {"boxstyle": "circle,pad=0.5", "facecolor": _BLUE if is_best else "white"}
        colour = "white" if is_best else "black"
        axes.text(*place(path), path[-1:] or "∅", ha="center", va="center", color=colour, bbox=box)

    disc("", is_best=False)
    for path, node in nodes.items():
        xs, ys = zip(place(path[:-1]), place(path), strict=True)
        axes.plot(xs, ys, color=_GREY, linewidth=1)
        blank = {"facecolor": "white", "edgecolor": "none", "pad": 2}
        axes.text(fmean(xs), fmean(ys), f"{node.gain:g}", ha="center", va="center", bbox=blank)
        disc(path, node.is_best)
    axes.margins(0.1)
    axes.set_axis_off()
    axes.set_title(f"{sets_text()};  k = {K}", fontsize=11)
    best = max(node.value for node in nodes.values())
    figure.supxlabel(f"Edges show gains. The filled nodes are the best, worth {best:g}.", size=9)


def _recurrence(figure: Figure, reproduction: Reproduction) -> None:
    axes = figure.subplots()
    series = (FIXED_T, reproduction.fixed_t, _BLUE), (VARYING_T, reproduction.varying_t, _ORANGE)
    for label, values, colour in series:
        words = f"{label}: least {values.min():.6f}"
        axes.semilogx(range(1, len(values) + 1), values, color=colour, label=words)
    axes.set(xlabel="k", ylabel="R(k, k)", title="The lower bound on the plain tree's ratio")
    axes.legend(frameon=False, loc="center right")


def _round_game(figure: Figure, reproduction: Reproduction) -> None:
    axes, games = figure.subplots(), reproduction.round_games
    rounds = [game.rounds for game in games]
    every = range(min(rounds), max(rounds) + 1)
    axes.plot(every, [round_game_value(n) for n in every], color=_GREY, label="the game's value")
    _measured(axes, rounds, [game.round_optimal for game in games], "round-optimal, measured", 0)
    _measured(axes, rounds, [game.greedy for game in games], "greedy, measured", 1)
    axes.set(xlabel="rounds, N", ylabel="ratio, with 95% interval", title="The round game")
    axes.set_xticks(rounds)
    axes.legend(frameon=False)
    _caption(figure, reproduction, "Against gamlath, in fractional-matching.")


def _measured(
    axes: Axes, places: Sequence[float], scores: Sequence[Cell | Standing], label: str, style: int
) -> None:
    """A failure's 0 is no measurement, and is not drawn."""
    points: list[Any] = [(x, s) for x, s in zip(places, scores, strict=True) if s.status == OK]
    errors = [
        [max(0, s.ratio - s.low) for _, s in points],
        [max(0, s.high - s.ratio) for _, s in points],
    ]
    colour, marker = _STYLES[style]
    xs, ys = [x for x, _ in points], [s.ratio for _, s in points]
    axes.errorbar(xs, ys, errors, fmt=marker, color=colour, markersize=5, capsize=3, label=label)


def _caption(figure: Figure, reproduction: Reproduction, words: str) -> None:
    trials = f"trials {reproduction.trials} · " if reproduction.trials else ""
    origin = f"{trials}seed {reproduction.seed} · injection-arena {__version__}"
    figure.supxlabel(f"{words}\n{origin}", size=8, color=_GREY)
