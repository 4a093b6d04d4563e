"""Hunting a league's algorithms, so that no rank stands without an attack."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from arena.core.errors import UsageError
from arena.core.parameters import Parameter
from arena.core.values import read_value
from arena.execution.entry import ADVERSARY, ALGORITHM, Entry
from arena.execution.ray.cluster import one_ray
from arena.league.display import Display
from arena.league.lineups import Lineup, Request, in_own_game, line_up
from arena.league.roster.roster import Roster
from arena.league.standings.board import Board, board_of
from arena.league.standings.efforts import Effort, effort_on, record_effort
from arena.league.store import Store
from arena.league.submissions import Admission
from arena.league.tournaments import RunOptions, run_tournament, seed_for
from arena.referee.cell import Cell
from arena.referee.seeds import derive
from arena.referee.setting import Setting
from arena.research.hunt import finds
from arena.research.hunt.hosting import Target
from arena.research.hunt.run import Plan, confirmed, hardest_stream, why_not_hunted

_HUNT = Parameter("--hunt", "float", optional=True, least=0, most=1e7)


class Hunted(NamedTuple):
    """One hunt."""

    cell: Cell
    effort: Effort
    path: Path | None
    """The find's file, if the league kept it."""
    interrupted: bool


class Outcome(NamedTuple):
    boards: list[Board]
    hunts: list[Hunted]

    @property
    def interrupted(self) -> bool:
        return any(hunt.interrupted for hunt in self.hunts)


def hunt_league(
    request: Request, plan: Plan, store: Store, options: RunOptions, display: Display
) -> Outcome:
    """Hunts the algorithms named, or else those not yet hunted, and plays what is then missing."""
    roster, seed = Roster(store, request.limits), seed_for(request, store)
    if request.algorithms:
        alone = (replace(request, algorithms=[one]) for one in request.algorithms)
        lineups = [in_own_game(line_up(one, roster, seed)) for one in alone]
        targets = [Target(x.algorithms[0], x.setting.rules, plan.limits) for x in lineups]
        for reason in filter(None, map(why_not_hunted, targets)):
            raise UsageError(reason)
    else:
        members = roster.members(ALGORITHM)
        targets = list(_targets(members, request, plan, store, again=False))
    if not targets:
        display.notice("Every algorithm has been hunted under these rules. Name one to go on.")
        return Outcome([], [])
    # Every game in which a hunted algorithm stands, so that no board keeps an outdated rank.
    games = request.games or [game for target in targets for game in target.algorithm.info.games]
    whole = replace(request, games=games, algorithms=())
    with one_ray():
        run_tournament(whole, store, options, display)
        hunts = list(_hunts(targets, plan, whole, store, options, display))
        return Outcome(run_tournament(whole, store, options, display), hunts)


def hunting_time(seconds: float | None) -> float | None:
    """Checked before anything is entered."""
    seconds = read_value(_HUNT, seconds, "The option")
    return seconds and max(seconds, 0.1)


def rank_newcomers(
    admission: Admission,
    request: Request,
    seconds: float | None,
    store: Store,
    options: RunOptions,
    display: Display,
    on_first_rank: Callable[[Board, bool], object] = lambda *_: None,
) -> Outcome:
    """Plays them, hunts the algorithms, and plays the finds.

    One that was hunted before is hunted again only if it came alone, and `seconds` is given.
    A rank needs the whole board, so any other cell that the league lacks is played too.
    `on_first_rank` gets each board that is whole while there is still something to wait for, and
    whether a hunt is still to come.
    """
    plan, entries = Plan(seconds=seconds or None), admission.entries
    again = bool(seconds) and admission.is_one_file
    algorithms = [entry for entry in entries if entry.info.side == ALGORITHM and seconds != 0]
    targets = list(_targets(algorithms, request, plan, store, again))
    whole = replace(request, games=request.games or [g for e in entries for g in e.info.games])
    told = set[str]()

    def tell(lineup: Lineup) -> None:
        told.add(lineup.setting.rules.game)
        on_first_rank(board_of(lineup, store), bool(targets))

    with one_ray():
        boards = run_tournament(whole, store, options, display, tell)
        if not targets:
            return Outcome(boards, [])
        for board in (board for board in boards if board.rules.game not in told):
            on_first_rank(board, True)
        hunts = list(_hunts(targets, plan, request, store, options, display))
        return Outcome(run_tournament(whole, store, options, display), hunts)


def _targets(
    algorithms: Sequence[Entry], request: Request, plan: Plan, store: Store, again: bool
) -> Iterator[Target]:
    """Each in its own game, or in the first that was asked for."""
    for algorithm in algorithms:
        games = [game for game in algorithm.info.games if game in (request.games or [game])]
        for rules in map(request.rules_for, games[:1]):
            target = Target(algorithm, rules, plan.limits)
            if (again or not effort_on(algorithm, rules, store)) and not why_not_hunted(target):
                yield target


def _hunts(
    targets: list[Target],
    plan: Plan,
    request: Request,
    store: Store,
    options: RunOptions,
    display: Display,
) -> Iterator[Hunted]:
    # Copies of one file share a hunt.
    distinct = {(target.algorithm.key, target.rules): target for target in targets}
    if len(distinct) > 1 and (seconds := plan.budget.seconds):
        display.notice(f"Hunting {len(distinct)} algorithms, for up to {seconds:g} s each.")
    for target in distinct.values():
        yield (hunted := _hunt(target, plan, request, store, options, display))
        if hunted.interrupted:
            return


def _hunt(
    target: Target,
    plan: Plan,
    request: Request,
    store: Store,
    options: RunOptions,
    display: Display,
) -> Hunted:
    algorithm, rules, roster = target.algorithm, target.rules, Roster(store, request.limits)
    adversaries = [entry for entry in roster.members(ADVERSARY) if rules.game in entry.info.games]
    setting = Setting(rules, seed_for(request, store), request.trials)
    lineup, earlier = Lineup(setting, adversaries, [algorithm]), effort_on(algorithm, rules, store)
    # A second hunt must not repeat the first.
    seed = derive(setting.seed, "hunt", earlier.evaluations if earlier else 0)
    best, effort, interrupted = hardest_stream(target, plan, adversaries, seed, options, display)
    find = finds.as_entry(best, target, roster, store)
    try:
        cell = confirmed(best, find, algorithm, setting, display)
    except KeyboardInterrupt:
        display.notice(f"Kept {finds.keep(find, store)}, which the referee has yet to play.")
        record_effort(algorithm, rules, effort, store)
        raise
    path = finds.keep(find, store) if finds.is_news(cell, algorithm, lineup, store) else None
    if path:
        store.put_result(lineup.key(find, algorithm), cell.to_dict())
    effort = effort._replace(ratio=cell.ratio, high=cell.high)
    record_effort(algorithm, rules, effort, store)
    return Hunted(cell, effort, path, interrupted)
