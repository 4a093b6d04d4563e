"""A command's progress, on standard error."""

import math
from collections.abc import Mapping, Sequence
from time import monotonic
from typing import Self

from rich.console import Group
from rich.live import Live
from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn
from rich.table import Column

from arena.execution.failures import OK
from arena.league.display import Display
from arena.league.lineups import Lineup
from arena.referee.cell import Cell
from arena.views.terminal.consoles import notices_console, notify
from arena.views.terminal.live_map import LiveMap
from arena.views.wording import duration_text, printable, ratio_text

LOG_SECONDS = 5.0


class LiveDisplay(Display):
    """A bar in a terminal, under the heat map of what is played.

    In a log, a line for each piece of news, and one every few seconds.
    """

    def __init__(self) -> None:
        latest = Column(no_wrap=True, overflow="ellipsis", ratio=1)
        self._map: LiveMap | None = None
        self._progress = Progress(
            SpinnerColumn(),
            BarColumn(bar_width=20),
            TimeElapsedColumn(),
            TextColumn("{task.fields[left]}"),
            TextColumn("{task.description}", style="dim", markup=False, table_column=latest),
            console=notices_console(),
            expand=True,
        )
        self._live = Live(
            console=self._progress.console,
            get_renderable=lambda: Group(*filter(None, [self._map]), self._progress),
            transient=True,
            redirect_stdout=False,
            refresh_per_second=4,
        )
        self._task = self._progress.add_task("", left="")
        self._done = self._missing = 0
        self._total: float | None = None
        self._first, self._logged = (0.0, 0.0), monotonic()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._live.stop()

    def notice(self, message: str) -> None:
        notify(message, console=self._progress.console)

    def begin(self, lineups: Sequence[Lineup], stored: Mapping[str, Cell], missing: int) -> None:
        self._done, self._missing = 0, missing
        if not missing:
            self.notice(f"Nothing to play: all {len(stored):,} cells are stored.")
            return
        self.notice(
            f"Playing {missing:,} cell{'s' * (missing > 1)}; {len(stored):,} already stored."
        )
        self.advance("starting", 0, missing)
        self._map = LiveMap(lineups, stored) if self._progress.console.is_terminal else None

    def finished(self, key: str, cell: Cell) -> None:
        self._done += 1
        if self._map:
            self._map.fill(key, cell)
        result = ratio_text(cell.ratio) if cell.status == OK else cell.status
        latest = f"{self._done:,} of {self._missing:,}: {cell.adversary} against {cell.algorithm}"
        is_a_tenth = self._missing > 10 > 10 * self._done % self._missing
        self.advance(f"{latest}, {result}", self._done, self._missing, is_a_tenth)

    def advance(self, doing: str, done: float, total: float | None, is_news: bool = False) -> None:
        now = monotonic()
        # The pace is taken from a task's first progress on, which leaves out its start-up.
        if total != self._total or not 0 < self._first[1] <= done:
            self._total, self._first = total, (now, done)
        (began, done_then), left = self._first, ""
        if total and done_then < done < total:
            seconds = (now - began) * (total - done) / (done - done_then)
            left = f"about {duration_text(math.ceil(seconds))} left"
        if total not in (None, self._missing):  # Other work has begun.
            self._map = None
        self._progress.update(self._task, completed=done, description=printable(doing), left=left)
        # A bar that is empty or full would stand still, so it pulses, and its clock goes on.
        task = self._progress.tasks[0]
        task.total, task.finished_time = total if total and 0 < done < total else None, None
        if self._progress.console.is_terminal:
            self._live.start()
        elif is_news or (left and now > self._logged + LOG_SECONDS):
            self._logged = now
            self.notice(f"{doing} ({left})" if left else doing)
