"""Choosing the arrivals worth a row of their own."""

from itertools import pairwise

import numpy as np

from arena.core.arrays import Ints
from arena.problems.base.replay import Replay

MOST_ROWS = 40

_LEAD_UP = 4


def folded(replay: Replay) -> list[range]:
    """At most MOST_ROWS stretches that cover the trial. One of a single arrival is shown in full.

    First come the ends and the lead-up to a failure, then the first arrival of each kind, then
    the answer and the optimum, and then the places where the kind changes.
    """
    length, played = replay.length, replay.played
    if length <= MOST_ROWS:
        return [range(position, position + 1) for position in range(length)]
    marks = replay.good[:played], replay.optimal[:played], replay.taken, replay.chosen
    kinds = np.column_stack(marks) @ (1 << np.arange(len(marks)))
    ending = _LEAD_UP if replay.recording.failure else 1
    shown = {0, *range(length - ending, length), *np.unique(kinds, return_index=True)[1].tolist()}
    decisive = np.flatnonzero(replay.chosen | replay.optimal[:played])
    changes = np.flatnonzero(np.diff(kinds)) + 1
    for candidates in decisive, changes:
        samples = (_spaced(candidates, count) for count in range(MOST_ROWS, 0, -1))
        # A sample of many tells little: it is worth only half of the rows.
        most = MOST_ROWS if len(candidates) <= MOST_ROWS // 2 else MOST_ROWS // 2
        shown |= next((x for x in samples if len(_stretches(shown | x, length)) <= most), set())
    return _stretches(shown, length)


def _spaced(positions: Ints, count: int) -> set[int]:
    picks = np.linspace(0, len(positions) - 1, min(count, len(positions)))
    return set(positions[picks.round().astype(int)].tolist())


def _stretches(shown: set[int], length: int) -> list[range]:
    cuts = sorted({0, length, *shown, *(position + 1 for position in shown)})
    return [range(first, stop) for first, stop in pairwise(cuts)]
