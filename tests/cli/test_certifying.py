import csv
import json

import pytest
from typer.testing import CliRunner

from arena.cli.main import app
from arena.core.errors import InputError, UsageError

LADDER = """
from arena import EdgeStream, MatchingAdversary

class Ladder(MatchingAdversary):
    def streams(self, brief):
        for top in reversed(range(10)):
            stream = EdgeStream(vertices=50, horizon=99)
            for level in range(top + 1):
                rungs = {(("left", top, i), ("right", level - i)) for i in range(level + 1)}
                (stream.good if level == top else stream.inject)(rungs, shuffle=True)
            yield stream
"""


@pytest.fixture
def certify(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runner = CliRunner()
    return lambda *words: runner.invoke(app, ["certify", *words], catch_exceptions=False).stdout


def test_a_users_own_round_game_gets_its_value_and_nothing_is_stored(certify, tmp_path):
    (tmp_path / "ladder.py").write_text(LADDER)
    found = json.loads(certify("ladder.py", "--format", "json"))
    assert found["ceiling"] == 6 / 11
    assert (found["ceiling_fraction"], found["trivial"]) == ("6/11", False)
    assert sum(share["weight"] for share in found["mix"]) == pytest.approx(1)
    assert not (tmp_path / "leaderboards").exists()


def test_the_ceiling_is_rounded_up_and_comes_with_its_mix(certify):
    assert "Ceiling 0.571429 (4/7)" in certify("gamlath:rounds=6")
    rows = csv.DictReader(certify("gamlath:rounds=2", "--format", "csv").splitlines())
    assert [(row["stream"], row["weight_fraction"]) for row in rows] == [("0", "1/3"), ("1", "2/3")]


def test_it_says_when_nothing_follows(certify):
    assert "Nothing below the trivial ceiling of 1.0" in certify("middle-first:paths=3")
    tailored = json.loads(certify("sparring", "--format", "json"))
    assert tailored["ceiling"] is None
    assert "for each opponent" in tailored["message"]


@pytest.mark.parametrize("words", [["twins"], ["gamlath", "--game", "streaming-matching"]])
def test_other_games_are_refused(certify, words):
    with pytest.raises(UsageError, match="online-matching and fractional-matching"):
        certify(*words)


def test_an_adversary_that_fails_is_a_bad_input(certify, tmp_path):
    (tmp_path / "ladder.py").write_text(LADDER.replace("horizon=99", "horizon=1"))
    with pytest.raises(InputError, match="horizon=1"):
        certify("ladder.py")
