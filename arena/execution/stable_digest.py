"""A digest of a Python object and its code that is the same in every session."""

import hashlib
import io
from types import CodeType
from typing import Any

import cloudpickle
from numba.core.dispatcher import Dispatcher

_OF_CODE = "name argcount posonlyargcount kwonlyargcount flags code consts names varnames freevars"


def stable_digest(value: object) -> str:
    _StablePickler(pickled := io.BytesIO()).dump(value)
    return hashlib.sha256(pickled.getvalue()).hexdigest()


class _StablePickler(cloudpickle.Pickler):  # type: ignore[misc]
    """Its output is never loaded, so it may replace whatever differs between sessions."""

    def persistent_id(self, value: object) -> Any:
        if type(value) is str:
            # As new bytes, since a pickle shows which equal strings happen to be one object.
            is_random_tag = value in cloudpickle.cloudpickle._DYNAMIC_CLASS_TRACKER_BY_ID
            return b"" if is_random_tag else value.encode(errors="surrogatepass")
        if type(value) is CodeType:  # Without its file, which a notebook names after the kernel.
            return [getattr(value, f"co_{name}") for name in (*_OF_CODE.split(), "exceptiontable")]
        if isinstance(value, set | frozenset) and all(map(_is_plain, value)):
            return [type(value).__name__, *sorted(map(repr, value))]
        if isinstance(value, Dispatcher):  # Without its random id, and what it has compiled.
            return [value.py_func, value.targetoptions]
        return None


def _is_plain(value: object) -> bool:
    if isinstance(value, tuple):
        return all(map(_is_plain, value))
    return isinstance(value, str | bytes | int | float | None)
