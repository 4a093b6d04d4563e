"""An entrant's deadline and whereabouts, in memory that a supervising process can read.

The clock counts the processor time of the entrant's process, and the time for which its supervisor
saw it asleep. So a busy or paused machine costs an entrant nothing.
"""

from collections.abc import Callable
from mmap import mmap
from time import process_time

CLOCK_BYTES = 512
IMPORTING, RUNNING, STARTING, MOVING, FINISHING, RESTING = range(6)

_DEADLINE, _STAGE, _POSITION, _TRIAL, _SLEPT = range(5)
_REFEREE_SECONDS = 3600.0


class OutOfTime(Exception):
    pass


class Clock:
    def __init__(
        self, shared: mmap | None = None, used: Callable[[], float] = process_time
    ) -> None:
        """`used` gives the processor time of the entrant's process."""
        page = memoryview(shared or bytearray(CLOCK_BYTES))
        self._slots, self._note = page[:40].cast("d"), page[40:]
        self._used = used

    def run(self, seconds: float, stage: int = RUNNING, position: int = 0) -> None:
        slots = self._slots
        slots[_DEADLINE] = self._used() + slots[_SLEPT] + seconds
        slots[_STAGE], slots[_POSITION] = stage, position

    def stop(self) -> float:
        """Hands over to the referee, and returns the seconds that the entrant has left."""
        slots, now = self._slots, self._used() + self._slots[_SLEPT]
        if (left := slots[_DEADLINE] - now) < 0:
            raise OutOfTime
        slots[_DEADLINE], slots[_STAGE] = now + _REFEREE_SECONDS, RESTING
        return left

    def rest(self) -> None:
        self.run(_REFEREE_SECONDS, RESTING)

    def refund(self, seconds: float) -> None:
        self._slots[_DEADLINE] += seconds

    def add_sleep(self, seconds: float) -> None:
        """Only the supervisor calls it."""
        self._slots[_SLEPT] += seconds

    def left(self) -> float:
        return self._slots[_DEADLINE] - self._used() - self._slots[_SLEPT]

    @property
    def trial(self) -> int:
        """The index, within the job, of the trial being played."""
        return int(self._slots[_TRIAL])

    @trial.setter
    def trial(self, index: int) -> None:
        self._slots[_TRIAL] = index

    def leave_note(self, note: str) -> None:
        """Its length is written last, so that a reader never sees half of it."""
        text = note.encode(errors="replace")[:255]
        self._note[1 : 1 + len(text)] = text
        self._note[0] = len(text)

    def take_note(self) -> str:
        if not (length := self._note[0]):
            return ""
        note, self._note[0] = bytes(self._note[1 : 1 + length]), 0
        return note.decode(errors="replace")

    def overrun(self) -> str:
        """The message for a missed deadline."""
        where = {
            IMPORTING: " while its file was imported",
            STARTING: " in start()",
            MOVING: f" at or after position {int(self._slots[_POSITION])}",
            FINISHING: " in finish()",
        }
        return f"ran past the time limit (rule seconds){where.get(int(self._slots[_STAGE]), '')}"
