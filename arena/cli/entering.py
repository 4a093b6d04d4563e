"""The commands that take an entry from an idea to a rank."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from arena.cli import options as opt
from arena.cli.options import Format, Shared, takes
from arena.core.errors import UsageError
from arena.execution.supervisor.zygote import start_early

if TYPE_CHECKING:
    from arena.league.audits import Checked
    from arena.league.standings.board import Board

Paths = Annotated[
    list[str], Argument(metavar="PATH", help="FILE.py, FILE.py::Class, or a folder of files.")
]


class Side(StrEnum):
    ADVERSARY = "adversary"
    ALGORITHM = "algorithm"


@takes("league", "model", "rules", "form")
def list_entrants(
    given: Shared,
    name: Annotated[
        str | None,
        Argument(metavar="NAME", help="An adversary or algorithm to describe, or its file."),
    ] = None,
    game: opt.OnlyGame = None,
    source: Annotated[
        int | None,
        Option("--source", metavar="N", help="Print the code of NAME's earlier version N, from 1."),
    ] = None,
) -> None:
    """List the adversaries and algorithms, or describe one.

    With a NAME, it shows what that one does, its parameters, and its stored results.

    Example: arena list greedy
    """
    from arena.league.catalogue import catalogue, earlier_source, profiles
    from arena.views.entrants import show_profiles, show_roster, show_source

    with given.store() as store:
        if name is None and source is not None:
            raise UsageError("--source prints an earlier version of one entry, so name it")
        if name is None:
            show_roster(catalogue(given.request(game), store), given.form)
        elif source is None:
            show_profiles(profiles(name, given.request(game), store), given.form)
        else:
            show_source(earlier_source(name, source, store))


def new(
    side: Annotated[
        Side, Argument(metavar="adversary|algorithm", help="Which of the two to write.")
    ],
    name: Annotated[
        str, Argument(metavar="NAME", help="Such as my-idea, which writes my_idea.py.")
    ],
    game: Annotated[str, Option("--game", metavar="GAME", help=opt.GAME_NAMES)] = "online-matching",
) -> None:
    """Write a working adversary or algorithm to start from.

    Example: arena new algorithm my-idea --game streaming-matching
    """
    from arena.league.starters import write_starter
    from arena.views.terminal.consoles import notify

    path = write_starter(side, name, game, Path())
    notify(f"Wrote {path}. Edit it, then: arena check {path}, and arena submit {path}")


@takes("league", "model", "rules", "seed", "form")
def check(given: Shared, paths: Paths, game: opt.OnlyGame = None) -> None:
    """Check your files for mistakes and cheating.

    An adversary's streams must be legal, and the same each time. An algorithm must break no rule,
    and make the same moves in a fresh process that gets one element at a time. Nothing is stored.

    Example: arena check my_idea.py
    """
    start_early()
    from arena.league import audits
    from arena.views.terminal.progress import LiveDisplay

    with given.store() as store, LiveDisplay() as display:
        checked = audits.check(paths, given.request(game), store, display)
    _report(checked, given.form)


@takes("league", "model", "rules", "trials", "seed", "workers", "ray", "form")
def submit(
    given: Shared,
    paths: Paths,
    author: Annotated[
        str | None,
        Option(
            "--author",
            metavar="NAME",
            help="Whose entries these are. Default: nobody's, but in a folder, "
            "each sub-folder or file is named after its author.",
        ),
    ] = None,
    game: Annotated[
        str | None,
        Option(
            "--game", metavar="GAME", help="Play only this game now. Default: all that it can play."
        ),
    ] = None,
    hunt: Annotated[
        float | None,
        Option(
            "--hunt",
            metavar="SECONDS",
            help="How long to search for a hard stream against each algorithm, or 0 to skip that. "
            "Default: 30. One that was hunted before is hunted again only if it is submitted "
            "alone, with this option.",
        ),
    ] = None,
) -> None:
    """Enter your files in the league, and show their ranks.

    Each file is checked as by arena check, and played against every opponent. An algorithm is then
    hunted, as by arena hunt, and ranked again. A file that fails is reported, and the others go in.

    Example: arena submit my_idea.py
    """
    start_early()
    from arena.league.submissions import admit
    from arena.league.tournaments import RunOptions
    from arena.research.hunt.in_league import Outcome, hunting_time, rank_newcomers
    from arena.views.document import Paragraph
    from arena.views.hunts import hunt_summary
    from arena.views.output import show_run
    from arena.views.submissions import closing_document, placings, receipt_text
    from arena.views.terminal.progress import LiveDisplay

    request, options = given.request(game), RunOptions(given.workers, given.ray)
    seconds, outcome = hunting_time(hunt), Outcome([], [])

    def show_first_ranks(board: "Board", before_a_hunt: bool) -> None:
        for placing in placings(admission.entries, [board]):
            display.notice(f"Before the hunt, {placing}" if before_a_hunt else placing)

    with given.store() as store, LiveDisplay() as display:
        admission = admit(paths, request, store, display, author)
        if not admission.passed and admission.is_one_file:
            display.notice(f"{paths[0]} is rejected, and the league is as it was.")
        elif admission.entries:
            for receipt in admission.receipts:
                display.notice(receipt_text(receipt).partition("\n")[0])
            outcome = rank_newcomers(
                admission, request, seconds, store, options, display, show_first_ranks
            )
    if not admission.passed and admission.is_one_file:
        _report(admission.files[paths[0]], given.form)
    hunts = [Paragraph(hunt_summary(hunt)) for hunt in outcome.hunts]
    closing = [*hunts, *closing_document(admission, outcome.boards, given.league)]
    more = {} if admission.is_one_file else {"submissions": admission.records()}
    show_run(outcome.boards, given.form, closing, **more)
    raise Exit(130 if outcome.interrupted else int(not admission.passed))


@takes("league")
def withdraw(
    given: Shared,
    name: Annotated[
        str, Argument(metavar="NAME", help="The entry's name, as arena list shows it.")
    ],
) -> None:
    """Take a submitted entry out of the league."""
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
