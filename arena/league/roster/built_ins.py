"""The built-in entrants. A file in `adversaries/` or `algorithms/` needs no registration."""

import pkgutil
from functools import cache
from importlib import import_module
from typing import Any

from arena import adversaries, algorithms
from arena.core.digests import source_digest
from arena.execution.entry import BUILT_IN, Entry, Source, class_info
from arena.execution.host.loading import entrants_in, lacks_move

_ENTRANTS_OWN = ("arena.adversaries", "arena.algorithms", "arena.readers")


@cache
def built_ins() -> dict[type, Entry]:
    found = {}
    for package in (adversaries, algorithms):
        for module in pkgutil.iter_modules(package.__path__, f"{package.__name__}."):
            for name, entrant in entrants_in(import_module(module.name)).items():
                if not name.startswith("_") and not lacks_move(entrant):
                    # The rest of what it imports is the referee's, which has a version.
                    digest = source_digest(module.name, lambda m, _: m.startswith(_ENTRANTS_OWN))
                    found[entrant] = Entry(
                        class_info(entrant), Source(BUILT_IN, module.name, digest)
                    )
    return found


def default_forms() -> list[tuple[Entry, dict[str, Any]]]:
    """The built-ins that need no input file, each with the parameters of its every form."""
    return [
        (entry, form)
        for entrant, entry in built_ins().items()
        if all(parameter.has_default for parameter in entry.info.parameters)
        for form in entrant._forms  # type: ignore[attr-defined]
    ]
