"""Reading the rules that a user gives, and saying which were in force."""

from collections.abc import Mapping
from typing import Any

from arena.core.errors import unknown
from arena.core.parameters import parameters_of
from arena.core.rules import Rules
from arena.core.values import read_value
from arena.problems.registry import GAMES, game_named
from arena.referee.orders import MODELS

_RULES = {rule.name: rule for rule in parameters_of(Rules) if rule.name not in ("game", "model")}
_NOT_EVERYWHERE = {
    *(name for game in GAMES.values() for name in game.rules),
    *(name for model in MODELS.values() for name in model.rules),
}


def read_rules(given: Mapping[str, Any]) -> dict[str, Any]:
    for name in given:
        if name not in _RULES:
            raise unknown("rule", name, _RULES)
    return {name: read_value(_RULES[name], value, "The rule") for name, value in given.items()}


def make_rules(
    game: str, model: str = "injection", given: Mapping[str, Any] | None = None
) -> Rules:
    """A rule that has no bearing on this game and model is left at its default."""
    if model not in MODELS:
        raise unknown("model", model, MODELS)
    own = {*game_named(game).rules, *MODELS[model].rules}
    values = {
        name: value
        for name, value in read_rules(given or {}).items()
        if value is not None and (name in own or name not in _NOT_EVERYWHERE)
    }
    return Rules(game, model, **GAMES[game].rules | values)


def shown_rules(rules: Rules) -> dict[str, Any]:
    """The game's and the model's own rules, and any other that is not at its default."""
    own = {*GAMES[rules.game].rules, *MODELS[rules.model].rules}
    values = {name: getattr(rules, name) for name in _RULES}
    return {n: value for n, value in values.items() if n in own or value != getattr(Rules, n)}
