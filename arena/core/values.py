"""Parameters' values as users type them, and back."""

import math
import os
import re
from numbers import Integral, Real
from typing import Any

from arena.core.errors import UsageError
from arena.core.parameters import Parameter, plain

_WORDS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_EXPECTED = {
    "bool": "true or false",
    "int": "a whole number",
    "float": "a number",
    "str": "text",
    "path": "a path",
    "list": "a list, such as [7,8]",
}


def split_at_commas(text: str) -> list[str]:
    """Commas in quotes or brackets do not count. A quote opens only at the start of a value."""
    parts, start, depth, quote = [], 0, 0, ""
    for i, char in enumerate(text):
        opens_value = text[start:i].rstrip()[-1:] in ("", "=", "[", ",")
        if quote:
            quote = "" if char == quote else quote
        elif char in "\"'" and opens_value:
            quote = char
        elif char == "[" and opens_value:
            depth += 1
        elif char == "]" and depth:
            depth -= 1
        elif char == "," and not depth:
            parts.append(text[start:i])
            start = i + 1
    if quote or depth:
        raise UsageError(f"A {'quote' if quote else 'bracket'} is left open in: {text}")
    return [part.strip() for part in (*parts, text[start:])]


def read_value(parameter: Parameter, given: Any, owner: str) -> Any:
    """`given` is text as typed, or a Python value."""
    value = given
    if isinstance(given, str):
        is_text = parameter.kind in ("str", "path") and not _is_quoted(given)
        value = given if is_text else _literal(given)
        if parameter.optional and given.lower() == "none":
            value = None
    if value is None and parameter.optional:
        return None
    try:
        value = _as_kind(parameter.kind, value)
    except TypeError:
        fault = f"takes {_EXPECTED[parameter.kind]}"
    else:
        fault = _fault(parameter, value)
    if fault:
        raise UsageError(f"{owner} {parameter.name} {fault}, not {given!r}")
    return value


def write_value(value: Any, in_list: bool = False) -> str:
    """Text that `read_value` reads back."""
    if isinstance(value, list):
        return f"[{','.join(write_value(part, in_list=True) for part in value)}]"
    if isinstance(value, str):
        is_special = re.search(r"""(^|=|\[)\s*["']|(^|=)\s*\[|,|^\s|\s$|^$""", value)
        if is_special or (in_list and set(value) & set("[]")) or _literal(value) != value:
            return f"'{value}'" if '"' in value else f'"{value}"'
        return value
    return str(value).lower().removesuffix(".0")


def _is_quoted(text: str) -> bool:
    return len(text) > 1 and text[0] == text[-1] and text[0] in "\"'"


def _literal(text: str) -> Any:
    if _is_quoted(text):
        return text[1:-1]
    if text.startswith("[") and text.endswith("]"):
        return [_literal(part) for part in split_at_commas(text[1:-1]) if part]
    for number in (int, float):
        try:
            return number(text)
        except ValueError:
            pass
    return {"true": True, "false": False, "none": None}.get(text.lower(), text)


def _as_kind(kind: str, value: Any) -> Any:
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    is_finite = is_number and abs(value) < 1e300 and not math.isnan(value)
    match kind:
        case "any":
            return plain(value)
        case "bool" if isinstance(value, str) and value.lower() in _WORDS:
            return _WORDS[value.lower()]
        case "bool" if isinstance(value, Integral) and value in (0, 1):
            return bool(value)
        case "int" if is_finite and value == int(value):
            return int(value)
        case "float" if is_finite:
            return float(value)
        case "str" | "path" if isinstance(value, str | os.PathLike):
            return os.fspath(value)
        case "list" if isinstance(value, list | tuple):
            return plain(value)
    raise TypeError


def _fault(parameter: Parameter, value: Any) -> str:
    if parameter.choices is not None and value not in parameter.choices:
        return f"is one of {', '.join(map(str, parameter.choices))}"
    if parameter.least is not None and value < parameter.least:
        return f"is at least {parameter.least:,}"
    if parameter.most is not None and value > parameter.most:
        return f"is at most {parameter.most:,}"
    return ""
