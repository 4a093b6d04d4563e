"""The base classes of all entrants, built in or submitted."""

from collections.abc import Iterable
from typing import Any, ClassVar

from arena.core.arrays import Flags, Ints
from arena.core.brief import Brief
from arena.core.context import Context
from arena.core.errors import unknown
from arena.core.parameters import parameters_of
from arena.core.rules import Rules


class Entrant:
    """Its name is its class name in kebab case. Annotated class attributes are its parameters."""

    _moves: ClassVar[tuple[str, ...]] = ()
    """An entrant must define one of these methods. Only a base class sets this."""
    _forms: ClassVar[tuple[dict[str, Any], ...]] = ({},)
    """The parameters with which a built-in enters the default roster."""

    def __init__(self, **parameters: Any) -> None:
        names = [p.name for p in parameters_of(type(self))] if parameters else []
        for name, value in parameters.items():
            if name not in names:
                raise unknown(f"parameter of {type(self).__name__}", name, names)
            setattr(self, name, value)

    def declines(self, rules: Rules) -> str | None:
        """Why this entrant does not play under these rules, or None if it does."""
        return None


class Adversary(Entrant):
    _moves = ("streams",)

    def streams(self, brief: Brief) -> Iterable[Any]:
        raise NotImplementedError


class Algorithm(Entrant):
    ctx: Context

    def start(self) -> None:
        """Called on a fresh object before each trial, once `self.ctx` is set."""

    def guarantee(self, rules: Rules) -> float | None:
        """The ratio that this algorithm reaches against every adversary, if one is proven."""
        return None


class Batched:
    """The internal form of the compiled built-ins, which know an element by its position."""

    def on_batch(self, first: int, stop: int, edges: Ints) -> Flags | None:
        """Handles the arrivals from `first` up to `stop`. Only a matching game has `edges`."""
        raise NotImplementedError

    def answer(self) -> Ints:
        """In a streaming game, the positions of the elements chosen."""
        raise NotImplementedError
