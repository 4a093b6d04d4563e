"""Compiled twins of the built-in algorithms. The plain class is the definition.

The kernel of `arena.algorithms.X` is `KERNEL` in `arena.algorithms.kernels.X`. It makes the same
moves, queries and answer, which a property test checks. It never runs in place of other code.
"""

from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from arena.core.clock import Clock
from arena.core.digests import logic_digest
from arena.core.entrants import Algorithm
from arena.core.parameters import parameters_of
from arena.problems.base.game import Announced, Feeder, Game

_NO_MOVES = {"declines", "guarantee", "__init__", "__repr__", "__eq__", "__dict__", "__weakref__"}


def quickest_feeder(game: Game, algorithm: Algorithm, announced: Announced, clock: Clock) -> Feeder:
    entrant: type = type(algorithm)
    kernel, parameters = kernel_of(entrant)
    if kernel is None or not vars(algorithm).keys() <= parameters:
        return game.feeder(algorithm, announced, clock)
    if issubclass(kernel, Feeder):
        return kernel(algorithm, announced)  # type: ignore[no-any-return]
    # An online matching kernel is an algorithm with `on_edges`, since it enters several games.
    vars(twin := kernel()).update({name: getattr(algorithm, name) for name in parameters})
    return game.feeder(twin, announced, clock)


@cache
def kernel_of(algorithm: type) -> tuple[Any, set[str]]:
    """The kernel that may stand in for this class, if any, and the parameters that it reads."""
    built_in = next((base for base in algorithm.__mro__ if kernel_module(base.__module__)), None)
    if built_in is None:
        return None, set()
    parameters = {parameter.name for parameter in parameters_of(built_in)}
    for added in set(algorithm.__mro__) - set(built_in.__mro__):
        for name, value in vars(added).items():
            if name not in _NO_MOVES and (callable(value) or hasattr(value, "__get__")):
                return None, parameters
    module = import_module(kernel_module(built_in.__module__))
    # Whoever edits a built-in in place gets the edit played, slowly, and not the kernel.
    return module.KERNEL if logic_digest(
        built_in.__module__
    ) == module.MIRRORS else None, parameters


def kernel_module(module: str) -> str:
    package, _, name = module.rpartition(".")
    twin = f"{__name__}.{name}"
    return twin if f"{package}.kernels" == __name__ and find_spec(twin) else ""
