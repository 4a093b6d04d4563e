"""Noticing that an entry reads the clock or the system's entropy, or copies a global generator.

Its moves may then depend on coins that the referee never saw, however seldom, so no ratio of it is
exact. Repeating trials would miss a coin that falls the other way once in a thousand.
"""

import datetime
import os
import random
import re
import sys
import time
from collections.abc import Callable, Iterable
from functools import update_wrapper
from types import CodeType, FrameType, FunctionType
from typing import Any

import numpy as np

from arena.execution.entry import FILE, Source
from arena.execution.host.loading import source_text
from arena.execution.ownership import is_entrants

_CLOCKS = "time", "perf_counter", "monotonic", "process_time", "thread_time", "clock_gettime"
_CALENDARS = "gmtime", "localtime", "ctime", "asctime", "strftime"
_GO_BETWEENS = {"random", "secrets", "uuid", "copy", "numpy", "scipy", "networkx"}
"""Those that fetch entropy on their caller's behalf."""

_DATES = re.compile(r"^\s*(from datetime\b|import .*\bdatetime\b)", re.MULTILINE)

_drawn = False


def were_drawn() -> bool:
    """In this host. What an entry once fetched, it may have kept."""
    return _drawn


def _note_drawn() -> None:
    global _drawn
    _drawn = True


def watch() -> None:
    """The zygote calls it, before any entry is imported."""
    clocks = [*_CLOCKS, *(f"{name}_ns" for name in _CLOCKS), *_CALENDARS]
    entropy = [(os, "urandom"), (os, "getrandom"), (random, "_urandom")]
    states = [(random, "getstate"), (np.random, "get_state"), (np.random, "get_bit_generator")]
    for owner, name in [*((time, name) for name in clocks), (os, "times"), *entropy, *states]:
        if original := getattr(owner, name, None):
            setattr(owner, name, _Watched(original, (owner, name) in entropy))
    seed = random.Random.seed

    def watched_seed(self: random.Random, a: Any = None, version: int = 2) -> None:
        if a is None:
            _note_caller(sys._getframe(1), through_libraries=True)
        seed(self, a, version)

    random.Random.seed = watched_seed  # type: ignore[method-assign]


def look_for_dates(source: Source, classes: Iterable[type]) -> None:
    """`datetime.now` cannot be watched, so naming the module is enough."""
    texts = [source_text(source.payload), *source.helpers.values()] if source.origin == FILE else []
    if any(_DATES.search(text) for text in texts):
        _note_drawn()
    members = (member for one in classes for base in one.__mro__ for member in vars(base).values())
    for method in members:
        if isinstance(method, FunctionType) and is_entrants(method.__code__.co_filename):
            dates = (v is datetime or v is datetime.datetime for v in method.__globals__.values())
            if "datetime" in names_in(method.__code__) or any(dates):
                _note_drawn()


def look_for_generators(compiled: FunctionType) -> None:
    """Under numba, `random` and `numpy.random` are generators of its own."""
    names = names_in(compiled.__code__)
    owners = (getattr(compiled.__globals__.get(name), "__self__", None) for name in names)
    if "random" in names or any(
        isinstance(o, random.Random | np.random.RandomState) for o in owners
    ):
        _note_drawn()


def names_in(code: CodeType) -> set[str]:
    inner = (names_in(constant) for constant in code.co_consts if isinstance(constant, CodeType))
    return set(code.co_names).union(*inner)


class _Watched:
    """Not a function, which would bind to a class that stores it, as the original does not."""

    def __init__(self, original: Callable[..., Any], through_libraries: bool) -> None:
        update_wrapper(self, original, updated=())
        self._original, self._through_libraries = original, through_libraries

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        _note_caller(sys._getframe().f_back, self._through_libraries)
        return self._original(*arguments, **options)


def _note_caller(frame: FrameType | None, through_libraries: bool) -> None:
    while through_libraries and frame and _package(frame) in _GO_BETWEENS:
        frame = frame.f_back
    if frame and not _drawn and is_entrants(frame.f_code.co_filename):
        _note_drawn()


def _package(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__")).partition(".")[0]
