"""The roster's streams at sizes that a search can work on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from arena.execution.entry import Entry
from arena.execution.runner import Runner
from arena.problems.base.hunt.space import Design, Space
from arena.referee.offers import make_offer


def small_forms(
    runner: Runner, adversaries: Sequence[Entry], space: Space[Any], seed: int
) -> list[Design]:
    sizes = 2, 4, 8, 16, space.longest * 2 // 3
    entries = {small.key: small for entry in adversaries for small in _scaled(entry, sizes)}
    calls = [(entry, space, seed) for entry in entries.values()]
    return list(dict.fromkeys(form for forms in runner.map(_designs, calls) for form in forms))


def _scaled(entry: Entry, sizes: Sequence[int]) -> Iterator[Entry]:
    """Any whole-number parameter is taken for a size, and one without a value for a large one."""
    for size in sizes:
        smaller = {
            p.name: int(max(min(size, p.most or size), p.least or 0))
            for p in entry.info.parameters
            if p.kind == "int" and p.name in entry.values
            if not isinstance(value := entry.values[p.name], int) or value > size
        }
        yield replace(entry, arguments=entry.arguments | smaller)


def _designs(adversary: Entry, space: Space[Any], seed: int) -> list[Design]:
    """None come from an adversary that fails at this size, or that needs an opponent."""
    # The cap stops an adversary early that is going to write far too much.
    capped = replace(space.rules, max_length=min(space.rules.max_length, 20 * space.longest))
    streams = make_offer(adversary, capped, seed, None).streams
    return [design for stream in streams if (design := space.design_of(stream))]
