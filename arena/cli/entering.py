"""The commands that take an entry from an idea to a rank."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from arena.cli import options as opt
from arena.cli.options import Format, Shared, takes

if TYPE_CHECKING:
    from arena.league.standings.board import Board
    from arena.league.submissions import Checked

File = Annotated[str, Argument(metavar="FILE", help="FILE.py, or FILE.py::Class.")]


class Side(StrEnum):
    ADVERSARY = "adversary"
    ALGORITHM = "algorithm"


@takes("league", "model", "rules", "form")
def list_entrants(
    given: Shared,
    name: Annotated[str | None, Argument(metavar="NAME", help="An entrant, or a file.")] = None,
    game: opt.Game = None,
) -> None:
    """List the entrants, or describe one."""
    from arena.league.catalogue import catalogue
    from arena.views.entrants import entrant_view, roster_document, roster_view
    from arena.views.output import show

    with given.store() as store:
        records = catalogue(name, given.request(game), store)
    terminal = map(entrant_view, records) if name else roster_view(records)
    show(given.form, terminal, records, records, roster_document(records, in_full=bool(name)))


def new(
    side: Annotated[Side, Argument(metavar="adversary|algorithm")],
    name: Annotated[str, Argument(metavar="NAME", help="Such as my-idea.")],
    game: Annotated[str, Option("--game", metavar="GAME", help=opt.GAME_NAMES)] = "online-matching",
) -> None:
    """Write a working NAME.py to start from."""
    from arena.league.starters import write_starter
    from arena.views.terminal.consoles import notify

    path = write_starter(side, name, game, Path())
    notify(f"Wrote {path}. Edit it, then: arena check {path}, and arena submit {path}")


@takes("league", "model", "rules", "seed", "form")
def check(given: Shared, file: File, game: opt.Game = None) -> None:
    """Audit a file.

    It needs legal streams, no fouls, and the same moves when played sealed.
    """
    from arena.league import submissions
    from arena.views.terminal.progress import LiveDisplay

    with given.store() as store, LiveDisplay() as display:
        checked = submissions.check(file, given.request(game), store, display)
    _report(checked, given.form)


@takes("league", "model", "rules", "trials", "seed", "workers", "ray", "form")
def submit(
    given: Shared,
    file: File,
    game: Annotated[
        str | None, Option("--game", metavar="GAME", help="Play only this now.")
    ] = None,
    hunt: Annotated[
        float | None,
        Option(
            "--hunt",
            metavar="SECONDS",
            help="How long to hunt each algorithm, or 0. Default: 30, unless it was hunted before.",
        ),
    ] = None,
) -> None:
    """Enter a file in the league, and show its rank.

    The file is audited, and its cells are played. An algorithm is then hunted, and ranked again.
    """
    from arena.league.submissions import admit
    from arena.league.tournaments import RunOptions
    from arena.research.hunt.in_league import hunting_time, rank_newcomers
    from arena.views.entrants import placings
    from arena.views.hunts import hunt_summary
    from arena.views.output import show_boards
    from arena.views.terminal.progress import LiveDisplay

    request, options = given.request(game), RunOptions(given.workers, given.ray)
    seconds = hunting_time(hunt)
    with given.store() as store, LiveDisplay() as display:
        display.notice(f"Auditing {file}.")
        checked = admit(file, request, store, display)
    if not checked.passed:
        display.notice(f"{file} is rejected, and the league is as it was.")
        _report(checked, given.form)
    entries = checked.entries

    def show_first_ranks(boards: "list[Board]") -> None:
        for placing in placings(entries, boards):
            display.notice(f"Before the hunt, {placing}")

    with given.store() as store, LiveDisplay() as display:
        display.notice(f"Entered {', '.join(entry.label for entry in entries)} in {given.league}.")
        outcome = rank_newcomers(
            entries, request, seconds, store, options, display, show_first_ranks
        )
    closing_words = [*map(hunt_summary, outcome.hunts), *placings(entries, outcome.boards)]
    show_boards(outcome.boards, given.form, closing_words)
    raise Exit(130 if outcome.interrupted else 0)


@takes("league")
def withdraw(
    given: Shared, name: Annotated[str, Argument(metavar="NAME", help="A submitted entrant.")]
) -> None:
    """Take a submission out of the league."""
    from arena.league import submissions
    from arena.views.terminal.consoles import notify

    with given.store() as store:
        notify(f"Withdrew {submissions.withdraw(name, store).label} from {given.league}.")


def _report(checked: "Checked", form: Format) -> None:
    from arena.views.entrants import findings_view
    from arena.views.output import show
    from arena.views.plain_document import plain_document

    rows = (document := checked.to_dict())["checks"]
    show(form, findings_view(checked.findings), document, rows, plain_document(rows, checked.seed))
    raise Exit(0 if checked.passed else 1)
