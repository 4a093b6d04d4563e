"""What the commands do, as Python calls that return data."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from arena.league.display import Display
from arena.league.lineups import DEFAULT_LEAGUE, Request
from arena.league.standings.board import Board, records_of
from arena.league.store import Store
from arena.league.tournaments import RunOptions, play_one, run_tournament
from arena.referee.cell import Cell

if TYPE_CHECKING:
    import pandas as pd


class Standings:
    """`cells`, `algorithms` and `adversaries` are frames with the fields of the JSON output."""

    def __init__(self, boards: list[Board]) -> None:
        self._boards = boards

    @property
    def cells(self) -> "pd.DataFrame":
        return self._frame("cells")

    @property
    def algorithms(self) -> "pd.DataFrame":
        return self._frame("algorithms")

    @property
    def adversaries(self) -> "pd.DataFrame":
        return self._frame("adversaries")

    def __repr__(self) -> str:
        games = ", ".join(board.rules.game for board in self._boards)
        return f"<Standings of {games}: see .algorithms, .adversaries and .cells>"

    def _frame(self, table: str) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame(records_of(self._boards)[table])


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


def _listed(given: Any) -> list[Any]:
    if given is None:
        return []
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
