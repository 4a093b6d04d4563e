import json
import sys

import pytest
from typer.testing import CliRunner

from arena.cli.main import app
from arena.league.commands import built_in_roster
from arena.league.store import Store
from arena.research.paper import reproduction
from arena.research.paper.bounds import TABLE_1
from arena.research.paper.tree import example_tree
from tests.leagues import play_missing, printed, stored_board


def test_the_tree_is_the_papers():
    nodes = example_tree()
    gains = {"A": 2, "B": 4, "D": 1, "AB": 3, "AC": 2, "AD": 1, "BC": 1}
    assert {node.path: node.gain for node in nodes} == gains
    assert {node.path: node.value for node in nodes if node.is_best} == {"AB": 5, "BC": 5}


@pytest.mark.parametrize("rounds", reproduction.ROUNDS)
def test_the_round_games_value_has_its_closed_form(rounds):
    expected = 1 / 2 + 1 / (2 * rounds if rounds % 2 else 2 * rounds + 2)
    assert reproduction.round_game_value(rounds) == pytest.approx(expected)


def test_the_tables_algorithms_are_in_the_default_roster_whose_cells_it_reuses():
    for row in TABLE_1:
        assert set(row.algorithms) <= {e.label for e in built_in_roster("algorithm", row.game)}


@pytest.fixture
def command(tmp_path_factory, monkeypatch):
    """One row of the table and one adversary, without Ray."""
    grid = [e for e in built_in_roster("adversary", "streaming-submodular") if e.label == "grid"]
    monkeypatch.setattr(reproduction, "built_in_roster", lambda *_: grid)
    monkeypatch.setattr(reproduction, "TABLE_1", [TABLE_1[2]._replace(algorithms=("sieve",))])
    monkeypatch.setattr(reproduction, "ROUNDS", (2, 3))
    monkeypatch.setattr(reproduction, "MOST_K", 2000)
    monkeypatch.setattr(reproduction, "play_missing", play_missing)
    league = tmp_path_factory.getbasetemp() / "reproduced"
    return ["reproduce", "--league", str(league), "--trials", "5", "--seed", "1"]


def test_it_measures_and_draws(command, tmp_path):
    pytest.importorskip("matplotlib")
    board = stored_board(command[2], "streaming-submodular", ["grid"], ["sieve"], trials=5)
    result = json.loads(printed(*command, "--figures", tmp_path, "--format", "json"))
    injected = result["table"][1]
    assert (injected["model"], injected["paper"]) == ("injection", "≥ 0.55")
    assert injected["ratio"] == board.algorithms[0].ratio
    assert [r["ratio"] for r in result["round_game"][:2]] == pytest.approx([2 / 3, 1 / 2])
    assert result["recurrence"][999] == pytest.approx(
        {"k": 1000, "fixed_t": 0.550815, "varying_t": 2 - 2**0.5}, abs=1e-6
    )
    assert len(list(tmp_path.glob("*.png"))) == len(list(tmp_path.glob("*.pdf"))) == 4
    with Store(command[2]) as store:
        assert len(store.runs()) == 1


def test_it_prints_without_matplotlib(command, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    result = CliRunner().invoke(app, [*command, "--figures", str(tmp_path / "figures")])
    assert result.exit_code == 0
    assert "upper bound on the true ratio" in " ".join(result.stdout.split())
    assert "pip install matplotlib" in result.stderr
    assert not (tmp_path / "figures").exists()
