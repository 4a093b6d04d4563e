"""A hunt from end to end: search, shrink, write the file, and have the referee play it."""

from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from arena.core.errors import UsageError
from arena.core.parameters import Parameter
from arena.core.values import read_value
from arena.execution.entry import ADVERSARY, FILE, Entry
from arena.execution.ray.cluster import ray_runner
from arena.execution.runner import InlineRunner, Runner, run
from arena.league.display import Display
from arena.league.lineups import Request, in_own_game, line_up
from arena.league.roster.roster import Roster
from arena.league.roster.sources import file_source
from arena.league.slowness import explaining_slowness
from arena.league.store import Store
from arena.league.tournaments import RunOptions, play_here, seed_for
from arena.problems.base.hunt.sketch import Limits
from arena.referee.cell import Cell
from arena.referee.host.calls import Declaration
from arena.referee.jobs import ask_declaration
from arena.referee.seeds import derive
from arena.research.hunt.adversary_file import check_destination, write_adversary
from arena.research.hunt.evaluation import Find
from arena.research.hunt.hosting import Target, space_for
from arena.research.hunt.search import Budget, search
from arena.research.hunt.shrinking import shrink
from arena.research.hunt.small_forms import small_forms

DEFAULT_SECONDS = 30.0
_FEWEST_SHRINKING_SECONDS = 3.0

_SECONDS = Parameter("--seconds", "float", optional=True, least=0.1, most=1e7)
_EVALUATIONS = Parameter("--evaluations", "int", optional=True, least=1)
_LENGTH = Parameter("--max-length", "int", least=1, most=10_000)
_DEGREE = Parameter("--max-degree", "int", optional=True, least=1)


@dataclass(frozen=True)
class Plan:
    out: Path
    limits: Limits
    seconds: float | None = None
    evaluations: int | None = None
    from_scratch: bool = False

    def __post_init__(self) -> None:
        read_value(_SECONDS, self.seconds, "The option")
        read_value(_EVALUATIONS, self.evaluations, "The option")
        read_value(_LENGTH, self.limits.length, "The option")
        read_value(_DEGREE, self.limits.degree, "The option")

    @property
    def budget(self) -> Budget:
        seconds = self.seconds or (None if self.evaluations else DEFAULT_SECONDS)
        return Budget(seconds, self.evaluations)


class HuntResult(NamedTuple):
    path: Path
    cell: Cell
    interrupted: bool


def hunt(
    request: Request, plan: Plan, store: Store, options: RunOptions, display: Display
) -> HuntResult:
    """An interruption ends the search, and raises only if nothing has been found yet."""
    check_destination(plan.out)
    roster = Roster(store, request.limits)
    lineup = in_own_game(line_up(request, roster, seed_for(request, store)))
    [algorithm], rules = lineup.algorithms, lineup.setting.rules
    limits = plan.limits._replace(length=min(plan.limits.length, rules.max_length))
    target, budget = Target(algorithm, rules, limits), plan.budget
    space_for(rules, limits)
    _check_plays(target)
    # The referee gets the seed itself, so the search never sees the confirming trials.
    seed = derive(lineup.setting.seed, "hunt")

    display.notice(f"Hunting {algorithm.label} in {rules.game}. Ctrl-C keeps the best so far.")
    best: Find | None = None
    interrupted = False
    try:
        display.advance("starting", 0, None)
        with _runner(options) as runner, explaining_slowness(display, share=0.7):
            adversaries = [] if plan.from_scratch else lineup.adversaries
            forms = small_forms(runner, adversaries, rules, limits, seed)
            for progress in search(runner, target, forms, budget, seed):
                is_news, best = str(progress.best) != str(best), progress.best
                display.advance(str(progress), progress.share, 1, is_news)
    except KeyboardInterrupt:
        if best is None:
            raise
        interrupted = True
    if best is None:
        raise UsageError("The search met no legal stream. Loosen its limits, or give it longer")

    display.notice(f"Shrinking the best stream: {best}.")
    display.advance("shrinking", 0, None)
    seconds = budget.seconds and max(_FEWEST_SHRINKING_SECONDS, budget.seconds / 10)
    try:
        seconds = _FEWEST_SHRINKING_SECONDS if interrupted else seconds
        best = shrink(InlineRunner(), target, best, derive(seed, "shrink"), seconds)
    except KeyboardInterrupt:
        interrupted = True
    finally:
        path = write_adversary(plan.out, best, target, _taken_names(roster, algorithm))
    display.notice(f"Wrote {path}. The referee now plays it on fresh seeds.")
    [adversary] = roster.inspect(file_source(path), path.stem, ADVERSARY)
    cell = play_here(adversary, algorithm, lineup.setting, display)
    if best.failure and cell.status != best.failure.status:
        display.notice(
            f"The search met a {best.failure.status} on this stream that the referee's trials "
            f"did not repeat: {best.failure.message}"
        )
    return HuntResult(path, cell, interrupted)


def _check_plays(target: Target) -> None:
    algorithm = target.algorithm
    if algorithm.broken:
        raise UsageError(f"{algorithm.label} cannot be loaded: {algorithm.broken[1]}")
    declaration = run(InlineRunner(), ask_declaration, algorithm, target.rules)
    if not isinstance(declaration, Declaration):
        raise UsageError(f"{algorithm.label} fails before it sees a stream: {declaration.message}")
    if declaration.declined:
        raise UsageError(f"{algorithm.label} declines these rules: {declaration.declined}")


def _runner(options: RunOptions) -> AbstractContextManager[Runner]:
    """One worker on this machine is not worth Ray's start-up."""
    if options.workers == 1 and options.ray is None:
        return nullcontext(InlineRunner())
    return ray_runner(options.workers, options.ray)


def _taken_names(roster: Roster, algorithm: Entry) -> set[str]:
    """Submitting under one of these would be refused, or would replace an algorithm."""
    others = [e for e in roster.known if e.source.origin != FILE or e.info.side != ADVERSARY]
    return {entry.info.name for entry in (algorithm, *others)}
