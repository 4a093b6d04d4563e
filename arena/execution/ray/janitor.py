"""Ends what is left of an embedded Ray, however the command that started it ends.

When the command is killed, or interrupted while Ray starts, Ray's agents linger for a minute.
"""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil


@contextmanager
def janitor(home: Path) -> Iterator[None]:
    """Our Ray's processes are known by their private HOME, which nothing else has."""
    command = [sys.executable, "-P", __file__, str(home)]
    process = subprocess.Popen(command, stdin=subprocess.PIPE, start_new_session=True)
    try:
        yield
    finally:
        process.communicate(b"done")


def _processes_of(home: str) -> list[psutil.Process]:
    return [
        process
        for process in psutil.process_iter(["environ", "cmdline"])
        if (process.info["environ"] or {}).get("HOME") == home
        and "ray" in " ".join(process.info["cmdline"] or [])
        and process.pid != os.getpid()
    ]


def _sweep(home: str) -> None:
    command_lives = bool(sys.stdin.buffer.read())
    while processes := _processes_of(home):
        for process in processes:
            with suppress(psutil.Error):
                process.kill()
        time.sleep(0.05)
    if not command_lives:
        shutil.rmtree(home, ignore_errors=True)


if __name__ == "__main__":
    _sweep(sys.argv[1])
