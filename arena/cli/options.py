"""The options that commands share.

This module and the commands' own import the engine only when a command runs, so `--help` is quick.
"""

from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

if TYPE_CHECKING:
    from arena.league.lineups import Request


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"
    MARKDOWN = "markdown"
    LATEX = "latex"
    HTML = "html"


DEFAULT_LEAGUE = Path("leaderboards")

_SPEC = "NAME, FILE.py or FILE.py::Class, with optional parameters"
GAME_NAMES = (
    "online-matching, fractional-matching, streaming-matching, streaming-submodular or "
    "online-submodular."
)

Games = Annotated[list[str] | None, Argument(metavar="GAME", help=f"{GAME_NAMES} Default: all.")]
Game = Annotated[str | None, Option("--game", metavar="GAME", help="Default: the entrant's own.")]
AdversarySpec = Annotated[str, Argument(metavar="ADVERSARY", help=f"{_SPEC}: gamlath:rounds=10")]
AlgorithmSpec = Annotated[str, Argument(metavar="ALGORITHM", help=f"{_SPEC}: tree:delta=0.1")]
Adversaries = Annotated[
    list[str] | None,
    Option(
        "--adversary", metavar="SPEC", help="Replaces the adversaries for this run. Repeatable."
    ),
]
Algorithms = Annotated[
    list[str] | None,
    Option("--algorithm", metavar="SPEC", help="Replaces the algorithms for this run. Repeatable."),
]
League = Annotated[Path, Option("--league", metavar="DIR", help="The league's folder.")]
Model = Annotated[
    str | None,
    Option(
        "--model",
        metavar="MODEL",
        help="injection (the default), random, adversarial, byzantine or bounded.",
    ),
]
RuleList = Annotated[
    list[str] | None,
    Option(
        "--rule", metavar="KEY=VALUE", help="Such as k=2, memory=200 or seconds=30. Repeatable."
    ),
]
Trials = Annotated[
    int | None,
    Option("--trials", metavar="N", help="Trials of a sampled stream. Default: enough for ±0.005."),
]
Seed = Annotated[int | None, Option("--seed", metavar="N", help="Default: the league's own.")]
Form = Annotated[Format, Option("--format", case_sensitive=False, help="How to print the result.")]
Workers = Annotated[
    int | None, Option("--workers", metavar="N", help="Default: one for each core.")
]
RayAddress = Annotated[
    str | None, Option("--ray", metavar="ADDRESS", help="A Ray cluster. Default: an embedded Ray.")
]


def request_from(
    games: Sequence[str] | str | None,
    adversaries: Sequence[str] | None = None,
    algorithms: Sequence[str] | None = None,
    model: str | None = None,
    rules: list[str] | None = None,
    trials: int | None = None,
    seed: int | None = None,
) -> "Request":
    from arena.league.lineups import Request
    from arena.league.roster.specs import parse_assignments

    games = [games] if isinstance(games, str) else games or []
    given = parse_assignments(rules or [])
    return Request(games, adversaries or [], algorithms or [], model, given, trials, seed)
