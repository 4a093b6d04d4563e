"""The roster's streams at sizes that a search can work on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from arena.core.rules import Rules
from arena.execution.entry import Entry
from arena.execution.runner import Runner
from arena.problems.base.hunt.sketch import Limits, Sketch
from arena.referee.offers import make_offer
from arena.research.hunt.hosting import space_for


def small_forms(
    runner: Runner, adversaries: Sequence[Entry], rules: Rules, limits: Limits, seed: int
) -> list[Sketch]:
    sizes = 2, 4, 8, 16, limits.length * 2 // 3
    entries = {small.key: small for entry in adversaries for small in _scaled(entry, sizes)}
    calls = [(entry, rules, limits, seed) for entry in entries.values()]
    return list(dict.fromkeys(form for forms in runner.map(_sketches, calls) for form in forms))


def _scaled(entry: Entry, sizes: Sequence[int]) -> Iterator[Entry]:
    """Any whole-number parameter is taken for a size."""
    for size in sizes:
        smaller = {
            p.name: max(size, int(p.least or 0))
            for p in entry.info.parameters
            if p.kind == "int"
            and isinstance(value := entry.values.get(p.name), int)
            and value > size
        }
        yield replace(entry, arguments=entry.arguments | smaller)


def _sketches(adversary: Entry, rules: Rules, limits: Limits, seed: int) -> list[Sketch]:
    """None come from an adversary that fails at this size, or that needs an opponent."""
    # The cap stops an adversary early that is going to write far too much.
    capped = replace(rules, max_length=min(rules.max_length, 20 * limits.length))
    space, streams = space_for(rules, limits), make_offer(adversary, capped, seed, None).streams
    sketches = (space.sketch_of(stream) for stream in streams if len(stream) <= limits.length)
    return [sketch for sketch in sketches if sketch]
