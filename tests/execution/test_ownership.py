"""A library is told from the user's code wherever it is installed."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from arena.execution.ownership import is_entrants
from arena.execution.stable_digest import stable_digest

MAIN = """
import numpy as np
import arena

class Mine(arena.OnlineMatching):
    def on_edge(self, u, v):
        return np.sum([u, v]) == 1

print(np.__file__, arena.play("gamlath:rounds=1", Mine).ratio)
"""


def test_a_class_in_main_plays_with_numpy_installed_elsewhere(folder):
    (place := folder / "lib64/anywhere").mkdir(parents=True)
    for part in Path(np.__file__).parents[1].glob("numpy*"):
        (place / part.name).symlink_to(part)
    environment = os.environ | {"PYTHONPATH": str(place)}
    result = subprocess.run(
        [sys.executable, "-c", MAIN], env=environment, capture_output=True, text=True
    )
    assert result.stdout.split() == [str(place / "numpy/__init__.py"), "1.0"], result.stderr


@pytest.mark.parametrize(
    "place", [".local/lib/python3/site-packages", "lib64/dist-packages", "target"]
)
def test_what_pip_installed_is_no_entrants_code(place, folder, monkeypatch):
    (record := folder / place / "tool-1.0.dist-info/RECORD").parent.mkdir(parents=True)
    record.write_text("tool/__init__.py,sha256=x,1\nsingle.py,,\n")
    monkeypatch.syspath_prepend(folder / place)

    assert not is_entrants(str(folder / place / "tool/inner.py"))
    assert not is_entrants(str(folder / place / "single.py"))
    assert is_entrants(str(folder / place / "toolbox.py")) == (place == "target")
    assert is_entrants(str(folder / f"{place}-notes/mine.py"))


CELL = """
import numba, arena
LIMIT = 3
@numba.njit
def small(v): return v < LIMIT
class Mine(arena.OnlineMatching):
    def on_edge(self, u, v):
        return small(v) and str(v) in {"1", "2", "x"}
"""


def digest(source, filename):
    exec(compile(source, filename, "exec"), namespace := {"__name__": "__main__"})
    return stable_digest(namespace["Mine"])


@pytest.mark.parametrize(
    ("old", "new"), [("= 3", "= 4"), ("v <", "v >"), ('"x"', '"y"'), (" and ", " or ")]
)
def test_a_class_s_digest_follows_its_code_and_not_its_file_or_line(old, new):
    assert digest(CELL, "/kernel_1/a.py") == digest("\n\n" + CELL, "/kernel_2/b.py")
    assert digest(CELL, "/kernel_1/a.py") != digest(CELL.replace(old, new), "/kernel_1/a.py")
