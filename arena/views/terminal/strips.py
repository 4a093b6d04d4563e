"""Strips in the terminal: from a guarantee to a worst case, or along a stream."""

from collections.abc import Iterator

from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, RenderableType
from rich.table import Table
from rich.text import Text

from arena.views.colours import curve_colour
from arena.views.document import Strips, Tracks
from arena.views.labels import wrapped
from arena.views.terminal.consoles import text
from arena.views.wording import ratio_text, rounded_down

_WIDEST = 101


class StripsView:
    def __init__(self, chart: Strips) -> None:
        self._chart = chart

    def __rich_console__(
        self, console: Console, options: ConsoleOptions
    ) -> Iterator[RenderableType]:
        chart, page = self._chart, options.max_width
        names = ["\n ".join(wrapped(strip.label, page // 4)) for strip in chart.strips]
        names_width = min(max(cell_len(x) for n in names for x in n.split("\n")), 2 * page // 5)
        # So that 1/2 has a place of its own.
        width = max(min(page - names_width - 14, _WIDEST) - 1, 4) // 4 * 4 + 1
        empty, known, between, crossing, end = ".|=+o" if options.ascii_only else "·┊━╋●"

        def at(ratio: float) -> int:
            return round((width - 1) * min(ratio / chart.top, 1))

        marked, table = {at(mark) for mark in chart.marks.values()}, Table.grid(padding=(0, 1))
        table.add_column(width=names_width)
        for name, strip in zip(names, chart.strips, strict=True):
            _, proven, measured = strip
            signs = [(known, "magenta") if x in marked else (empty, "dim") for x in range(width)]
            for x in range(at(proven), at(measured.ratio)):
                signs[x] = crossing if x in marked else between, curve_colour(0)
            signs[at(measured.ratio)] = end, f"bold {curve_colour(0)}"
            figures = f"{rounded_down(proven)}–{ratio_text(strip.upper)}"
            table.add_row(text(name), Text.assemble(*signs), Text(figures, "dim"))
        middle, top = f"{chart.top / 2:.3g}", f"{chart.top:.3g}"
        axis = "0".ljust(width // 2 - len(middle) // 2) + middle
        table.add_row("", Text(axis + top.rjust(width - len(axis)), "dim"))
        yield from (text(chart.title, "bold"), table)
        if chart.marks:
            yield Text.assemble((known, "magenta"), (f" {'; '.join(chart.marks)}", "dim"))


class TracksView:
    def __init__(self, tracks: Tracks) -> None:
        self._tracks = tracks

    def __rich_console__(
        self, console: Console, options: ConsoleOptions
    ) -> Iterator[RenderableType]:
        width = max(options.max_width - 9, 8)
        lines = (
            self._tracks.lines(width, "_-=#") if options.ascii_only else self._tracks.lines(width)
        )
        for (name, line), colour in zip(lines.items(), (2, 4, 0, 1), strict=False):
            drawn = Text(
                line.replace("·", ".") if options.ascii_only else line, curve_colour(colour)
            )
            drawn.highlight_regex("[·.]+", "dim")
            yield Text.assemble(f"{name:<9}", drawn)
        yield Text(f"{'position':<9}{self._tracks.axis(width)}", "dim")
