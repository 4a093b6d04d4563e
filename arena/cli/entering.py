"""The commands that take an entry from an idea to a rank."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from arena.cli import options as opt
from arena.cli.options import DEFAULT_LEAGUE, Format, request_from

if TYPE_CHECKING:
    from arena.league.submissions import Checked

File = Annotated[str, Argument(metavar="FILE", help="FILE.py, or FILE.py::Class.")]


class Side(StrEnum):
    ADVERSARY = "adversary"
    ALGORITHM = "algorithm"


def list_entrants(
    name: Annotated[str | None, Argument(metavar="NAME", help="An entrant, or a file.")] = None,
    game: opt.Game = None,
    league: opt.League = DEFAULT_LEAGUE,
    model: opt.Model = None,
    rules: opt.RuleList = None,
    form: opt.Form = Format.TABLE,
) -> None:
    """List the entrants, or describe one."""
    from arena.league.catalogue import catalogue
    from arena.league.store import Store
    from arena.views.entrants import entrant_view, roster_document, roster_view
    from arena.views.output import show

    with Store(league) as store:
        records = catalogue(name, request_from(game, model=model, rules=rules), store)
    terminal = map(entrant_view, records) if name else roster_view(records)
    show(form, terminal, records, records, roster_document(records, in_full=bool(name)))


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


def check(
    file: File,
    game: opt.Game = None,
    league: opt.League = DEFAULT_LEAGUE,
    model: opt.Model = None,
    rules: opt.RuleList = None,
    seed: opt.Seed = None,
    form: opt.Form = Format.TABLE,
) -> None:
    """Audit a file.

    It needs legal streams, no fouls, and the same moves when played sealed.
    """
    from arena.league import submissions
    from arena.league.store import Store

    with Store(league) as store:
        checked = submissions.check(
            file, request_from(game, model=model, rules=rules, seed=seed), store
        )
    _report(checked, form)


def submit(
    file: File,
    game: Annotated[
        str | None, Option("--game", metavar="GAME", help="Play only this now.")
    ] = None,
    league: opt.League = DEFAULT_LEAGUE,
    model: opt.Model = None,
    rules: opt.RuleList = None,
    trials: opt.Trials = None,
    seed: opt.Seed = None,
    workers: opt.Workers = None,
    ray: opt.RayAddress = None,
    form: opt.Form = Format.TABLE,
) -> None:
    """Enter a file in the league, and show its rank.

    The file is audited first, and then its cells are played.
    """
    from arena.league.store import Store
    from arena.league.submissions import admit, play_newcomers
    from arena.league.tournaments import RunOptions
    from arena.views.entrants import placing
    from arena.views.output import show_boards
    from arena.views.terminal.progress import LiveDisplay

    request, options = (
        request_from(game, None, None, model, rules, trials, seed),
        RunOptions(workers, ray),
    )
    with Store(league) as store, LiveDisplay() as display:
        display.notice(f"Auditing {file}.")
        checked = admit(file, request, store)
        if not checked.passed:
            display.notice(f"{file} is rejected, and the league is as it was.")
            _report(checked, form)
        display.notice(
            f"Entered {', '.join(entry.label for entry in checked.entries)} in {league}."
        )
        boards = play_newcomers(checked.entries, request, store, options, display)
    placings = [
        placing(entry, board)
        for entry in checked.entries
        for board in boards
        if board.rules.game in entry.info.games
    ]
    show_boards(boards, form, closing_words=placings)


def withdraw(
    name: Annotated[str, Argument(metavar="NAME", help="A submitted entrant.")],
    league: opt.League = DEFAULT_LEAGUE,
) -> None:
    """Take a submission out of the league."""
    from arena.league import submissions
    from arena.league.store import Store
    from arena.views.terminal.consoles import notify

    with Store(league) as store:
        notify(f"Withdrew {submissions.withdraw(name, store).label} from {league}.")


def _report(checked: "Checked", form: Format) -> None:
    from arena.views.entrants import findings_view
    from arena.views.output import show
    from arena.views.plain_document import plain_document

    rows = [finding._asdict() for finding in checked.findings]
    document = {"passed": checked.passed, "checks": rows}
    show(form, findings_view(checked.findings), document, rows, plain_document(rows, checked.seed))
    raise Exit(0 if checked.passed else 1)
