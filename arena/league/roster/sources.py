"""Submitted code as data: a file's source, a pickled class, or an installed package's name."""

import hashlib
import sys
from collections.abc import Iterator
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

from arena.core.errors import InputError, UsageError
from arena.execution.entry import FILE, INSTALLED, OBJECT, InputFile, Source, digest_of
from arena.execution.host.loading import class_of, source_text
from arena.execution.ownership import is_entrants
from arena.execution.stable_digest import stable_digest
from arena.league.roster.imports import LARGEST_SOURCE, helpers_of

ENTRY_POINT_GROUP = "arena.entrants"
LARGEST_INPUT = 2**30


def read_file(path: str | Path, largest: int = LARGEST_INPUT) -> InputFile:
    try:
        file = Path(path).expanduser()
        if file.stat().st_size > largest or not file.is_file():
            fault = (
                f"is larger than {largest // 2**20:,} MiB" if file.is_file() else "is not a file"
            )
            raise InputError(f"{path} {fault}")
        content = file.read_bytes()
    except (OSError, RuntimeError) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', error)}") from None
    return InputFile(file.name, hashlib.sha256(content).hexdigest(), content, str(file.absolute()))


def file_source(path: str | Path) -> Source:
    file = read_file(path, LARGEST_SOURCE)
    try:
        helpers = helpers_of(Path(file.path), source_text(file.content))
    except OSError as error:
        raise InputError(
            f"Cannot read {error.filename}, which {path} imports: {error.strerror}"
        ) from None
    digest = digest_of(file.digest, helpers) if helpers else file.digest
    return Source(FILE, file.name, digest, file.content, path=file.path, helpers=helpers)


def object_source(entrant: object) -> Source:
    """A class or an object, with all of the user's own code that it refers to."""
    import cloudpickle

    name = class_of(entrant).__name__
    registered = cloudpickle.list_registry_pickle_by_value()
    modules = [module for module in _users_modules() if module.__name__ not in registered]
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        payload, digest = cloudpickle.dumps(entrant), stable_digest(entrant)
    except Exception as error:
        raise UsageError(
            f"{name} cannot be sent to another process: {error}. "
            "Make such things in start() or streams()"
        ) from None
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)
    return Source(OBJECT, name, digest, payload, _search_path())


def installed_sources() -> dict[str, Source]:
    """By the entry point's name. Nothing is imported."""
    points = sorted(metadata.entry_points(group=ENTRY_POINT_GROUP), key=lambda point: point.name)
    return {
        point.name: Source(
            INSTALLED,
            f"{point.module}:{point.attr or ''}",
            _package_digest(point.module.partition(".")[0]),
            search_path=_search_path(),
        )
        for point in points
    }


def _package_digest(package: str) -> str:
    digest, spec = hashlib.sha256(), find_spec(package)
    if spec and spec.submodule_search_locations:
        files = [f for top in spec.submodule_search_locations for f in Path(top).rglob("*.py")]
    else:
        files = [Path(spec.origin)] if spec and spec.has_location and spec.origin else []
    for file in sorted(files):
        digest.update(file.read_bytes())
    return digest.hexdigest()


def _search_path() -> tuple[str, ...]:
    return tuple(str(Path(folder).absolute()) for folder in sys.path)


def _users_modules() -> Iterator[ModuleType]:
    modules = [m for n, m in list(sys.modules.items()) if type(m) is ModuleType and m.__name__ == n]
    files = {module: str(vars(module).get("__file__")) for module in modules}
    # A package with compiled parts can only be imported, wherever it is.
    compiled = {m.__name__.partition(".")[0] for m in modules if files[m].endswith((".so", ".pyd"))}
    for module, file in files.items():
        is_movable = module.__name__.partition(".")[0] not in compiled | {"__main__"}
        if file.endswith(".py") and is_movable and is_entrants(file):
            yield module
