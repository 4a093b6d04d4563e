"""What hands jobs to supervisors. A job is a function that calls into hosts."""

import math
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, Protocol, TypeVar

from arena.execution.supervisor.hosts import persistently

R = TypeVar("R")

_QUOTA = Path("/sys/fs/cgroup/cpu.max")


class Runner(Protocol):
    @property
    def workers(self) -> int: ...

    def share(self, value: Any) -> Any:
        """A handle that jobs take in place of a large value, so that it is sent only once."""

    def map(self, job: Callable[..., R], calls: Iterable[Sequence[Any]]) -> Iterator[R]:
        """The job's result for each list of arguments, in order. It runs ahead only a little."""


class InlineRunner:
    """Supervises from this process, one job after another."""

    workers = 1

    def share(self, value: Any) -> Any:
        return value

    def map(self, job: Callable[..., R], calls: Iterable[Sequence[Any]]) -> Iterator[R]:
        return (persistently(job, *arguments) for arguments in calls)


def run(runner: Runner, job: Callable[..., R], *arguments: Any) -> R:
    return next(runner.map(job, [arguments]))


def usable_cores() -> int:
    """Those that this process may run on, within its container's quota."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    try:
        quota, period = map(int, _QUOTA.read_text().split())
    except (OSError, ValueError):  # No such file, or it says "max".
        return cores or 1
    return min(cores or 1, math.ceil(quota / period))
