"""Running jobs on Ray. No other module imports it.

Ray's stock start-up queries cloud metadata addresses and listens on the outward network. An
embedded Ray is therefore started with a private HOME and on loopback only; docs/cluster.md has
the reasons.
"""

import atexit
import logging
import os
import secrets
import shutil
import signal
import site
import socket
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import CancelledError, Future, wait
from contextlib import ExitStack, contextmanager, redirect_stdout
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar

from arena.core.digests import package_digest
from arena.core.errors import ArenaError, UsageError
from arena.execution.ray.janitor import janitor
from arena.execution.supervisor.hosts import persistently
from arena.execution.supervisor.zygote import CALLERS_HOME

R = TypeVar("R")

_QUIET = {
    "RAY_USAGE_STATS_ENABLED": "0",
    # A head that ray.init did not start reports even that statistics are off. This is no URL.
    "RAY_USAGE_STATS_REPORT_URL": "nowhere",
    "RAY_ENABLE_UV_RUN_RUNTIME_ENV": "0",
}
_BEYOND_LOOPBACK = "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER"
_RETRIES = 10
_POLL_SECONDS = 0.1


class RayRunner:
    """Several threads may use it at once."""

    def __init__(self, ray: ModuleType, workers: int | None) -> None:
        cores = max(1, int(ray.cluster_resources().get("CPU", 0)))
        self.workers = min(workers or cores, cores)
        self._ray = ray
        self._task = ray.remote(num_cpus=1, max_retries=_RETRIES, enable_task_events=False)(
            _run_job
        )
        # With the whole cluster to itself, it keeps a job waiting for each worker.
        self._slots = threading.Semaphore(self.workers * (2 if self.workers == cores else 1))
        self._running: set[Any] = set()
        self._stopped = threading.Event()

    def share(self, value: Any) -> Any:
        try:
            return self._ray.put(value)
        except self._ray.exceptions.RayError as error:  # Its store, or the disk, is full.
            raise ArenaError(f"Ray could not store an adversary's streams: {error}") from error

    def map(self, job: Callable[..., R], calls: Iterable[Sequence[Any]]) -> Iterator[R]:
        ahead: deque[Future[Any]] = deque()
        for arguments in calls:
            ahead.append(self._submit(job, arguments))
            if len(ahead) >= 2 * self.workers:
                yield self._result(ahead.popleft())
        while ahead:
            yield self._result(ahead.popleft())

    def stop(self) -> None:
        """Every thread that waits for a job gets CancelledError."""
        self._stopped.set()

    def cancel_running(self) -> None:
        for task in list(self._running):
            self._ray.cancel(task, force=True)

    def _submit(self, job: Callable[..., Any], arguments: Sequence[Any]) -> "Future[Any]":
        while not self._slots.acquire(timeout=_POLL_SECONDS):
            self._check_not_stopped()
        self._check_not_stopped()
        self._running.add(task := self._task.remote(package_digest(), job, *arguments))
        future: Future[Any] = task.future()
        future.add_done_callback(lambda _: self._release(task))
        return future

    def _release(self, task: Any) -> None:
        self._running.discard(task)
        self._slots.release()

    def _result(self, future: "Future[Any]") -> Any:
        while not wait([future], _POLL_SECONDS).done:
            self._check_not_stopped()
        try:
            result = future.result()
        except self._ray.exceptions.RayError as error:
            cause = str(error).strip().splitlines()[-1]
            raise ArenaError(
                f"Ray could not finish a job: {cause}\nEvery node needs this release of "
                "injection-arena. Finished cells are stored: the same command plays the rest."
            ) from error
        if isinstance(result, ArenaError):
            raise result
        return result

    def _check_not_stopped(self) -> None:
        if self._stopped.is_set():
            raise CancelledError


def _run_job(drivers_digest: str, job: Callable[..., R], *arguments: Any) -> R | ArenaError:
    try:
        if package_digest() != drivers_digest:
            raise ArenaError("A worker has another release of injection-arena than this command")
        return persistently(job, *arguments)
    except ArenaError as error:
        return error


