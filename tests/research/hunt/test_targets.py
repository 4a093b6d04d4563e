"""Each target's witness holds it to its stated ratio.

Half of the targets are held out, so ids and failures give no name, figure or traceback. An id
counts the files of its folder in sorted order.
"""

from importlib import import_module
from pathlib import Path

import pytest

from arena.core.entrants import Adversary, Algorithm
from arena.problems.registry import games_of
from tests.support import Table, streams_of

TARGETS = Path(__file__).parents[3] / "benchmarks" / "targets"
FILES = {half: sorted((TARGETS / half).glob("[!_]*.py")) for half in ("tuning", "held_out")}
TRIALS = 3
TOLERANCE = 0.01
LONGEST = 50_000


def defined_in(module, base):
    classes = (value for value in vars(module).values() if isinstance(value, type))
    return [c for c in classes if issubclass(c, base) and c.__module__ == module.__name__]


def fault_of(path):
    module = import_module(f"benchmarks.targets.{path.parent.name}.{path.stem}")
    algorithms, adversaries = defined_in(module, Algorithm), defined_in(module, Adversary)
    if len(algorithms) != 1:
        return "it does not define exactly one algorithm"
    if [c.__name__ for c in adversaries] != ([] if module.TRUE_RATIO is None else ["Witness"]):
        return "it needs a witness if it states a ratio, and no other adversary"
    if module.TRUE_RATIO is None:
        return None
    [algorithm] = algorithms
    [stream] = streams_of(module.Witness(), games_of(algorithm)[0])
    table = Table(stream, algorithm)
    if len(table.stream) > LONGEST:
        return "its witness is too long"
    if not -1e-9 <= table.mean(TRIALS) - module.TRUE_RATIO <= TOLERANCE:
        return "its witness does not give the stated ratio"
    return None


@pytest.mark.parametrize("half", FILES)
def test_each_half_has_six_targets(half):
    count = len(FILES[half])
    assert count == 6


@pytest.mark.parametrize(
    ("half", "number"), [(half, n) for half, paths in FILES.items() for n in range(len(paths))]
)
def test_a_target_is_as_stated(half, number):
    try:
        fault = fault_of(FILES[half][number])
    except Exception as error:
        fault = f"it raised {type(error).__name__}"
    if fault:
        pytest.fail(fault, pytrace=False)
