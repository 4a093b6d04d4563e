"""A stored cell is trusted for as long as REFEREE_VERSION stays, so no result may change."""

import json

import pytest

from arena.problems.registry import GAMES
from arena.referee.cell import REFEREE_VERSION
from arena.referee.orders import MODELS
from tests.promises.referee_probe import RECORD, results

RECORDED = json.loads(RECORD.read_text(encoding="utf-8"))


def test_the_results_are_recorded_for_this_version():
    assert RECORDED["version"] == REFEREE_VERSION, "python -m tests.promises.referee_probe"


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("game", GAMES)
def test_the_referee_gives_the_recorded_results(game, model, folder):
    recorded = RECORDED[f"{game} {model}"]
    expected = [pytest.approx(x, rel=1e-9) if isinstance(x, float) else x for x in recorded]
    assert results(game, model) == expected, "Raise REFEREE_VERSION"
