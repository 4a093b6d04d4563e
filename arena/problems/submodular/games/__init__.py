"""The submodular games."""

from arena.problems.submodular.games import online, streaming

GAMES = streaming.GAME, online.GAME
