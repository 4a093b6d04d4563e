"""`python -m benchmarks.attacks [HALF...]`: how near the roster and the hunt come to known flaws.

The halves are `tuning`, on which the attacks were developed, and `held_out`. Whoever tunes an
attack should not read that half.
"""

import sys
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

import arena
from arena.core.entrants import Algorithm
from arena.execution.ray.cluster import ray_runner
from arena.problems.registry import games_of

TARGETS = Path(__file__).with_name("targets")
SEED, SECONDS, TRIALS = 1, 30, 8


def row(path: Path, league: str) -> list[str]:
    module = import_module(f"benchmarks.targets.{path.parent.name}.{path.stem}")
    [algorithm] = (
        value
        for value in vars(module).values()
        if isinstance(value, type) and issubclass(value, Algorithm)
        if value.__module__ == module.__name__
    )
    spec = f"{path}::{algorithm.__name__}"
    setting = {"seed": SEED, "trials": TRIALS, "league": league}
    roster = arena.tournament(games_of(algorithm)[0], algorithms=spec, **setting).algorithms.iloc[0]
    find = arena.hunt(spec, Path(league, path.name), seconds=SECONDS, from_scratch=True, **setting)
    true = "unknown" if module.TRUE_RATIO is None else f"{module.TRUE_RATIO:.3f}"
    hunted = f"{find.ratio:.3f}" + f" ({find.status})" * (find.status != "ok")
    return [f"`{path.stem}`", true, f"{roster.ratio:.3f}", f"`{roster.adversary}`", hunted]


if __name__ == "__main__":
    print("| Half | Algorithm | True ratio | Roster | Held by | Hunt |\n|---|---|---|---|---|---|")
    with TemporaryDirectory() as league, ray_runner():
        for half in sys.argv[1:] or ["tuning", "held_out"]:
            for path in sorted((TARGETS / half).glob("[!_]*.py")):
                print("|", " | ".join([half, *row(path, league)]), "|", flush=True)
