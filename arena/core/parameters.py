"""An entrant's parameters: its annotated class attributes."""

import dataclasses
import inspect
import sys
import types
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, Union, get_args, get_origin


@dataclass(frozen=True)
class Between:
    """The closed range of a numeric parameter: `share: Annotated[float, Between(0, 1)] = 0.5`."""

    least: float
    most: float | None = None


_KINDS = {bool: "bool", int: "int", float: "float", str: "str", Path: "path"}


@dataclass(frozen=True)
class Parameter:
    """All that is needed to read a value, as plain data: the class may live in another process."""

    name: str
    kind: str
    """bool, int, float, str, path, list or any."""
    default: Any = None
    has_default: bool = True
    optional: bool = False
    choices: list[Any] | None = None
    least: float | None = None
    most: float | None = None


def parameters_of(entrant: type) -> list[Parameter]:
    hints: dict[str, Any] = {}
    for base in reversed(entrant.__mro__):
        hints |= {n: _evaluated(hint, base) for n, hint in inspect.get_annotations(base).items()}
    return [
        _describe(entrant, name, hint)
        for name, hint in hints.items()
        if name != "ctx" and not name.startswith("_") and ClassVar not in (hint, get_origin(hint))
    ]


def _evaluated(hint: Any, owner: type) -> Any:
    """Annotations are text under `from __future__ import annotations`."""
    if not isinstance(hint, str):
        return hint
    module = sys.modules.get(owner.__module__)
    try:
        return eval(hint, {"Path": Path, **(vars(module) if module else {})})
    except Exception:
        return Any


def _describe(entrant: type, name: str, hint: Any) -> Parameter:
    options = get_args(hint) if get_origin(hint) in (Union, types.UnionType) else (hint,)
    kinds = [option for option in options if option is not type(None)]
    hint = kinds[0] if len(kinds) == 1 else Any
    bounds = None
    if get_origin(hint) is Annotated:
        hint, *notes = get_args(hint)
        bounds = next((note for note in notes if isinstance(note, Between)), None)
    choices = list(get_args(hint)) if get_origin(hint) is Literal else None
    is_list = (get_origin(hint) or hint) in (list, tuple)
    default = _default(entrant, name)
    return Parameter(
        name=name,
        kind="list" if is_list else _KINDS.get(hint, "any") if isinstance(hint, type) else "any",
        default=None if default is dataclasses.MISSING else plain(default),
        has_default=default is not dataclasses.MISSING,
        optional=len(kinds) < len(options) or default is None,
        choices=plain(choices),
        least=bounds.least if bounds else None,
        most=bounds.most if bounds else None,
    )


def _default(entrant: type, name: str) -> Any:
    default = getattr(entrant, name, dataclasses.MISSING)
    field = getattr(entrant, "__dataclass_fields__", {}).get(name)
    if field and isinstance(default, types.MemberDescriptorType):  # A dataclass with slots.
        return field.default
    return default


def plain(value: Any) -> Any:
    """A value as JSON can hold it, and the same in every process."""
    if value is None or type(value) in (bool, int, float, str):
        return value
    if isinstance(value, list | tuple):
        return [plain(part) for part in value]
    if getattr(value, "shape", None) == ():
        return plain(value.item())
    return str(value) if isinstance(value, Path) else f"<{type(value).__name__}>"
