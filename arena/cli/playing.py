"""The commands that play cells and show standings."""

from typing import Annotated

from typer import Exit, Option

from arena.cli import options as opt
from arena.cli.options import DEFAULT_LEAGUE, Format, request_from
from arena.core.errors import UsageError
from arena.league.standings.history import history_rows
from arena.views.output import show_history


def tournament(
    games: opt.Games = None,
    adversaries: opt.Adversaries = None,
    algorithms: opt.Algorithms = None,
    league: opt.League = DEFAULT_LEAGUE,
    model: opt.Model = None,
    rules: opt.RuleList = None,
    trials: opt.Trials = None,
    seed: opt.Seed = None,
    workers: opt.Workers = None,
    ray: opt.RayAddress = None,
    retry: Annotated[
        bool,
        Option("--retry", help="Also play again the cells that timed out, crashed or are void."),
    ] = False,
    form: opt.Form = Format.TABLE,
) -> None:
    """Play the missing cells, and show the leaderboards.

    Cells are played on Ray, and each is stored as it finishes.
    """
    from arena.league.store import Store
    from arena.league.tournaments import RunOptions, run_tournament
    from arena.views.output import show_boards
    from arena.views.terminal.progress import LiveDisplay

    request = request_from(games, adversaries, algorithms, model, rules, trials, seed)
    with Store(league) as store, LiveDisplay() as display:
        boards = run_tournament(request, store, RunOptions(workers, ray, retry), display)
    show_boards(boards, form)


def leaderboard(
    games: opt.Games = None,
    adversaries: opt.Adversaries = None,
    algorithms: opt.Algorithms = None,
    league: opt.League = DEFAULT_LEAGUE,
    model: opt.Model = None,
    rules: opt.RuleList = None,
    trials: opt.Trials = None,
    seed: opt.Seed = None,
    equilibrium: Annotated[
        bool,
        Option("--equilibrium", help="Show the value and the optimal mixes of the two rosters."),
    ] = False,
    by_model: Annotated[
        bool, Option("--compare-models", help="Put the stored arrival models side by side.")
    ] = False,
    history: Annotated[bool, Option("--history", help="List the league's tournaments.")] = False,
    number: Annotated[
        int | None, Option("--tournament", metavar="N", help="Show this one of them as it stood.")
    ] = None,
    form: opt.Form = Format.TABLE,
) -> None:
    """Show stored standings, without Ray."""
    from arena.league.standings.comparisons import compare_models
    from arena.league.standings.history import stored_boards
    from arena.league.store import Store
    from arena.views.comparison import show_comparisons
    from arena.views.output import show_boards
    from arena.views.terminal.consoles import notify

    request = request_from(games, adversaries, algorithms, model, rules, trials, seed)
    if by_model and equilibrium:
        raise UsageError("Give --equilibrium or --compare-models, not both")
    if history + by_model + (number is not None or equilibrium) > 1:
        raise UsageError("--history and --compare-models each go with no other view")
    with Store(league) as store:
        if history:
            return show_history(history_rows(request, store), form)
        comparisons = compare_models(request, store) if by_model else []
        boards = [] if by_model else stored_boards(request, store, number)
    if not (boards or comparisons):
        notify(
            f"{league}/ has no such standings. arena tournament plays them, given the same options."
        )
    if by_model:
        show_comparisons(comparisons, form)
    elif equilibrium:
        from arena.views.equilibrium import show_equilibria

        show_equilibria(boards, form)
    else:
        show_boards(boards, form)
    return None


def play(
    adversary: opt.AdversarySpec,
    algorithm: opt.AlgorithmSpec,
    game: opt.Game = None,
    league: opt.League = DEFAULT_LEAGUE,
    model: opt.Model = None,
    rules: opt.RuleList = None,
    trials: opt.Trials = None,
    seed: opt.Seed = None,
    form: opt.Form = Format.TABLE,
) -> None:
    """Play one cell, without Ray, and store nothing."""
    from arena.execution.failures import OK
    from arena.league.store import Store
    from arena.league.tournaments import play_one
    from arena.views.output import show_cell
    from arena.views.terminal.progress import LiveDisplay

    request = request_from(game, [adversary], [algorithm], model, rules, trials, seed)
    with Store(league) as store, LiveDisplay() as display:
        cell = play_one(request, store, display)
    show_cell(cell, form)
    raise Exit(0 if cell.status == OK else 1)
