"""Fixed entrants for every game, whose cells change only if the referee does.

After raising REFEREE_VERSION, record them with: python -m tests.promises.referee_probe
"""

import json
import sys
from dataclasses import astuple
from pathlib import Path

import arena
from arena.referee.cell import REFEREE_VERSION
from tests.promises.fixtures import probes
from tests.support import scored, streams_of

RECORD = Path(__file__).with_name("fixtures") / "referee.json"
_FIELDS = "status", "ratio", "low", "high", "exact", "trials", "opt", "peak_memory", "queries"


def results(game, model):
    """Under injections it is played from end to end. The other models are spared the processes."""
    names = (
        "Edges" if game.endswith("matching") else "Sets",
        game.title().replace("-", "") + "Probe",
    )
    rules = {"k": 2, "memory": 5, "delay": 2}
    adversary, algorithm = (getattr(probes, name) for name in names)
    streams = streams_of(adversary(), game, **rules)
    _, score = scored(streams, algorithm, game=game, model=model, **rules)
    found = [score.worst, score.low, *(x for e in score.estimates for x in astuple(e)[:-1])]
    if model == "injection":
        sides = (f"{probes.__file__}::{name}" for name in names)
        cell = arena.play(*sides, game=game, rules=rules, seed=1, trials=20)
        found += [getattr(cell, name) for name in _FIELDS]
    return found


if __name__ == "__main__":
    from arena.problems.registry import GAMES
    from arena.referee.orders import MODELS

    old = json.loads(RECORD.read_text(encoding="utf-8"))
    new = {f"{game} {model}": results(game, model) for game in GAMES for model in MODELS}
    if old.pop("version") == REFEREE_VERSION and any(new.get(key) != old[key] for key in old):
        sys.exit("A result has changed. Raise REFEREE_VERSION first.")
    lines = (f'"{key}": {json.dumps(value)}' for key, value in new.items())
    RECORD.write_text(f'{{"version": {REFEREE_VERSION},\n' + ",\n".join(lines) + "}\n")
