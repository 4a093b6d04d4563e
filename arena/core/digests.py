"""Digests of our own source, so that nothing cached outlives the code that made it."""

import ast
import hashlib
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

_ROOT = Path(__file__).parents[2]
_IMPORT = re.compile(r"^\s*from (arena[\w.]*) import (\w+)?", re.MULTILINE)


def source_digest(module: str, counts: Callable[[str], bool]) -> str:
    """A digest of `module` and of what it imports from us, directly or not.

    An imported module is included only if `counts(name)`.
    """
    digest = hashlib.sha256()
    for name in sorted(_reachable(module)):
        if name == module or counts(name):
            digest.update(_source(name).encode())
    return digest.hexdigest()


@cache
def _source(module: str) -> str:
    path = _ROOT.joinpath(*module.split(".")).with_suffix(".py")
    return path.read_text(encoding="utf-8") if path.is_file() else ""


@cache
def _reachable(module: str) -> frozenset[str]:
    found, waiting = set(), [module]
    while waiting:
        name = waiting.pop()
        if name not in found:
            found.add(name)
            waiting += _imports(name)
    return frozenset(found)


@cache
def _imports(module: str) -> list[str]:
    pairs = _IMPORT.findall(_source(module))
    return [parent if _source(parent) else f"{parent}.{child}" for parent, child in pairs]


@cache
def package_digest() -> str:
    """Of all the code that a worker runs."""
    folders = "core", "problems", "readers", "adversaries", "algorithms", "execution", "referee"
    files = sorted(file for folder in folders for file in (_ROOT / "arena" / folder).rglob("*.py"))
    return hashlib.sha256(
        "".join(f.read_text(encoding="utf-8") for f in files).encode()
    ).hexdigest()


def logic_digest(module: str) -> str:
    """Of a built-in and those that it imports. Comments, text and layout do not count."""
    names = sorted(name for name in _reachable(module) if name.startswith("arena.algorithms."))
    steps = [_logic(ast.parse(_source(name))) for name in names]
    return hashlib.sha256(repr(steps).encode()).hexdigest()[:8]


def _logic(node: Any) -> Any:
    """As `ast.dump`, but without strings, and the same in every version of Python."""
    if isinstance(node, list):
        return [step for step in map(_logic, node) if step is not None]
    if not isinstance(node, ast.AST):
        return node
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return None
    if isinstance(node, ast.JoinedStr | ast.Constant):
        value = getattr(node, "value", "")
        return "text" if isinstance(value, str) else repr(value)
    fields = {name: _logic(value) for name, value in ast.iter_fields(node) if value}
    return type(node).__name__, fields
