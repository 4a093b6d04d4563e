"""The commands that look closely: hunt, certify, replay and reproduce."""

import re
from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from arena.cli import options as opt
from arena.cli.options import Shared, takes
from arena.core.errors import UsageError


@takes("league", "model", "rules", "trials", "seed", "workers", "ray", "form")
def hunt(
    given: Shared,
    algorithm: opt.AlgorithmSpec,
    out: Annotated[
        Path, Option("--out", metavar="FILE.py", help="The adversary to write. It must be new.")
    ],
    seconds: Annotated[
        float | None, Option("--seconds", metavar="N", help="How long to search. Default: 30.")
    ] = None,
    evaluations: Annotated[
        int | None,
        Option(
            "--evaluations",
            metavar="N",
            help="How many streams to try. With --seed and no --seconds, the run is repeatable.",
        ),
    ] = None,
    from_scratch: Annotated[
        bool, Option("--from-scratch", help="Do not start from the roster's streams.")
    ] = False,
    max_length: Annotated[
        int, Option("--max-length", metavar="N", help="The most elements in a stream.")
    ] = 300,
    max_degree: Annotated[
        int | None,
        Option("--max-degree", metavar="N", help="The most edges at a vertex, or items in a set."),
    ] = None,
    game: opt.Game = None,
) -> None:
    """Search for a stream on which an algorithm does badly.

    It is written as an adversary that can be submitted.
    """
    from arena.execution.failures import VOID
    from arena.league.tournaments import RunOptions
    from arena.problems.base.hunt.sketch import Limits
    from arena.research.hunt import run
    from arena.views.output import show_cell
    from arena.views.terminal.progress import LiveDisplay

    request = given.request(game, None, [algorithm])
    plan = run.Plan(out, Limits(max_length, max_degree), seconds, evaluations, from_scratch)
    with given.store() as store, LiveDisplay() as display:
        result = run.hunt(request, plan, store, RunOptions(given.workers, given.ray), display)
    show_cell(result.cell, given.form)
    raise Exit(130 if result.interrupted else int(result.cell.status == VOID))


@takes("league", "model", "rules", "seed", "form")
def certify(
    given: Shared,
    adversary: opt.AdversarySpec,
    game: Annotated[
        str | None,
        Option(
            "--game", metavar="GAME", help="online-matching (the default) or fractional-matching."
        ),
    ] = None,
) -> None:
    """Prove a ceiling for every online matching algorithm."""
    from arena.research import certify as proving
    from arena.views.certificate import show_certificate
    from arena.views.terminal.progress import LiveDisplay

    request = given.request(game, [adversary])
    with given.store() as store, LiveDisplay() as display:
        certificate = proving.certify(request, store, display)
    show_certificate(certificate, given.form)


@takes("league", "model", "rules", "trials", "seed", "form")
def replay(
    given: Shared,
    adversary: opt.AdversarySpec,
    algorithm: opt.AlgorithmSpec,
    stream: Annotated[
        int | None, Option("--stream", metavar="N", help="Default: the worst stream.")
    ] = None,
    trial: Annotated[
        int | None, Option("--trial", metavar="N", help="Default: the one that failed, or 0.")
    ] = None,
    arrivals: Annotated[
        str | None,
        Option("--arrivals", metavar="FIRST-LAST", help="Show each of these, such as 100-140."),
    ] = None,
    game: opt.Game = None,
) -> None:
    """Show one trial of a stored cell, arrival by arrival."""
    from arena.research.replay.stored_trial import record_stored
    from arena.views.replay import show_replay

    wanted = None if arrivals is None else _positions(arrivals)
    request = given.request(game, [adversary], [algorithm])
    with given.store() as store:
        recording = record_stored(request, store, stream, trial)
    show_replay(recording, wanted, given.form)


@takes("league", "trials", "seed", "workers", "ray", "form")
def reproduce(
    given: Shared,
    figures: Annotated[
        Path, Option("--figures", metavar="DIR", help="The folder for the figures.")
    ] = Path("figures"),
) -> None:
    """Measure the paper's table and figures."""
    from importlib.util import find_spec

    from arena.league.tournaments import RunOptions
    from arena.research.paper.reproduction import reproduce_paper
    from arena.views.reproduction import show_reproduction
    from arena.views.terminal.consoles import notify
    from arena.views.terminal.progress import LiveDisplay

    request, options = given.request(), RunOptions(given.workers, given.ray)
    with given.store() as store, LiveDisplay() as display:
        reproduction = reproduce_paper(request, store, options, display)
    show_reproduction(reproduction, given.form)
    if find_spec("matplotlib"):
        from arena.views.exports.figures import write_figures

        notify(f"Wrote {', '.join(write_figures(reproduction, figures))} to {figures}.")
    else:
        notify("No figures were drawn. They need the plot extra: pip install matplotlib")


def _positions(text: str) -> slice:
    match = re.fullmatch(r"(\d{1,18})(?:([-–])(\d{0,18}))?", text.strip())
    if not match:
        raise UsageError(f"--arrivals takes positions such as 100-140, 100- or 100, not '{text}'")
    first, dash, last = match.groups()
    return slice(int(first), None if dash and not last else int(last or first) + 1)
