"""The commands that look closely at results."""

import re
from pathlib import Path
from typing import Annotated

from typer import Option

from arena.cli import options as opt
from arena.cli.options import DEFAULT_LEAGUE, Format, request_from
from arena.core.errors import UsageError


def replay(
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
    league: opt.League = DEFAULT_LEAGUE,
    model: opt.Model = None,
    rules: opt.RuleList = None,
    trials: Annotated[
        int | None, Option("--trials", metavar="N", help="As the cell was played.")
    ] = None,
    seed: opt.Seed = None,
    form: opt.Form = Format.TABLE,
) -> None:
    """Show one trial of a stored cell, arrival by arrival."""
    from arena.league.store import Store
    from arena.research.replay.stored_trial import record_stored
    from arena.views.replay import show_replay

    wanted = None if arrivals is None else _positions(arrivals)
    request = request_from(game, [adversary], [algorithm], model, rules, trials, seed)
    with Store(league) as store:
        recording = record_stored(request, store, stream, trial)
    show_replay(recording, wanted, form)


def reproduce(
    figures: Annotated[
        Path, Option("--figures", metavar="DIR", help="The folder for the figures.")
    ] = Path("figures"),
    league: opt.League = DEFAULT_LEAGUE,
    trials: opt.Trials = None,
    seed: opt.Seed = None,
    workers: opt.Workers = None,
    ray: opt.RayAddress = None,
    form: opt.Form = Format.TABLE,
) -> None:
    """Measure the paper's table and figures."""
    from importlib.util import find_spec

    from arena.league.store import Store
    from arena.league.tournaments import RunOptions
    from arena.research.paper.reproduction import reproduce_paper
    from arena.views.reproduction import show_reproduction
    from arena.views.terminal.consoles import notify
    from arena.views.terminal.progress import LiveDisplay

    request, options = request_from(None, trials=trials, seed=seed), RunOptions(workers, ray)
    with Store(league) as store, LiveDisplay() as display:
        reproduction = reproduce_paper(request, store, options, display)
    show_reproduction(reproduction, form)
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