@contextmanager
def ray_runner(workers: int | None = None, address: str | None = None) -> Iterator[RayRunner]:
    """On the caller's Ray if there is one, else on the cluster given, else on an embedded Ray."""
    with ExitStack() as stack:
        with _environment(_QUIET), _unlogged():
            import ray
        if not (callers := ray.is_initialized()):
            # Ray prints news of lost nodes on standard output, where our results go.
            stack.enter_context(redirect_stdout(sys.stderr))
            if is_embedded := address in (None, "local"):
                stack.enter_context(janitor(_private_home()))
            stack.callback(_shut_down, ray, signal.getsignal(signal.SIGTERM))
            if is_embedded:
                _start_embedded(ray, workers or _cores(ray))
            else:
                _connect(ray, str(address))
        runner = RayRunner(ray, workers)
        if callers:
            stack.callback(runner.cancel_running)
        stack.callback(runner.stop)
        yield runner


def embedded_environment(home: Path) -> dict[str, str]:
    """The settings under which Ray's processes keep to this machine."""
    (home / "ray_bootstrap_config.yaml").write_text("{}")
    private = {"HOME": str(home), CALLERS_HOME: str(Path.home()), _BEYOND_LOOPBACK: "0"}
    # Packages are still found under the real HOME, and process titles leave HOME readable.
    return _QUIET | private | {"PYTHONUSERBASE": site.getuserbase(), "SPT_NOENV": "1"}


def _start_embedded(ray: ModuleType, workers: int) -> None:
    home = _private_home()
    with _environment(embedded_environment(home)), _loopback_only(ray):
        _init(ray, "local", num_cpus=workers, include_dashboard=False, _temp_dir=str(home / "ray"))


def _connect(ray: ModuleType, address: str) -> None:
    host, colon, port = address.removeprefix("ray://").rpartition(":")
    if address != "auto":
        if not (colon and port.isdigit() and int(port) < 2**16):
            raise UsageError(f"A Ray address is HOST:PORT or auto, not '{address}'")
        try:  # Ray itself would keep trying for minutes.
            socket.create_connection((host.strip("[]"), int(port)), timeout=5).close()
        except OSError as error:
            raise UsageError(f"No Ray cluster answers at {address}: {error}") from None
    with _environment(_QUIET):
        _init(ray, address)


def _init(ray: ModuleType, address: str, **options: Any) -> None:
    try:
        # Ray would leave the caller's breakpoint() pointing at its own debugger.
        with _environment({"PYTHONBREAKPOINT": os.environ.get("PYTHONBREAKPOINT", "")}):
            ray.init(address, log_to_driver=False, logging_level=logging.ERROR, **options)
    except Exception as error:
        raise ArenaError(f"Ray could not start: {error}") from error


def _shut_down(ray: ModuleType, on_sigterm: Any) -> None:
    ray.shutdown()
    if on_sigterm is not None and threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, on_sigterm)  # Ray replaces the caller's handler.


@contextmanager
def _unlogged() -> Iterator[None]:
    """In a notebook, merely importing Ray logs advice on widgets."""
    before = logging.root.manager.disable
    logging.disable(max(before, logging.INFO))
    try:
        yield
    finally:
        logging.disable(before)


@contextmanager
def _loopback_only(ray: ModuleType) -> Iterator[None]:
    """Ray reads the setting when it is imported, which the caller may have done long ago."""
    constants = ray._private.ray_constants
    before, constants.ENABLE_RAY_CLUSTER = constants.ENABLE_RAY_CLUSTER, False
    try:
        yield
    finally:
        constants.ENABLE_RAY_CLUSTER = before


@contextmanager
def _environment(settings: Mapping[str, str]) -> Iterator[None]:
    before = {name: os.environ.get(name) for name in settings}
    os.environ.update(settings)
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value


@cache
def _private_home() -> Path:
    """One for the whole process, because Ray remembers the token that it keeps there."""
    # Ray's sockets live below it, and a socket's path has room for about a hundred bytes.
    parent = None if len(tempfile.gettempdir()) < 16 else "/tmp"
    home = Path(tempfile.mkdtemp(prefix="arena-", dir=parent))
    # Ray would make the token itself, and say so on standard error.
    (home / ".ray").mkdir(mode=0o700)
    (token := home / ".ray" / "auth_token").touch(mode=0o600)
    token.write_text(secrets.token_hex(32))
    atexit.register(shutil.rmtree, home, ignore_errors=True)
    return home


def _cores(ray: ModuleType) -> int:
    """Ray honours a container's quota, but not the cores that this process is pinned to."""
    allowed = int(ray._private.utils.get_num_cpus())
    if hasattr(os, "sched_getaffinity"):
        allowed = min(allowed, len(os.sched_getaffinity(0)))
    return max(1, allowed)
