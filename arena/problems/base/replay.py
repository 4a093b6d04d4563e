"""What the games' replays share. A position is always a position in the order of arrival."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import NamedTuple

import numpy as np

from arena.core.arrays import Array, Flags, Floats, Ints
from arena.core.frozen import Frozen
from arena.core.memory import DROPPED, KEPT
from arena.core.rules import Rules, memory_limit


class Arrival(NamedTuple):
    position: int
    time: float | None
    element: str
    good: bool
    optimal: bool
    decision: str
    value: float | None
    memory: int | None
    note: str


class Recording(NamedTuple):
    """One trial's moves. If the algorithm failed, only the legal ones from before that."""

    rules: Rules
    stream: Frozen
    """With the adversary's own names."""
    written: Ints
    times: Floats | None
    moves: Array
    answer: Ints | None
    failure: str | None
    """The status, if the algorithm failed."""
    failed_at: int | None


class Replay(ABC):
    noun: str
    taking: str
    """The past participle of what the algorithm does with an arrival that it wants."""

    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self.stream = recording.stream
        self.written = recording.written
        self.moves = recording.moves
        self.good: Flags = self.stream.good[self.written]
        self.played = len(self.moves)
        self.length = self.played + (recording.failed_at == self.played)
        """The arrivals with a legal move, and the one at which the algorithm failed."""

    @cached_property
    def optimal(self) -> Flags:
        """One optimum of the good elements. There may be others."""
        flags = np.zeros(len(self.stream), np.bool_)
        flags[self.optimum_as_written()] = True
        return flags[self.written]

    @cached_property
    def taken(self) -> Flags:
        return self.moves > 0

    @cached_property
    def chosen(self) -> Flags:
        """The arrivals that count towards the value."""
        return self.taken

    def arrival(self, position: int) -> Arrival:
        times, failure = self.recording.times, self.recording.failure
        time = None if times is None else float(times[position])
        kind = bool(self.good[position]), bool(self.optimal[position])
        what = position, time, self.name(position), *kind
        if failure and position == self.played:
            return Arrival(*what, failure, None, None, self.as_seen(position))
        state = self.value(position), self.memory(position)
        return Arrival(*what, self.decision(position), *state, self.note(position))

    def value(self, position: int) -> float | None:
        return float(self.values[position])

    def memory(self, position: int) -> int | None:
        return None

    def decision(self, position: int) -> str:
        return "accept" if self.taken[position] else "reject"

    def kind_and_name(self, position: int) -> str:
        return f"{'good' if self.good[position] else 'noise'} {self.name(position)}"

    @cached_property
    def values(self) -> Floats:
        """After each arrival."""
        return self.running_values()

    @abstractmethod
    def running_values(self) -> Floats: ...

    @abstractmethod
    def optimum_as_written(self) -> Ints: ...

    @abstractmethod
    def name(self, position: int) -> str: ...

    @abstractmethod
    def as_seen(self, position: int) -> str:
        """How the algorithm knew the arrival, which is how a failure's message names it."""

    @abstractmethod
    def note(self, position: int) -> str: ...

    @abstractmethod
    def fates(self) -> dict[str, float]:
        """What became of the optimum in a finished trial. The amounts add up to its size."""

    def answer(self) -> dict[str, float]:
        """How much of a finished trial's answer is good, and how much noise."""
        return {
            "good": int((self.chosen & self.good).sum()),
            "noise": int((self.chosen & ~self.good).sum()),
        }


class StreamingReplay(Replay):
    """A streaming game. The referee records how many elements were dropped, but not which.

    The value so far is that of the part of the final answer that has arrived.
    """

    taking = "kept"

    @cached_property
    def taken(self) -> Flags:
        return self._counts[:, KEPT] > 0

    @cached_property
    def chosen(self) -> Flags:
        flags, answer = np.zeros(self.played, np.bool_), self.recording.answer
        if answer is not None and not self.recording.failure:
            flags[answer] = True
        return flags

    def value(self, position: int) -> float | None:
        return None if self.recording.failure else super().value(position)

    def memory(self, position: int) -> int:
        return int(self._held[position])

    def decision(self, position: int) -> str:
        dropped = self._counts[position, DROPPED]
        return ("keep" if self.taken[position] else "skip") + f", drop {dropped}" * bool(dropped)

    def note(self, position: int) -> str:
        if self.chosen[position]:
            return "in the answer"
        if not self.optimal[position] or self.recording.failure:
            return ""
        if not self.taken[position] and self._was_full[position]:
            return "memory was full"
        return self.why_unused(position)

    @abstractmethod
    def why_unused(self, position: int) -> str: ...

    def fates(self) -> dict[str, float]:
        skipped = ~self.taken
        fates = {
            "in the answer": self.chosen,
            "kept, but then dropped or left out of the answer": self.taken & ~self.chosen,
            "not kept, with memory full": skipped & self._was_full,
            "not kept, although memory had room": skipped & ~self._was_full,
        }
        return {fate: int((flags & self.optimal).sum()) for fate, flags in fates.items()}

    @cached_property
    def _counts(self) -> Ints:
        return self.moves.reshape(-1, 2).astype(np.int64)

    @cached_property
    def _held(self) -> Ints:
        return np.cumsum(self._counts[:, KEPT] - self._counts[:, DROPPED])

    @cached_property
    def _was_full(self) -> Flags:
        """As each element arrived."""
        limit = memory_limit(self.recording.rules, self.stream.vertices)
        return np.append(0, self._held[:-1]) >= limit
