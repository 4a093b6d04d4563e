"""What the commands do, as Python calls that return data."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

from arena.core.errors import ArenaError, UsageError
from arena.league import audits, submissions
from arena.league.display import Display
from arena.league.lineups import DEFAULT_LEAGUE, Request
from arena.league.standings.board import Board, records_of
from arena.league.standings.history import stored_boards
from arena.league.store import Store
from arena.league.tournaments import RunOptions, play_one, run_tournament
from arena.problems.base.hunt.space import Limits
from arena.referee.cell import Cell
from arena.research import certify as proving
from arena.research.hunt import in_league
from arena.research.hunt.run import Plan, hunt_to_file
from arena.research.replay.stored_trial import record_stored
from arena.research.sweep import run_sweep
from arena.views.notebook import boards_html
from arena.views.replay import replay_record
from arena.views.submissions import receipt_text
from arena.views.wording import earlier_note

if TYPE_CHECKING:
    import pandas as pd


class Standings:
    """`cells`, `algorithms` and `adversaries` are frames with the fields of the JSON output."""

    def __init__(self, boards: list[Board], receipts: Sequence[dict[str, Any]] = ()) -> None:
        self._boards = boards
        self._receipts = list(receipts)

    @property
    def cells(self) -> "pd.DataFrame":
        return self._frame("cells")

    @property
    def algorithms(self) -> "pd.DataFrame":
        return self._frame("algorithms")

    @property
    def adversaries(self) -> "pd.DataFrame":
        return self._frame("adversaries")

    @property
    def submissions(self) -> "pd.DataFrame":
        """After `submit`, what became of each file."""
        return self._frame("submissions")

    def __repr__(self) -> str:
        games = ", ".join(board.rules.game for board in self._boards)
        return f"<Standings of {games}: see .algorithms, .adversaries and .cells>"

    def _repr_html_(self) -> str:
        return boards_html(self._boards)

    def _frame(self, table: str) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame((records_of(self._boards) | {"submissions": self._receipts})[table])


def play(
    adversary: Any,
    algorithm: Any,
    *,
    game: str | None = None,
    model: str = "injection",
    rules: Mapping[str, Any] | None = None,
    trials: int | None = None,
    seed: int | None = None,
    league: str | Path = DEFAULT_LEAGUE,
) -> Cell:
    """Plays one cell, without Ray, and stores nothing.

    Each side is an object, a class or a SPEC. The game defaults to the algorithm's own. The seed
    defaults to the league's if there is one, and is otherwise new each time.

    >>> play("twins:decoys=2", "tree:delta=0", rules={"k": 2}).ratio
    0.75
    """
    request = Request(_listed(game), [adversary], [algorithm], model, rules or {}, trials, seed)
    with Store(league) as store:
        return play_one(request, store, Display())


def tournament(
    games: str | Iterable[str] | None = None,
    *,
    adversaries: Any = None,
    algorithms: Any = None,
    model: str = "injection",
    rules: Mapping[str, Any] | None = None,
    trials: int | None = None,
    seed: int | None = None,
    league: str | Path = DEFAULT_LEAGUE,
    workers: int | None = None,
    ray: str | None = None,
    retry: bool = False,
) -> Standings:
    """Plays every missing cell on Ray, stores it in the league, and returns the standings.

    `adversaries` and `algorithms` are objects, classes or SPECs, and replace that side's roster
    for this run. A Ray that the caller has initialised is used, and left running.
    """
    sides = _listed(adversaries), _listed(algorithms)
    request = Request(_listed(games), *sides, model, rules or {}, trials, seed)
    with Store(league) as store:
        return Standings(run_tournament(request, store, RunOptions(workers, ray, retry), Display()))


def leaderboard(
    games: str | Iterable[str] | None = None,
    *,
    adversaries: Any = None,
    algorithms: Any = None,
    model: str | None = None,
    rules: Mapping[str, Any] | None = None,
    trials: int | None = None,
    seed: int | None = None,
    league: str | Path = DEFAULT_LEAGUE,
    tournament: int | None = None,
) -> Standings:
    """The stored standings that agree with what is given, or those of an earlier tournament."""
    sides = _listed(adversaries), _listed(algorithms)
    request = Request(_listed(games), *sides, model, rules or {}, trials, seed)
    with Store(league) as store:
        boards = stored_boards(request, store, tournament)
    for board in boards:
        if board.earlier and board.earlier.stands_in:
            Display().notice(f"{board.rules.game}: {earlier_note(board)}")
    return Standings(boards)


def check(
    entrant: Any,
    *,
    game: str | None = None,
    model: str = "injection",
    rules: Mapping[str, Any] | None = None,
    seed: int | None = None,
    league: str | Path = DEFAULT_LEAGUE,
) -> dict[str, Any]:
    """Audits a class, an object, files or a folder. Returns `passed`, and the `checks` run."""
    request = Request(_listed(game), model=model, rules=rules or {}, seed=seed)
    with Store(league) as store:
        return audits.check(entrant, request, store, Display()).to_dict()


def submit(
    file: str | Path | Iterable[str | Path],
    *,
    author: str | None = None,
    game: str | None = None,
    model: str = "injection",
    rules: Mapping[str, Any] | None = None,
    trials: int | None = None,
    seed: int | None = None,
    league: str | Path = DEFAULT_LEAGUE,
    workers: int | None = None,
    ray: str | None = None,
    hunt: float | None = None,
) -> Standings:
    """Audits a file, several, or a folder of them, enters them, and plays their cells.

    It raises if none passes. Otherwise the result's `submissions` says what became of each.
    An algorithm is then hunted for `hunt` seconds: by default 30. One that was hunted before is
    hunted again only if it is submitted alone, with `hunt` given.
    """
    if not all(isinstance(one, str | os.PathLike) for one in _listed(file)):
        raise UsageError(
            "A league keeps an entry's source, so submit() takes a file. In a notebook, "
            "write one by starting the class's cell with: %%writefile my_entry.py"
        )
    request = Request(_listed(game), (), (), model, rules or {}, trials, seed)
    options, seconds = RunOptions(workers, ray), in_league.hunting_time(hunt)
    with Store(league) as store:
        paths = list(map(os.fspath, _listed(file)))
        admission = submissions.admit(paths, request, store, Display(), author)
        news = [receipt_text(receipt) for receipt in admission.receipts if receipt.message]
        if not admission.entries:
            raise ArenaError("\n".join(news))
        for line in news:
            Display().notice(line)
        outcome = in_league.rank_newcomers(admission, request, seconds, store, options, Display())
    return Standings(outcome.boards, admission.records())


def replay(
    adversary: Any,
    algorithm: Any,
    *,
    stream: int | None = None,
    trial: int | None = None,
    game: str | None = None,
    model: str | None = None,
    rules: Mapping[str, Any] | None = None,
    trials: int | None = None,
    seed: int | None = None,
    league: str | Path = DEFAULT_LEAGUE,
) -> dict[str, Any]:
    """One trial of a stored cell, as the command's JSON has it. `arrivals` has a row for each."""
    request = Request(_listed(game), [adversary], [algorithm], model, rules or {}, trials, seed)
    with Store(league) as store:
        stored = record_stored(request, store, stream, trial)
    return replay_record(stored, told := stored.replay(), range(told.length))


