"""Noticing that submitted code has replaced a function or class that the referee relies on."""

import sys
from collections.abc import Iterator
from functools import cache
from types import ModuleType
from typing import Any

from arena.execution.failures import FOUL, Failed, Failure

_LIBRARIES = ("builtins", "hashlib", "numpy", "numpy.random", "random", "time")


class PatchCheck:
    def __init__(self) -> None:
        self._originals = [
            (owner, namespace, name, value, getattr(value, "__code__", None))
            for owner, namespace in _namespaces()
            for name, value in list(namespace.items())
            if _is_fixed(name, value)
        ]

    def check(self) -> None:
        for owner, namespace, name, value, code in self._originals:
            if namespace.get(name) is not value or (code and value.__code__ is not code):
                raise Failed(Failure(FOUL, f"patched {owner}.{name}, which the referee relies on"))


def _namespaces() -> Iterator[tuple[str, Any]]:
    for name, module in list(sys.modules.items()):
        if name in _LIBRARIES or name.startswith("arena."):
            yield name, vars(module)
            for value in list(vars(module).values()):
                if isinstance(value, type) and value.__module__ == name != "builtins":
                    yield f"{name}.{value.__name__}", vars(value)


def _is_fixed(name: str, value: object) -> bool:
    is_constant = name.isupper() and isinstance(value, int | float)
    return is_constant or callable(value) or isinstance(value, property | ModuleType)


@cache
def patch_check() -> PatchCheck:
    """The zygote takes the originals down once, for all its hosts."""
    return PatchCheck()
