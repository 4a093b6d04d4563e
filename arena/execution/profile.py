"""Where the time goes. A supervisor asks its host now and then, and the host looks at its stack."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from traceback import walk_stack
from types import FrameType
from typing import Any, TypeVar

from arena.execution.ownership import ARENA, is_entrants

R = TypeVar("R")

REFEREE, COMPILER, KERNEL = "the referee", "the compiler", "the built-in's compiled code"
_OURS = {
    "solution": "a solution",
    "oracle": "the oracle",
    "memory": "ctx.memory",
    "optimum": "maximum_matching",
}
_BUILT_INS = f"{ARENA}algorithms", f"{ARENA}adversaries"
_IMPORT_HOOK = f"{ARENA}execution/host/free_time.py"


class Profile:
    def __init__(self, on_sample: Callable[["Profile"], None] = lambda _: None) -> None:
        self.seconds: Counter[str] = Counter()
        self._on_sample = on_sample

    def add(self, seconds: dict[str, float]) -> None:
        self.seconds.update(seconds)
        self._on_sample(self)

    def largest(self) -> list[tuple[str, float]]:
        """Up to three places, each with its share."""
        shares = [(place, x / self.seconds.total()) for place, x in self.seconds.most_common(3)]
        return shares[:1] + [(place, share) for place, share in shares[1:] if share >= 0.05]


PROFILE: ContextVar[Profile | None] = ContextVar("profile", default=None)


@contextmanager
def profiling(profile: Profile) -> Iterator[Profile]:
    """It covers the hosts that this thread supervises."""
    token = PROFILE.set(profile)
    try:
        yield profile
    finally:
        PROFILE.reset(token)


def profiled(job: Callable[..., R], *arguments: Any) -> tuple[R, dict[str, float]]:
    """A job, for a supervisor in another process."""
    with profiling(Profile()) as profile:
        return job(*arguments), dict(profile.seconds)


def whereabouts(frame: FrameType | None) -> str:
    """In a host: the entrant's innermost line, and what that has called."""
    called = ""
    for one, line in walk_stack(frame) if frame else []:
        file, module = one.f_code.co_filename, str(one.f_globals.get("__name__")).split(".")
        if module[0] == "importlib" or file == _IMPORT_HOOK:
            continue  # What is being imported says more.
        if module[0] == "numba":
            return COMPILER
        if "kernels" in module and module[0] == "arena":
            return KERNEL
        if is_entrants(file) or file.startswith(_BUILT_INS):
            inside = f", calling {called}" if called else ""
            line = line or one.f_code.co_firstlineno  # A loop's jump back may have no line.
            return f"{Path(file).name}, line {line}, in {one.f_code.co_name}{inside}"
        ours = (_OURS[name] for name in reversed(module) if name in _OURS)
        called = next(ours, "arena") if module[0] == "arena" else module[0]
    return REFEREE
