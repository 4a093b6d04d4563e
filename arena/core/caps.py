"""The caps on what an adversary writes, checked as it writes so that an endless stream ends."""

from contextvars import ContextVar

from arena.core.errors import IllegalStream
from arena.core.rules import Rules

RULES_IN_FORCE: ContextVar[Rules] = ContextVar("rules")

_COUNTED = {
    "max_length": "The stream's length",
    "max_vertices": "The number of vertices",
    "max_function": "The function's size",
    "max_streams": "The number of streams offered",
}


def cap(rule: str) -> int:
    return int(getattr(RULES_IN_FORCE.get(Rules), rule))


def check_cap(rule: str, count: int) -> None:
    if count > cap(rule):
        raise IllegalStream(f"{_COUNTED[rule]} is past the cap of {cap(rule):,} (rule {rule})")
