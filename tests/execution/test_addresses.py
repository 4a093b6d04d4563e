"""Which Ray a command uses. None is started here."""

import tomllib
from pathlib import Path

import pytest

from arena.core.errors import UsageError
from arena.execution.ray import cluster

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("given", "variable", "used", "notice"),
    [
        (None, "", None, None),
        (None, "local", None, None),
        (None, "127.0.0.1:1", "127.0.0.1:1", "from RAY_ADDRESS"),
        (None, "http://127.0.0.1:1", None, "a job server"),
        ("127.0.0.1:2", "127.0.0.1:1", "127.0.0.1:2", None),
        ("local", "127.0.0.1:1", None, None),
    ],
)
def test_ray_address_is_used_and_named_unless_ray_is_given(
    given, variable, used, notice, monkeypatch
):
    monkeypatch.setenv("RAY_ADDRESS", variable)
    notices = []
    assert cluster.cluster_address(given, notices.append) == used
    assert [notice in one for one in notices] == [True] * bool(notice)


@pytest.mark.parametrize(
    ("address", "advice"),
    [("ray://127.0.0.1:1", r"pip install 'ray\[client\]'"), ("http://127.0.0.1:1", "job server")],
)
def test_an_address_that_cannot_work_is_refused_with_what_to_do(address, advice, monkeypatch):
    monkeypatch.setattr(cluster, "find_spec", lambda _: None)
    with pytest.raises(UsageError, match=advice):
        cluster._connect(None, address)


def test_the_platforms_are_those_that_ray_has_wheels_for():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert project["requires-python"] == ">=3.11,<3.15"
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    assert "Python 3.11 to 3.14 on Linux, or on macOS with Apple silicon" in readme
