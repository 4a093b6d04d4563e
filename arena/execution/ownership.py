"""Telling a user's own code from ours, and from the libraries, wherever those are installed."""

import os
import site
import sys
import sysconfig
from functools import cache
from pathlib import Path

ARENA = f"{Path(__file__).parents[1]}{os.sep}"


@cache
def is_entrants(filename: str) -> bool:
    if filename.startswith("<"):  # Code that a library generated, or that was typed at a prompt.
        return filename.startswith(("<stdin", "<python-input", "<ipython-input"))
    if not os.path.isabs(filename):  # noqa: PTH117  It need not be a path at all.
        return True
    places = _library_places(tuple(sys.path))
    return not any(name.startswith(places) for name in (filename, os.path.realpath(filename)))


@cache
def _library_places(search_path: tuple[str, ...]) -> tuple[str, ...]:
    usual = [sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib")]
    usual += [ARENA, *site.getsitepackages(), site.getusersitepackages()]
    usual += [f for f in search_path if Path(f).name in ("site-packages", "dist-packages")]
    places = [f"{Path(folder)}{os.sep}" for folder in usual]
    # `pip install --target` may share a folder with the user's files, so only what it lists counts.
    for folder in (Path(f).absolute() for f in search_path if f not in usual):
        for record in folder.glob("*.dist-info/RECORD"):
            files = (line.partition(",")[0] for line in record.read_text("utf-8").splitlines())
            tops = {"".join(file.partition("/")[:2]) for file in files if file.endswith(".py")}
            places += [f"{folder}{os.sep}{top}" for top in tops]
    real = (os.path.realpath(place) + os.sep * place.endswith(os.sep) for place in places)
    return tuple({*places, *real})
