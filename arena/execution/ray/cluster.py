"""Starting Ray, or joining a cluster. No other module imports it.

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
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, redirect_stdout
from contextvars import ContextVar
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import Any

from arena.core.errors import ArenaError, UsageError
from arena.execution.ray.janitor import janitor
from arena.execution.ray.runner import RayRunner
from arena.execution.runner import usable_cores
from arena.execution.supervisor.zygote import CALLERS_HOME

_QUIET = {
    "RAY_USAGE_STATS_ENABLED": "0",
    # A head that ray.init did not start reports even that statistics are off. This is no URL.
    "RAY_USAGE_STATS_REPORT_URL": "nowhere",
    "RAY_ENABLE_UV_RUN_RUNTIME_ENV": "0",
}
_BEYOND_LOOPBACK = "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER"
_PATIENT = {
    "RAY_raylet_start_wait_time_s": "300",
    "RAY_agent_register_timeout_ms": "300000",
    "RAY_worker_register_timeout_seconds": "300",
    "RAY_health_check_failure_threshold": "100",
    # Otherwise its workers run at nice 15, and starve beside any other work.
    "RAY_worker_niceness": "0",
}
"""For a machine that is busy, or was paused."""
_STARTS = 3
_JOB_SERVER = "http://", "https://"
_IS_EMBEDDED = ContextVar("is_embedded", default=False)
_KEEPER: ContextVar[ExitStack | None] = ContextVar("keeper", default=None)


@contextmanager
def ray_runner(
    workers: int | None = None, address: str | None = None, notice: Callable[[str], None] = print
) -> Iterator[RayRunner]:
    """On the caller's Ray, else on the cluster given or in RAY_ADDRESS, else on an embedded Ray."""
    with ExitStack() as stack:
        with _environment(_QUIET), _unlogged():
            import ray
        if not (callers := ray.is_initialized()):
            # Ray prints news of lost nodes on standard output, where our results go.
            (owner := _KEEPER.get() or stack).enter_context(redirect_stdout(sys.stderr))
            if cluster := cluster_address(address, notice):
                owner.callback(_shut_down, ray, signal.getsignal(signal.SIGTERM))
                _connect(ray, cluster)
            else:
                owner.enter_context(_embedded(ray, workers or _cores(ray), notice))
                owner.callback(_IS_EMBEDDED.reset, _IS_EMBEDDED.set(True))
        runner = RayRunner(ray, workers, may_grow=not _IS_EMBEDDED.get())
        if callers:
            stack.callback(runner.cancel_running)
        stack.callback(runner.stop)
        yield runner


@contextmanager
def one_ray() -> Iterator[None]:
    """A Ray that is started or joined meanwhile is kept for the steps that follow."""
    with ExitStack() as stack:
        stack.callback(_KEEPER.reset, _KEEPER.set(_KEEPER.get() or stack))
        yield


def is_running() -> bool:
    """Without importing Ray."""
    ray = sys.modules.get("ray")
    return bool(ray and ray.is_initialized())


def cluster_address(given: str | None, notice: Callable[[str], None]) -> str | None:
    """None stands for an embedded Ray."""
    address = given or os.environ.get("RAY_ADDRESS", "").strip() or "local"
    if not given and address.startswith(_JOB_SERVER):
        notice(
            f"RAY_ADDRESS is {address}, a job server, so this plays on this machine. To use that "
            "cluster, run this command with ray job submit, or give --ray HOST:PORT."
        )
        return None
    if not given and address != "local":
        notice(f"Using the cluster at {address}, from RAY_ADDRESS. --ray local plays here instead.")
    return None if address == "local" else address


def embedded_environment(home: Path) -> dict[str, str]:
    """The settings under which Ray's processes keep to this machine."""
    (home / "ray_bootstrap_config.yaml").write_text("{}")
    private = {"HOME": str(home), CALLERS_HOME: str(Path.home()), _BEYOND_LOOPBACK: "0"}
    # Packages are still found under the real HOME, and process titles leave HOME readable.
    return _QUIET | _PATIENT | private | {"PYTHONUSERBASE": site.getuserbase(), "SPT_NOENV": "1"}


