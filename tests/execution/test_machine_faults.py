"""A fault of the machine is never stored as an entrant's."""

import errno
import os
import signal
import sqlite3
import subprocess
import sys
import threading
import time
from contextlib import nullcontext
from pathlib import Path

import numba
import pytest
from numba.core import caching

import arena
from arena.core import compiled, digests
from arena.core.errors import StoreError
from arena.execution.ray import cluster
from arena.league import store
from tests import rogues

ONE_EDGE, HURRIED = "gamlath:rounds=1", {"rules": {"seconds": 0.3}, "seed": 1, "trials": 1}
ONCE = "if not os.path.exists('once'): open('once', 'w').write(str(os.getpid())); "


def test_a_pause_is_no_timeout(folder):
    """It is paused in every trial, so playing again would not hide a timeout."""
    entry = rogues.online(
        "open('pid', 'w').write(str(os.getpid())); self.ctx.rng.random(); os.kill(os.getpid(), 19)",
        "ok",
        "",
    )
    done = threading.Event()

    def resume():
        while not done.wait(0.05):
            if (pid := Path("pid")).exists() and (number := pid.read_text()):
                pid.unlink()
                time.sleep(0.6)
                os.kill(int(number), signal.SIGCONT)

    (waker := threading.Thread(target=resume)).start()
    try:
        assert arena.play(ONE_EDGE, entry.write("paused"), **HURRIED).status == "ok"
    finally:
        done.set()
        waker.join()


def test_one_that_sleeps_still_times_out(folder):
    sleeper = rogues.online("time.sleep(60)", "timeout", "").write("sleeper")
    assert arena.play(ONE_EDGE, sleeper, **HURRIED).status == "timeout"


def test_a_timeout_is_stored_only_if_it_happens_again(folder):
    unlucky = rogues.online(f"{ONCE}time.sleep(60)", "ok", "").write("unlucky")
    assert arena.play(ONE_EDGE, unlucky, **HURRIED).status == "ok"
    assert Path("once").exists()


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="it shares one core out")
def test_a_heavy_competing_load_changes_no_cell(without_ray, folder):
    core = min(os.sched_getaffinity(0))
    move = f"os.sched_setaffinity(0, [{core}]); sum(range(3_000_000))"
    sides = {"adversaries": ONE_EDGE, "algorithms": [rogues.online(move, "ok", "").write("busy")]}
    began = time.process_time()
    sum(range(3_000_000))
    setting = {"rules": {"seconds": round(4 * (time.process_time() - began), 3)}, "seed": 1}
    # With a coin there is one trial, and no enumeration.
    Path("busy.py").write_text(
        Path("busy.py").read_text().replace("sum(", "self.ctx.rng.random(); sum(")
    )
    idle = arena.tournament("online-matching", **sides, **setting, trials=1, league="idle")
    spin = f"import os\nos.sched_setaffinity(0, [{core}])\nos.setsid()\nwhile True: pass"
    load = [subprocess.Popen([sys.executable, "-S", "-c", spin]) for _ in range(7)]
    try:
        busy = arena.tournament("online-matching", **sides, **setting, trials=1, league="busy")
    finally:
        for process in load:
            process.kill()
            process.wait()
    assert busy.cells.equals(idle.cells)
    assert list(idle.cells.status) == ["ok"]


def _double(x):
    return 2 * x


def test_a_full_disk_under_the_cache_only_costs_time(monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(caching.IndexDataCacheFile, "save", full)
    monkeypatch.setattr(_double, "__qualname__", "_double")
    assert compiled.step(_double)(21) == 42


@pytest.mark.parametrize("has_temporary_folder", [True, False])
def test_with_nowhere_to_cache_it_still_compiles(has_temporary_folder, tmp_path, monkeypatch):
    def writable_only_there(locator):
        if not (has_temporary_folder and locator.get_cache_path().startswith(str(tmp_path))):
            raise OSError(errno.EROFS, "Read-only file system")
        Path(locator.get_cache_path()).mkdir(parents=True, exist_ok=True)

    monkeypatch.setattr(caching._CacheLocator, "ensure_cache_path", writable_only_there)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr(_double, "__qualname__", "_double")
    assert compiled.step(_double)(21) == 42
    assert bool(list(tmp_path.rglob("*.nbi"))) == has_temporary_folder
    assert not numba.config.CACHE_DIR.startswith(str(tmp_path))


def test_a_kernels_cache_takes_in_every_module_that_is_compiled_into_it():
    dispatchers = {
        value: name
        for name in (
            ".".join(path.relative_to(digests._ROOT).with_suffix("").parts)
            for path in (digests._ROOT / "arena").rglob("*.py")
            if "arena.core.compiled import" in path.read_text(encoding="utf-8")
        )
        for value in vars(__import__(name, fromlist=["_"])).values()
        if isinstance(value, numba.core.dispatcher.Dispatcher) and value.__module__ == name
    }
    crossings = set()
    for dispatcher, module in dispatchers.items():
        function = dispatcher.py_func
        for value in map(function.__globals__.get, function.__code__.co_names):
            used = value.__name__ if type(value) is type(os) else getattr(value, "__module__", "")
            if str(used).startswith("arena.") and used != module:
                crossings.add(used.rpartition(".")[2])
                assert used in digests._reachable(module)
    assert "bit_sets" in crossings


@pytest.mark.parametrize("code", [errno.ENOLCK, errno.ENOSYS])
def test_a_file_system_without_locks_is_named(code, folder, monkeypatch):
    def refuse(*_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr("fcntl.lockf", refuse)
    with pytest.raises(StoreError, match="no working locks"):
        store.Store("league").settle_seed(1)


def test_a_file_that_the_league_could_not_hold_is_refused_before_its_audit(cli, monkeypatch):
    assert sqlite3.connect(":memory:").getlimit(sqlite3.SQLITE_LIMIT_LENGTH) > store.LARGEST_STORED
    monkeypatch.setattr("arena.league.submissions.LARGEST_STORED", 3)
    Path("g.txt").write_text("a b\n")
    Path("mine.py").write_text(
        "from pathlib import Path\nfrom arena.adversaries import GraphFile\n"
        "class Mine(GraphFile):\n    path: Path = Path('g.txt')\n"
    )
    result = cli("submit", "mine.py")
    assert (result.returncode, "g.txt has 4 bytes" in result.stdout) == (1, True)


_START_WAIT = "RAY_raylet_start_wait_time_s"


class _SlowRay:
    """Fails to start so many times."""

    def __init__(self, failures):
        self.failures, self.patience = failures, None

    def start(self, *_, **__):
        self.patience, self.failures = os.environ[_START_WAIT], self.failures - 1
        if self.failures >= 0:
            raise arena.ArenaError("Ray could not start: The current node timed out")


@pytest.mark.parametrize("failures", [2, 3])
def test_rays_start_is_patient_and_is_tried_again(failures, monkeypatch):
    ray, notices = _SlowRay(failures), []
    monkeypatch.setattr(cluster, "_init", ray.start)
    monkeypatch.setattr(cluster, "_shut_down", lambda *_: None)
    monkeypatch.setattr(cluster, "_loopback_only", nullcontext)
    with (
        pytest.raises(arena.ArenaError, match="timed out") if failures == 3 else nullcontext(),
        cluster._embedded(ray, 1, notices.append),
    ):
        assert int(ray.patience) >= 300
    assert len(notices) == 2
