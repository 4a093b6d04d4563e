"""The examples in the README, the docs and the docstrings run.

A `console` block's commands must succeed. A `python` block is saved if its first line names a
file, and is run otherwise. Each page has one folder.
"""

import doctest
import re
import shlex
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "leaderboards/README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(console|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def text_of(path):
    return path.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "page", [p for p in PAGES if BLOCK.search(text_of(p))], ids=lambda p: p.stem
)
def test_the_examples_run(page, cli, quick_roster, monkeypatch):
    monkeypatch.setattr("arena.referee.scoring.HALF_WIDTH", 0.1)
    for language, code in BLOCK.findall(text_of(page)):
        if language == "console":
            for command in re.findall(r"^\$ arena (.*)", code, re.MULTILINE):
                words = shlex.split(command, comments=True)
                result = cli(*words[: words.index(">")] if ">" in words else words)
                assert result.returncode == 0, (command, result.stderr)
        elif file := re.match(r"# (\w+\.py)\n", code):
            Path(file[1]).write_text(code, encoding="utf-8")
        else:
            exec(compile(code, page.name, "exec"), {"__name__": "__main__"})


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_the_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", text_of(page))
    assert [link for link in links if not (page.parent / link).exists()] == []


@pytest.mark.parametrize(
    "module",
    [
        ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for path in sorted(ROOT.glob("arena/**/*.py"))
        if ">>> " in text_of(path)
    ],
)
def test_the_docstrings_examples_run(module, folder):
    failed, attempted = doctest.testmod(import_module(module))
    assert failed == 0 < attempted


def test_the_files_that_the_architecture_names_exist():
    names = re.findall(r"`((?:\w+/)+(?:\w+\.py)?)`", text_of(ROOT / "docs/architecture.md"))
    missing = [n for n in names if not (ROOT / n).exists() and not any(ROOT.glob(f"arena/**/{n}"))]
    assert len(names) > 30
    assert missing == []
