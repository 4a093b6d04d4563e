"""The terminal leaderboard."""

from collections.abc import Iterator

from rich.console import Console, ConsoleOptions, RenderableType
from rich.padding import Padding
from rich.rule import Rule
from rich.table import Table
from rich.text import Text

from arena.execution.failures import CHARGED, VOID
from arena.league.standings.board import Board
from arena.league.standings.ranking import Standing
from arena.problems.registry import GAMES
from arena.views.labels import short_labels, wrapped
from arena.views.terminal.consoles import plain_table, text
from arena.views.terminal.heat_map import heat_maps
from arena.views.wording import (
    NONE,
    ceiling_note,
    footnotes,
    guarantee_text,
    interval_text,
    provenance,
    rank_text,
    ratio_text,
)

_GAP = 4
_LEGEND = "= overlaps another interval · holds: worst cases · elements: in all its streams"


class Leaderboard:
    """One game's algorithms, adversaries and head-to-head matrix, as a rich renderable."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self._short = short_labels(board)

    def __rich_console__(
        self, console: Console, options: ConsoleOptions
    ) -> Iterator[RenderableType]:
        board, width = self._board, options.max_width
        title = Text.assemble((board.rules.game, "bold cyan"), f" · {board.rules.model}")
        yield Rule(title, align="left", style="cyan")
        yield text(GAMES[board.rules.game].about)
        yield _setting(board, width)
        yield ""
        tables = self._algorithms(width // 4), self._adversaries(width // 4)
        if sum(console.measure(table).maximum for table in tables) + _GAP <= width:
            side_by_side = Table.grid(padding=(0, _GAP))
            side_by_side.add_row(*tables)
            yield side_by_side
        else:
            yield from (tables[0], "", tables[1])
        yield from (text(_LEGEND, "dim"), "")
        yield Text.assemble(("Head to head", "bold"), ("  * holds the worst case", "dim"))
        for block in heat_maps(board, width):
            yield from (block, "")
        for note in (notes := [n for n in footnotes(board) if n != ceiling_note(board)]):
            yield Padding(text(note, "yellow"), (0, 1), expand=False)
        yield from [""] * bool(notes)

    def _algorithms(self, name_width: int) -> Table:
        has_memory = any(s.peak_memory is not None for s in self._board.algorithms)
        headers = ["#", "algorithm", ">ratio", "95% interval", *[">memory"] * has_memory]
        table = plain_table("Algorithms, by worst case", *headers, "guarantee", "held by")
        if note := ceiling_note(self._board):
            table.title = Text("\n").join([text(table.title, "bold"), text(note, "cyan")])
        for s in self._board.algorithms:
            memory = NONE if s.peak_memory is None else f"{s.peak_memory:,}"
            table.add_row(
                *self._lead(s, s.algorithm, name_width),
                *[text(memory)] * has_memory,
                text(guarantee_text(s), "bold red" if s.below_guarantee else ""),
                self._name(s.adversary, name_width),
            )
        return table

    def _adversaries(self, name_width: int) -> Table:
        headers = "#", "adversary", ">ratio", "95% interval", "best reply", ">holds", ">elements"
        table = plain_table("Adversaries, by the best ratio against them", *headers)
        for s in self._board.adversaries:
            table.add_row(
                *self._lead(s, s.adversary, name_width),
                self._name(s.algorithm, name_width),
                text(s.worst_cases or NONE),
                text(f"{s.elements:,}" if s.elements else NONE, "dim"),
            )
        return table

    def _lead(self, standing: Standing, label: str, name_width: int) -> list[Text]:
        has_failed = standing.status in (*CHARGED, VOID)
        return [
            text(rank_text(standing), "dim"),
            self._name(label, name_width, "bold" if standing.rank == 1 else ""),
            text(ratio_text(standing.ratio), "bold"),
            text(interval_text(standing), "red" if has_failed else "dim"),
        ]

    def _name(self, label: str | None, width: int, style: str = "") -> Text:
        return text("\n ".join(wrapped(self._short[label], width)) if label else NONE, style)


def _setting(board: Board, width: int) -> Text:
    """If it needs two lines, the seed and the version take the second."""
    *rules, seed, version = parts = provenance(board)
    lines = [parts] if len(" · ".join(parts)) <= width else [rules, [seed, version]]
    return text("\n".join(" · ".join(line) for line in lines if line), "dim")
