"""Where release 0.1 kept what its adversaries imported, for entries that began as their copies."""

import sys
from importlib import import_module
from types import ModuleType
from typing import Annotated

from arena.core.parameters import Between

_MATCHING, _SUBMODULAR = "problems.matching", "problems.submodular"
_MOVED = {
    **{name: [f"core.{name}"] for name in ("arrays", "brief", "errors", "parameters", "rules")},
    "caps": ["core.rules"],
    "entrants": ["core.entrants", f"{_MATCHING}.entrants", f"{_SUBMODULAR}.entrants"],
    "streams": ["core.streams", f"{_MATCHING}.stream", f"{_SUBMODULAR}.stream"],
    "functions": [f"{_SUBMODULAR}.functions.definitions"],
    "function_data": [f"{_SUBMODULAR}.functions.data"],
    "best_subset": [f"{_SUBMODULAR}.optimum.best_subset"],
    "max_matching": [f"{_MATCHING}.optimum"],
}

__path__: list[str] = []
for _name, _homes in _MOVED.items():
    _module = globals()[_name] = ModuleType(f"{__name__}.{_name}")
    for _home in map(import_module, (f"arena.{home}" for home in _homes)):
        vars(_module).update({n: v for n, v in vars(_home).items() if not n.startswith("_")})
    sys.modules[_module.__name__] = _module
globals()["max_matching"].maximum_matching = globals()["max_matching"].matching_indices
vars(globals()["parameters"]).update(
    Count=Annotated[int, Between(1)],
    Amount=Annotated[int, Between(0)],
    Share=Annotated[float, Between(0, 1)],
    Accuracy=Annotated[float, Between(0.001, 1)],
)
