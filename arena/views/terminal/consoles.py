"""Results go to standard output, and everything else to standard error."""

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from arena.views.colours import heat
from arena.views.wording import printable


def results_console() -> Console:
    return Console(markup=False, emoji=False, highlight=False)


def notices_console() -> Console:
    return Console(stderr=True, markup=False, emoji=False, highlight=False)


def text(value: object, style: str = "") -> Text:
    """Never read as markup, and folded rather than cut short."""
    return Text(printable(value), style, overflow="fold")


def notify(message: object, style: str = "", console: Console | None = None) -> None:
    console = console or notices_console()
    console.print(text(message, style), soft_wrap=not console.is_terminal)


def heat_style(ratio: float) -> str:
    return "{} on {}".format(*heat(ratio))


def facts_table() -> Table:
    """A name and a value on each row."""
    table = Table.grid(padding=(0, 2))
    table.add_column(style="dim")
    table.add_column(overflow="fold")
    return table


def plain_table(title: str | None, *headers: str) -> Table:
    """A header that starts with > is aligned right."""
    table = Table(
        title=text(title, "bold") if title else None,
        title_justify="left",
        box=box.SIMPLE_HEAD,
        header_style="dim",
        border_style="dim",
        show_edge=False,
        pad_edge=False,
        collapse_padding=True,
    )
    for header in headers:
        is_right = header.startswith(">")
        justify = "right" if is_right else "left"
        table.add_column(text(header.removeprefix(">")), justify=justify, overflow="fold")  # type: ignore[arg-type]
    return table
