"""Adversaries and algorithms compete in the adversarial injections model.

The names in `__all__` are the public interface. Everything else is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from arena.core.version import __version__ as __version__

if TYPE_CHECKING:
    from arena.api import play, tournament
    from arena.core.errors import ArenaError
    from arena.problems.matching.entrants import (
        FractionalMatching,
        MatchingAdversary,
        OnlineMatching,
        StreamingMatching,
    )
    from arena.problems.matching.stream import EdgeStream
    from arena.problems.submodular.entrants import (
        OnlineSubmodular,
        StreamingSubmodular,
        SubmodularAdversary,
    )
    from arena.problems.submodular.functions.definitions import (
        Coverage,
        FacilityLocation,
        Tabulated,
    )
    from arena.problems.submodular.stream import ElementStream

__all__ = [
    "ArenaError",
    "Coverage",
    "EdgeStream",
    "ElementStream",
    "FacilityLocation",
    "FractionalMatching",
    "MatchingAdversary",
    "OnlineMatching",
    "OnlineSubmodular",
    "StreamingMatching",
    "StreamingSubmodular",
    "SubmodularAdversary",
    "Tabulated",
    "play",
    "tournament",
]

_HOMES = (
    "core.errors",
    "problems.matching.entrants",
    "problems.matching.stream",
    "problems.submodular.entrants",
    "problems.submodular.functions.definitions",
    "problems.submodular.stream",
    "api",
)


def __getattr__(name: str) -> object:
    # Importing on demand spares `arena --help` the wait for numpy and numba.
    if name in __all__:
        for home in _HOMES:
            if found := getattr(import_module(f"arena.{home}"), name, None):
                return found
    raise AttributeError(f"module 'arena' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
