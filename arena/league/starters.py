"""The files that `arena new` writes. Each template is a working entry named Starter."""

import inspect
import keyword
import re
from pathlib import Path

from arena.core.errors import UsageError
from arena.execution.entry import ADVERSARY, kebab_case
from arena.league.roster.built_ins import built_ins
from arena.problems.registry import game_named


def write_starter(side: str, name: str, game: str, folder: Path) -> Path:
    """It never overwrites a file."""
    name = name.removesuffix(".py")
    class_name = _class_name(kebab_case(name))
    if not re.fullmatch(r"[A-Za-z][\w-]*", name, re.ASCII) or keyword.iskeyword(class_name):
        raise UsageError(
            f"'{name}' will not do as a name. Use letters, digits and hyphens: my-idea"
        )
    chosen = game_named(game)
    base = chosen.problem.adversary if side == ADVERSARY else chosen.algorithms[0]
    file_name = f"{kebab_case(base.__name__).replace('-', '_')}.py.txt"
    source = Path(inspect.getfile(base)).with_name("templates") / file_name
    if not source.is_file():
        raise UsageError(f"{game} has no template. Begin with a subclass of {base.__name__}")
    template = source.read_text("utf-8")
    taken = {entry.info.name for entry in built_ins().values()}
    if kebab_case(name) in taken or re.search(rf"import .*\b{class_name}\b", template):
        raise UsageError(f"The name {name} is taken by a built-in. Choose another.")
    path = folder / f"{name.replace('-', '_')}.py"
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(template.replace("Starter", class_name))
    except FileExistsError:
        raise UsageError(f"{path} exists already, and was left as it is") from None
    return path


def _class_name(name: str) -> str:
    """A class name whose kebab case is `name`. Before a digit, only an underscore marks a break."""
    plain = "".join(word.capitalize() for word in name.split("-"))
    return plain if kebab_case(plain) == name else "_".join(w.capitalize() for w in name.split("-"))
