"""The parts that the games' feeders share."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

import numpy as np

from arena.core.arrays import Array, Flags, Ints
from arena.core.canonical import in_canonical_order
from arena.core.context import Context
from arena.core.entrants import Algorithm, Batched
from arena.core.errors import Foul
from arena.core.ledger import NOW, OVERFLOWED, STRAY, extended, new_ledger
from arena.core.memory import Memory, key_of
from arena.problems.base.game import Announced, Batch, Feeder, Report


class LocalFeeder(Feeder):
    """Runs the algorithm in this process."""

    def __init__(self, algorithm: Algorithm, announced: Announced) -> None:
        self.algorithm: Any = algorithm
        self.ctx = Context(announced.seed, announced.horizon, announced.opt)
        object.__setattr__(algorithm, "ctx", self.ctx)  # It may be a frozen dataclass.

    def start(self) -> None:
        self.algorithm.start()

    def finish(self) -> Report:
        return Report(drew_coins=self.ctx._drew_coins())

    def one_by_one(
        self, batch: Batch, move: Callable[..., Any], firsts: Iterable[Any], seconds: Any = None
    ) -> list[Any]:
        """What `move` returns for each arrival, called with its one or two arguments."""
        if batch.times is not None:
            firsts = self._timed(firsts, batch.times.tolist())
        results: list[Any] = []
        try:
            # Plain loops, because Python calls a method faster than `map` does.
            if seconds is None:
                for element in firsts:
                    results.append(move(element))
            else:
                for u, v in zip(firsts, seconds, strict=False):
                    results.append(move(u, v))
        finally:
            self.position = batch.first + len(results)
        return results

    def _timed(self, values: Iterable[Any], times: list[float]) -> Iterator[Any]:
        for self.ctx.time, value in zip(times, values, strict=True):
            yield value


class MemoryFeeder(LocalFeeder):
    """Runs an algorithm that holds elements in the referee's memory."""

    def __init__(
        self, algorithm: Algorithm, announced: Announced, noun: str, recall: bool = False
    ) -> None:
        super().__init__(algorithm, announced)
        self.memory = Memory(new_ledger(announced.memory, recall), noun)
        self._arrived = 0

    def make_room(self, batch: Batch) -> None:
        self.memory._ledger = extended(self.memory._ledger, batch.stop)
        self._arrived = batch.stop

    def moves(self, batch: Batch) -> Ints:
        """For each arrival: whether it was kept, and how many were dropped."""
        return self.memory._ledger.moves[batch.first : batch.stop].copy()

    def with_current(self, batch: Batch, move: Callable[..., Any], keys: Iterable[Any]) -> Any:
        """Calls `move` on each arrival while the memory knows it as the current one."""
        memory = self.memory

        def current() -> Iterator[Any]:
            for memory._now, memory._current in enumerate(keys, batch.first):
                yield memory._current

        results = self.one_by_one(batch, move, current())
        self._raise_caught_foul()
        return results

    def compiled(self, batch: Batch, edges: Ints | None = None) -> Any:
        self.ctx.time = batch.times
        results = self.algorithm.on_batch(batch.first, batch.stop, edges)
        self._raise_caught_foul()
        return results

    def report_answer(self, most: int) -> Report:
        """Asks for the answer, and checks that all of it is held. It reads at most `most`."""
        memory, self.position = self.memory, None
        memory._now, memory._current = self._arrived, None
        memory._ledger.tally[NOW] = self._arrived
        if isinstance(self.algorithm, Batched):
            positions = np.asarray(self.algorithm.answer(), np.int64)
            for position in positions[memory._ledger.holders[positions] <= 0][:1]:
                raise Foul(
                    f"gave the {memory._noun} of position {position}, which is not held", None
                )
        else:
            positions = self._positions_of(self.algorithm.finish(), most)
        self._raise_caught_foul()
        overflowed = bool(memory._ledger.tally[OVERFLOWED])
        return super().finish()._replace(answer=positions, overflowed=overflowed)

    def _positions_of(self, answer: Any, most: int) -> Ints:
        memory = self.memory
        if not isinstance(answer, Iterable):
            raise Foul(
                f"returned {answer!r}, not a collection of {memory._noun}s{hint(answer)}", None
            )
        keys = [key_of((element,)) for element in islice(in_canonical_order(answer), most)]
        for key in keys:
            if key not in memory._positions:
                raise Foul(f"gave the {memory._noun} {key}, which is not held", None)
        return np.array([memory._positions[key] for key in keys], np.int64)

    def _raise_caught_foul(self) -> None:
        if self.memory._first_foul:
            raise self.memory._first_foul
        if stray := int(self.memory._ledger.tally[STRAY]):
            raise Foul(
                f"touched an {self.memory._noun} that is neither held nor current", stray - 1
            )


def as_decisions(results: Any, batch: Batch) -> Flags:
    """True or False for each arrival. 1 and 0 will do."""
    if isinstance(results, list) and len(results) == batch.stop - batch.first:
        with suppress(TypeError, ValueError):  # The quick way, for a list of small integers.
            results = np.frombuffer(bytearray(results), np.uint8)
    numbers = as_numbers(results, batch, "True or False")
    if numbers.dtype != np.bool_:
        for i in np.flatnonzero(numbers != (numbers != 0))[:1].tolist():
            raise Foul(f"returned {numbers[i]}, not True or False", batch.first + i)
    return numbers.astype(np.bool_, copy=False)


def as_numbers(results: Any, batch: Batch, expected: str) -> Array:
    """One number for each arrival."""
    count = batch.stop - batch.first
    if not (isinstance(results, np.ndarray) and results.dtype.kind in "biuf"):
        if not isinstance(results, Iterable):
            raise Foul(f"returned {results!r}, not {count} decisions{hint(results)}", batch.first)
        results = list(islice(results, count + 1))
        if not set(map(type, results)) <= {bool, int, float}:
            for i, result in enumerate(results):
                if not hasattr(result, "__float__") or getattr(result, "shape", ()) != ():
                    raise Foul(
                        f"returned {result!r}, not {expected}{hint(result)}", batch.first + i
                    )
        results = np.array(results, np.float64)
    if results.shape != (count,):
        raise Foul(f"returned decisions of shape {results.shape} for {count} edges", batch.first)
    return results  # type: ignore[no-any-return]


def hint(returned: object) -> str:
    return " (is a return statement missing?)" if returned is None else ""
