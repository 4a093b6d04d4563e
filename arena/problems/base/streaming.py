"""The memory rule of the two streaming games."""

import numpy as np

from arena.core.arrays import Array, Ints
from arena.core.compiled import step
from arena.core.errors import Foul
from arena.core.frozen import Frozen
from arena.core.memory import DROPPED, KEPT
from arena.problems.base.game import Announced, Batch, Judge


class StreamingJudge(Judge):
    """Counts what is held after every arrival."""

    noun: str

    def __init__(self, stream: Frozen, announced: Announced) -> None:
        super().__init__(stream, announced)
        self._held = 0
        self._kept: list[Array] = []
        self.peak_memory = 0

    def check(self, batch: Batch, moves: Array) -> None:
        limit = self.announced.memory
        self._kept.append(moves[:, KEPT].astype(np.bool_))
        self._held, peak, over = _count(moves, self._held, min(limit, 2**62))
        self.peak_memory = max(peak, self.peak_memory or 0)
        if over >= 0:
            rule = f"held {self._held} {self.noun}s, more than the memory limit of {limit}"
            raise Foul(rule, batch.first + over)

    def check_held(self, answer: Ints) -> None:
        """By the moves alone, whatever the algorithm's side says that it holds."""
        if len(answer) > self._held or not np.concatenate(self._kept)[answer].all():
            raise Foul(f"gave {self.noun}s that it never kept, or had dropped", None)


@step
def _count(moves: Ints, held: int, limit: int) -> tuple[int, int, int]:
    """What is held in the end, the peak, and the first arrival over the limit or else -1."""
    peak = held
    for i in range(len(moves)):
        held += moves[i, KEPT] - moves[i, DROPPED]
        peak = max(peak, held)
        if held > limit:
            return held, peak, i
    return held, peak, -1
