import os
from contextlib import nullcontext
from pathlib import Path
from random import Random
from subprocess import CompletedProcess
from types import SimpleNamespace

import pytest
from hypothesis import HealthCheck, settings

from arena.cli.main import main
from arena.execution.ray.head_start import HeadStartRunner
from arena.execution.runner import InlineRunner
from arena.league.roster.built_ins import default_forms
from arena.league.roster.roster import Roster

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
os.environ.pop("RAY_ADDRESS", None)  # Tests must never reach the cluster of whoever runs them.
STARTS_RAY = {"test_cluster", "test_isolation", "test_notebook", "test_hunting"}


def pytest_collection_modifyitems(items):
    """The files that start Ray go first, so that no core idles while they finish."""
    items.sort(key=lambda item: item.path.stem not in STARTS_RAY)


@pytest.fixture(autouse=True)
def _repeatable_seeds(request, monkeypatch):
    """Each new league still gets a seed of its own, but the same one in every run of a test."""
    coins = Random(request.node.nodeid)
    monkeypatch.setattr("arena.referee.seeds.secrets", SimpleNamespace(randbits=coins.getrandbits))


@pytest.fixture(scope="session")
def public_data():
    """Public data files, which are not ours to ship."""
    folder = Path(__file__).parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the public data files are not beside this checkout")
    return folder


@pytest.fixture
def without_ray(monkeypatch):
    """Tournaments are supervised from this process, which spares each test Ray's start."""

    monkeypatch.setattr(HeadStartRunner, "start_ray_if_due", lambda _: True)
    monkeypatch.setattr(
        "arena.research.hunt.run.ray_runner", lambda *_: nullcontext(InlineRunner())
    )
    monkeypatch.setattr("arena.research.hunt.run.DEFAULT_SECONDS", 0.2)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def cli(folder, without_ray, capsys, monkeypatch):
    """Runs an `arena` command in this process, in an empty folder."""

    def run(*arguments):
        monkeypatch.setattr("sys.argv", ["arena", *map(str, arguments)])
        capsys.readouterr()
        with pytest.raises(SystemExit) as stop:
            main()
        return CompletedProcess(arguments, stop.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture
def quick_roster(monkeypatch):
    """The league's adversaries, less the slow built-ins. Old boards still find them all."""
    quick, members = {"middle-first", "squatters"}, Roster.members

    def is_quick(entry):
        return not entry.trusted or entry.info.side == "algorithm" or entry.label in quick

    monkeypatch.setattr(Roster, "members", lambda *args: list(filter(is_quick, members(*args))))
    whole = type("WholeRoster", (Roster,), {"members": members})
    monkeypatch.setattr("arena.league.standings.release_0_1.Roster", whole)


@pytest.fixture
def tiny_roster(monkeypatch):
    """One harmless adversary and greedy, as the league's own roster."""
    forms = {entry.label: entry for entry, _ in default_forms()}
    roster = [(forms["triangular"], {"size": 1}), (forms["greedy"], {})]
    monkeypatch.setattr("arena.league.roster.roster.default_forms", lambda: roster)
