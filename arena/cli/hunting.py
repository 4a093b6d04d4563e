"""The command that searches for a hard stream."""

from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from arena.cli import options as opt
from arena.cli.options import DEFAULT_LEAGUE, Format, request_from


def hunt(
    algorithm: opt.AlgorithmSpec,
    out: Annotated[
        Path, Option("--out", metavar="FILE.py", help="The adversary to write. It must be new.")
    ],
    seconds: Annotated[
        float | None,
        Option("--seconds", metavar="N", help="How long to search. Default: 30."),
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
    league: opt.League = DEFAULT_LEAGUE,
    model: opt.Model = None,
    rules: opt.RuleList = None,
    trials: opt.Trials = None,
    seed: opt.Seed = None,
    workers: opt.Workers = None,
    ray: opt.RayAddress = None,
    form: opt.Form = Format.TABLE,
) -> None:
    """Search for a stream on which an algorithm does badly.

    It is written as an adversary that can be submitted.
    """
    from arena.execution.failures import VOID
    from arena.league.store import Store
    from arena.league.tournaments import RunOptions
    from arena.problems.base.hunt.sketch import Limits
    from arena.research.hunt import run
    from arena.views.output import show_cell
    from arena.views.terminal.hunt import HuntDisplay

    request = request_from(game, None, [algorithm], model, rules, trials, seed)
    plan = run.Plan(out, Limits(max_length, max_degree), seconds, evaluations, from_scratch)
    with Store(league) as store, HuntDisplay() as display:
        result = run.hunt(request, plan, store, RunOptions(workers, ray), display)
    show_cell(result.cell, form)
    raise Exit(130 if result.interrupted else int(result.cell.status == VOID))
