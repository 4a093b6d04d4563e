"""A semaphore whose limit may change, as a cluster's size does."""

import threading
from collections.abc import Callable
from concurrent.futures import CancelledError

POLL_SECONDS = 0.1


class Gate:
    def __init__(self, limit: Callable[[], int], stopped: threading.Event) -> None:
        self._limit = limit
        self._stopped = stopped
        self._inside = 0
        self._changed = threading.Condition()

    def enter(self) -> None:
        """Waits for room. Raises CancelledError once it is stopped."""
        while not self._stopped.is_set():
            limit = self._limit()
            with self._changed:
                if self._inside < limit:
                    self._inside += 1
                    return
                self._changed.wait(POLL_SECONDS)
        raise CancelledError

    def leave(self) -> None:
        with self._changed:
            self._inside -= 1
            self._changed.notify()
