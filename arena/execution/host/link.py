"""The messages between a supervisor and a host."""

import pickle
from multiprocessing.connection import Connection
from typing import Any

from arena.core.clock import Clock

DONE, ASK, FAILED, REFUSED = range(4)


def send(connection: Connection, message: object) -> None:
    # Protocol 5 would keep arrays from Ray's store read-only, and numba would compile them anew.
    connection.send_bytes(pickle.dumps(message, protocol=4))


class Link:
    """The host's end. It is the first argument of every function that is called in a host."""

    def __init__(self, connection: Connection, clock: Clock) -> None:
        self.clock = clock
        self._connection = connection

    def ask(self, *question: object) -> Any:
        send(self._connection, (ASK, question))
        return self._connection.recv()
