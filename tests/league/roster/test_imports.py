"""Files beside an entry, and packages that no digest sees."""

import shutil
from dataclasses import replace
from pathlib import Path

import pytest

import arena
from arena.league.display import Display
from arena.league.lineups import Request
from arena.league.roster.built_ins import built_ins
from arena.league.roster.sources import file_source
from arena.league.store import Store
from arena.league.submissions import admit

ENTRY = """
import arena
import rule

class Mine(arena.OnlineMatching):
    def on_edge(self, u, v):
        from kit.deep import answer
        return rule.accepts(v) and answer.YES
"""
FILES = {
    "mine.py": ENTRY,
    "rule.py": "import random\ndef accepts(v):\n    return v == 1 and bool(random.seed)\n",
    "kit/__init__.py": "",
    "kit/deep/answer.py": "from ..truth import YES\n",
    "kit/truth.py": "YES = True\n",
    "kit/unused.py": "",
    "random.py": "raise SystemExit('the standard library comes first')\n",
}


@pytest.fixture
def entry(folder):
    for name, text in FILES.items():
        (file := folder / "work" / name).parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)
    return Path("work/mine.py")


def test_just_the_files_that_it_imports_are_part_of_its_digest(entry):
    before = file_source(entry)
    assert list(before.helpers) == [
        "kit/__init__.py",
        "kit/deep/answer.py",
        "kit/truth.py",
        "rule.py",
    ]
    Path("work/kit/unused.py").write_text("x = 1")
    assert file_source(entry).digest == before.digest
    Path("work/kit/truth.py").write_text("YES = False", encoding="utf-16")
    assert file_source(entry).digest != before.digest
    assert arena.play("gamlath:rounds=1", entry).ratio == 0


def test_they_are_kept_with_a_submission_until_it_is_withdrawn(entry, cli):
    with Store("leaderboards") as store:
        assert admit(str(entry), Request(["online-matching"]), store, Display()).passed
    shutil.rmtree("work")

    assert arena.play("gamlath:rounds=1", "mine").ratio == 1
    cli("withdraw", "mine")
    with Store("leaderboards") as store:
        assert store.result("helpers/mine") is None


def test_an_error_in_one_names_its_line(entry):
    Path("work/rule.py").write_text("def accepts(v):\n    return 1 / 0\n")
    message = arena.play("gamlath:rounds=1", entry).message
    assert 'File "rule.py", line 2, in accepts\n    return 1 / 0' in message


def test_a_package_on_the_path_is_warned_of_and_an_installed_one_is_not(cli, monkeypatch):
    Path("elsewhere/lab_tools").mkdir(parents=True)
    Path("elsewhere/lab_tools/__init__.py").touch()
    monkeypatch.syspath_prepend(Path("elsewhere").absolute())
    Path("mine.py").write_text("import psutil, lab_tools.sub\nraise ValueError")

    notices = cli("submit", "mine.py").stderr
    assert "imports lab_tools, which is not installed in the usual way" in notices
    assert "psutil" not in notices


def test_a_change_to_a_built_in_retires_the_cells_of_entries_that_may_use_it(cli, monkeypatch):
    Path("mine.py").write_text("from arena.algorithms import Share\nclass Mine(Share): pass")
    command = "tournament", "--adversary", "gamlath:rounds=1", "--algorithm", "mine.py"
    cli(*command)
    share = built_ins()[arena.algorithms.Share]
    monkeypatch.setitem(
        built_ins(),
        arena.algorithms.Share,
        replace(share, source=replace(share.source, digest="new")),
    )
    assert "Playing 1 cell" in cli(*command).stderr
