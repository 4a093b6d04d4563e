"""A find as a file that `arena submit` accepts."""

import keyword
import os
import re
import textwrap
from collections.abc import Collection
from itertools import count
from pathlib import Path

from arena.core.errors import UsageError
from arena.execution.entry import kebab_case
from arena.referee.given_rules import shown_rules
from arena.research.hunt.evaluation import Find
from arena.research.hunt.hosting import Target, spaces_for


def check_destination(path: Path) -> None:
    """Before the search, so that its result has somewhere to go."""
    if path.suffix != ".py":
        raise UsageError(f"--out takes a name that ends in .py, not '{path}'")
    if os.path.lexists(path):
        raise UsageError(f"{path} exists already, and was left as it is. Give another --out")
    if not path.parent.is_dir():
        raise UsageError(f"Cannot write {path}: there is no folder {path.parent}")
    if not os.access(path.parent, os.W_OK):
        raise UsageError(f"Cannot write {path}: its folder is read-only")


def write_adversary(path: Path, find: Find, target: Target, taken: Collection[str]) -> Path:
    """If the file has appeared in the meantime, a number is added to the name."""
    free = path
    for number in count(2):
        try:
            with free.open("x", encoding="utf-8") as file:
                file.write(adversary_source(free.stem, find, target, taken))
            break
        except FileExistsError:
            free = path.with_stem(f"{path.stem}_{number}")
    return free


def adversary_source(stem: str, find: Find, target: Target, taken: Collection[str]) -> str:
    """The class is named after the file, but never after an entrant in `taken`."""
    space = spaces_for(target.rules, target.limits)[type(find.design)]
    name = "".join(word.capitalize() for word in re.findall(r"[A-Za-z0-9]+", stem))
    while (
        not name[:1].isalpha()
        or keyword.iskeyword(name)
        or name in space.imports
        or kebab_case(name) in taken
    ):
        name = f"Hunted{name}"
    lines = [
        f"from arena import {', '.join(space.imports)}",
        "",
        "",
        f"class {name}({space.imports[-1]}):",
        f'    """A stream that `arena hunt` found against {_escaped(target.algorithm.label)}.',
        "",
        *(f"    {_escaped(line)}" for line in textwrap.wrap(_account(find, target), 96)),
        '    """',
        "",
        "    def streams(self, brief):",
        *(f"        {line}" for line in [*space.source(find.design), "yield stream"]),
    ]
    return "\n\n\n".join(["\n".join(lines), *space.helpers(find.design)]) + "\n"


def _account(find: Find, target: Target) -> str:
    rules = target.rules
    values = [f"{name}={value}" for name, value in shown_rules(rules).items() if value is not None]
    setting = ", ".join([rules.game, f"{rules.model} model", *values])
    if find.failure:
        return f"It ended in a {find.failure.status} ({setting})."
    ratio = f"{find.ratio:.6g}" if find.exact else f"about {find.ratio:.2f}"
    return f"The search put its ratio at {ratio} ({setting})."


def _escaped(text: str) -> str:
    """Safe inside a docstring, whatever a user's name or parameter holds."""
    escapes = (c if c.isprintable() and c != "\\" else ascii(c)[1:-1] for c in text)
    return "".join(escapes).replace('"', '\\"')