@overload
def hunt(algorithm: Any, out: str | Path, **options: Any) -> Cell: ...
@overload
def hunt(algorithm: Any = None, out: None = None, **options: Any) -> Standings: ...
def hunt(  # type: ignore[misc]  # The overloads leave the options to this signature.
    algorithm: Any = None,
    out: str | Path | None = None,
    *,
    seconds: float | None = None,
    evaluations: int | None = None,
    from_scratch: bool = False,
    max_length: int | None = None,
    max_degree: int | None = None,
    game: str | None = None,
    model: str = "injection",
    rules: Mapping[str, Any] | None = None,
    trials: int | None = None,
    seed: int | None = None,
    league: str | Path = DEFAULT_LEAGUE,
    workers: int | None = None,
    ray: str | None = None,
) -> Cell | Standings:
    """Searches for a hard stream, writes it to `out` as an adversary, and returns its cell.

    Without `out`, it hunts one algorithm, several, or else each that was not yet hunted. The finds
    stay in the league, and it returns the standings once every algorithm has played them.
    """
    request = Request(_listed(game), (), _listed(algorithm), model, rules or {}, trials, seed)
    plan = Plan(Limits(max_length, max_degree), seconds, evaluations, from_scratch)
    options = RunOptions(workers, ray)
    with Store(league) as store:
        if out is not None:
            return hunt_to_file(request, plan, Path(out), store, options, Display()).cell
        return Standings(in_league.hunt_league(request, plan, store, options, Display()).boards)


def certify(
    adversary: Any,
    *,
    game: str | None = None,
    model: str = "injection",
    rules: Mapping[str, Any] | None = None,
    seed: int | None = None,
    league: str | Path = DEFAULT_LEAGUE,
) -> dict[str, Any]:
    """Proves a ceiling for every online matching algorithm, as the command's JSON has it.

    >>> certify("gamlath:rounds=5")["ceiling_fraction"]
    '3/5'
    """
    request = Request(_listed(game), [adversary], (), model, rules or {}, seed=seed)
    with Store(league) as store:
        return proving.certify(request, store, Display()).to_dict()


def sweep(
    game: str,
    over: str | Mapping[str, Iterable[Any]],
    *,
    adversaries: Any = None,
    algorithms: Any = None,
    model: str = "injection",
    rules: Mapping[str, Any] | None = None,
    trials: int | None = None,
    seed: int | None = None,
    league: str | Path = DEFAULT_LEAGUE,
    workers: int | None = None,
    ray: str | None = None,
    retry: bool = False,
) -> dict[str, Any]:
    """A tournament for each value of a rule or a parameter, as the command's JSON has it.

    `over` is text such as "rounds=1..20", or a mapping such as {"k": [1, 2, 4]}.
    """
    sides = _listed(adversaries), _listed(algorithms)
    request = Request([game], *sides, model, rules or {}, trials, seed)
    with Store(league) as store:
        return run_sweep(request, over, store, RunOptions(workers, ray, retry), Display()).to_dict()


def _listed(given: Any) -> list[Any]:
    if given is None:
        return []
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
