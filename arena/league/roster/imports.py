"""What an entry's file imports, found without running it."""

import ast
import sys
import warnings
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path, PurePosixPath

from arena.core.errors import InputError
from arena.execution.entry import Source
from arena.execution.host.loading import source_text
from arena.execution.ownership import is_entrants

LARGEST_SOURCE = 16 * 2**20
_NEVER_BESIDE = sys.stdlib_module_names | {"arena", "networkx", "numba", "numpy", "pandas", "scipy"}


def helpers_of(file: Path, text: str) -> dict[str, str]:
    """The files in its folder, or in packages there, that it imports directly or through others."""
    helpers: dict[str, str] = {}
    waiting = list(_imported(text, package=()))
    while waiting:
        name = waiting.pop()
        for relative in (f"{'/'.join(name)}/__init__.py", f"{'/'.join(name)}.py"):
            helper = file.parent / relative
            if name[0] in _NEVER_BESIDE or relative in helpers:
                break
            if helper != file and helper.is_file():
                if helper.stat().st_size + sum(map(len, helpers.values())) > LARGEST_SOURCE:
                    raise InputError(f"The files that {file.name} imports are larger than 16 MiB")
                helpers[relative] = source_text(helper.read_bytes())
                waiting += _imported(helpers[relative], PurePosixPath(relative).parent.parts)
                break
    return dict(sorted(helpers.items()))


def unseen_packages(source: Source) -> list[str]:
    """Those from an editable install or PYTHONPATH, whose changes no digest sees."""
    texts = [source_text(source.payload), *source.helpers.values()]
    own = {PurePosixPath(relative).parts[0].removesuffix(".py") for relative in source.helpers}
    names = {name[0] for text in texts for name in _imported(text, ())} - own - _NEVER_BESIDE
    return [name for name in sorted(names) if any(map(is_entrants, _places(name)))]


def _places(package: str) -> list[str]:
    try:
        spec = find_spec(package)
    except (ImportError, ValueError):
        return []
    if spec and spec.has_location:
        return [str(spec.origin)]
    return [f"{folder}/" for folder in (spec and spec.submodule_search_locations) or []]


def _imported(text: str, package: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    """Every dotted name that may be a module, with the packages above it."""
    try:
        with warnings.catch_warnings(action="ignore"):
            nodes = ast.walk(ast.parse(text))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return  # The host that imports it will say what is wrong.
    for node in nodes:
        for dotted in _names_in(node, package):
            parts = tuple(dotted.split("."))
            for length in range(1, len(parts) + 1):
                if all(part.isidentifier() for part in parts[:length]):
                    yield parts[:length]


def _names_in(node: ast.AST, package: tuple[str, ...]) -> list[str]:
    match node:
        case ast.Import(names):
            return [alias.name for alias in names]
        case ast.ImportFrom(module, names, level) if level <= len(package):
            above = package[: len(package) + 1 - level] if level else ()
            return [".".join([*above, *filter(None, [module]), alias.name]) for alias in names]
        case ast.Call(function, [ast.Constant(str(name)), *_]):
            called = getattr(function, "attr", None) or getattr(function, "id", None)
            return [name] if called in ("import_module", "__import__") else []
    return []
