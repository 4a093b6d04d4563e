"""The matching games."""

from arena.problems.matching.games import fractional, online, streaming

GAMES = online.GAME, fractional.GAME, streaming.GAME