@contextmanager
def _embedded(ray: ModuleType, workers: int, notice: Callable[[str], None]) -> Iterator[None]:
    """Some of Ray's waits at its start are fixed, so on a busy machine it is tried again."""
    home = _private_home()
    settings = {**embedded_environment(home), "RAY_ADDRESS": None}
    options = {"num_cpus": workers, "include_dashboard": False, "_temp_dir": str(home / "ray")}
    for starts_left in reversed(range(_STARTS)):
        with janitor(home), ExitStack() as stack:
            stack.callback(_shut_down, ray, signal.getsignal(signal.SIGTERM))
            try:
                with _environment(settings), _loopback_only(ray):
                    _init(ray, "local", **options)
            except ArenaError as error:
                if not starts_left:
                    raise
                notice(f"{error}\nThe machine may be busy. Trying again.")
                continue
            yield
            return


def _connect(ray: ModuleType, address: str) -> None:
    host, colon, port = address.removeprefix("ray://").rpartition(":")
    if address.startswith("ray://") and not find_spec("grpc"):
        raise UsageError(
            f"{address} needs Ray's client. Install it with: pip install 'ray[client]'. "
            "On a node of the cluster, its own HOST:PORT needs nothing more."
        )
    if address.startswith(_JOB_SERVER):
        raise UsageError(f"{address} is a job server's address. Give the cluster's HOST:PORT")
    if address != "auto":
        if not (colon and port.isdigit() and int(port) < 2**16):
            raise UsageError(f"A Ray address is HOST:PORT or auto, not '{address}'")
        try:  # Ray itself would keep trying for minutes.
            socket.create_connection((host.strip("[]"), int(port)), timeout=5).close()
        except OSError as error:
            raise UsageError(f"No Ray cluster answers at {address}: {error}") from None
    with _environment({**_QUIET, "RAY_ADDRESS": None}):
        _init(ray, address)


def _init(ray: ModuleType, address: str, **options: Any) -> None:
    options |= {"log_to_driver": False, "logging_level": logging.ERROR}
    if not address.startswith("ray://"):
        options["job_config"] = _job_config(ray)
    try:
        # Ray would leave the caller's breakpoint() pointing at its own debugger.
        with _environment({"PYTHONBREAKPOINT": os.environ.get("PYTHONBREAKPOINT", "")}):
            _forget_token(ray)
            ray.init(address, **options)
    except Exception as error:
        raise ArenaError(f"Ray could not start: {error}") from error


def _job_config(ray: ModuleType) -> Any:
    """Ray would put the working folder first on its workers' path, before the standard library."""

    class Paths(list[str]):
        def extend(self, folders: object) -> None:
            pass

    root = str(Path(__file__).parents[3])
    config = ray.job_config.JobConfig()
    config._py_driver_sys_path = Paths([] if root in sys.path[1:] else [root])
    return config


def _forget_token(ray: ModuleType) -> None:
    """Ray reads its settings and its token once, and the next cluster has others."""
    ray._raylet.Config.initialize("")
    ray._raylet.AuthenticationTokenLoader.instance().reset_cache()


def _shut_down(ray: ModuleType, on_sigterm: Any) -> None:
    ray.shutdown()
    # Without any token to find in its place, a thread of Ray's that is still ending would abort.
    if os.environ.keys() & {"RAY_AUTH_TOKEN", "RAY_AUTH_TOKEN_PATH"}:
        _forget_token(ray)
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
def _environment(settings: Mapping[str, str | None]) -> Iterator[None]:
    before = {name: os.environ.get(name) for name in settings}
    _set_environment(settings)
    try:
        yield
    finally:
        _set_environment(before)


def _set_environment(settings: Mapping[str, str | None]) -> None:
    for name, value in settings.items():
        if value is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = value


@cache
def _private_home() -> Path:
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
    """Ray knows more kinds of container, but not the cores that this process is pinned to."""
    return max(1, min(int(ray._private.utils.get_num_cpus()), usable_cores()))
