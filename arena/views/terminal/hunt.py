"""A hunt's best so far, on standard error."""

from time import monotonic
from typing import Self

from rich.live import Live
from rich.spinner import Spinner

from arena.research.hunt.evaluation import Find
from arena.research.hunt.search import Progress
from arena.views.terminal.consoles import notices_console, text


class HuntDisplay:
    """One line that changes in a terminal. In a log, a line for each new best."""

    def __init__(self) -> None:
        self._spinner = Spinner("dots", text("starting", "dim"))
        self._console = notices_console()
        self._live = Live(
            self._spinner,
            console=self._console,
            transient=True,
            redirect_stdout=False,
            refresh_per_second=5,
        )
        self._began = monotonic()
        self._best = self._status = ""

    def __enter__(self) -> Self:
        if self._console.is_terminal:
            self._live.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._live.stop()

    def notice(self, message: str) -> None:
        """The search's last status goes first, so that it stays on the screen."""
        for line in filter(None, (self._status, message)):
            self._console.print(text(line), soft_wrap=True)
        self._status = ""
        self._spinner.update(text=text("working", "dim"))

    def searched(self, progress: Progress) -> None:
        if progress.best is None:
            return
        best, seconds = _described(progress.best), monotonic() - self._began
        self._status = f"{seconds:.0f} s, {progress.evaluations:,} evaluations. Best so far: {best}"
        self._spinner.update(text=text(self._status))
        if best != self._best and not self._console.is_terminal:
            self.notice("")
        self._best = best


def _described(find: Find) -> str:
    if find.failure:
        result = f"a {find.failure.status}"
    else:
        result = f"{find.ratio:.4f}, exact" if find.exact else f"about {find.ratio:.3f}"
    return f"{result}, at length {find.sketch.length:,}"
