"""The base classes of all entrants, built in or submitted."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, ClassVar

from arena.core.brief import Brief
from arena.core.errors import unknown
from arena.core.parameters import parameters_of
from arena.core.rules import Rules

if TYPE_CHECKING:
    from arena.core.context import Context

ACCEPTS, WEIGHS, KEEPS = "accepts", "weighs", "keeps"
_AS_WRITTEN: dict[type, dict[str, Any]] = {}


class Entrant:
    """Its name is its class name in kebab case. Annotated class attributes are its parameters."""

    _moves: ClassVar[tuple[str, ...]] = ()
    """An entrant must define one of these methods. Only a base class sets this."""

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if cls.__module__.startswith("arena."):
            _AS_WRITTEN[cls] = dict(vars(cls))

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
    ctx: "Context"
    _answers: ClassVar[str]
    """What it does with an arrival: ACCEPTS, WEIGHS or KEEPS."""

    def start(self) -> None:
        """Called on a fresh object before each trial, once `self.ctx` is set."""

    def guarantee(self, rules: Rules) -> float | None:
        """The ratio that this algorithm reaches against every adversary, if one is proven."""
        return None


def lacks_move(entrant: type[Entrant]) -> bool:
    """Whether it leaves to a subclass the method that makes it an entrant."""
    owners = [base for base in entrant.__mro__ if "_moves" not in vars(base)]
    return not any(move in vars(owner) for owner in owners for move in entrant._moves)


def patched_attributes(entrant: type) -> list[str]:
    """Those that were changed on one of arena's own classes, among this one and its bases."""
    return [
        f"{base.__name__}.{name}"
        for base in entrant.__mro__
        if (written := _AS_WRITTEN.get(base))
        for name in sorted(vars(base).keys() | written.keys())
        if not name.startswith("__") and vars(base).get(name) is not written.get(name)
    ]
