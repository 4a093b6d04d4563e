import os

import pytest

from arena.execution import runner


@pytest.mark.parametrize(
    ("limit", "cores"),
    [
        ("200000 100000\n", 2),
        ("250000 100000\n", 3),
        ("10000 100000\n", 1),
        ("9900000 100000\n", 64),
        ("max 100000\n", 64),
        (None, 64),
    ],
)
def test_a_containers_quota_limits_the_cores(limit, cores, tmp_path, monkeypatch):
    if limit:
        (tmp_path / "cpu.max").write_text(limit)
    monkeypatch.setattr(runner, "_QUOTA", tmp_path / "cpu.max")
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(64)), raising=False)
    assert runner.usable_cores() == cores
