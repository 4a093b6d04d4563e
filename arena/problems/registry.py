"""The problems, and their games."""

from importlib import import_module

from arena.core.errors import unknown
from arena.problems.base.game import Game

_PROBLEMS = (
    "arena.problems.matching",
    "arena.problems.submodular",
)

GAMES: dict[str, Game] = {
    game.name: game for problem in _PROBLEMS for game in import_module(f"{problem}.games").GAMES
}


def game_named(name: str) -> Game:
    if name not in GAMES:
        raise unknown("game", name, GAMES)
    return GAMES[name]


def games_of(entrant: type) -> list[str]:
    """The games that a class may enter, its own first."""
    games = [g for g in GAMES.values() if issubclass(entrant, (g.problem.adversary, *g.algorithms))]
    return [g.name for g in sorted(games, key=lambda g: not issubclass(entrant, g.algorithms[0]))]
