"""The parts that the games' feeders share."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

import numpy as np

from arena.core.arrays import Flags, Ints
from arena.core.canonical import in_canonical_order
from arena.core.coins import Coins
from arena.core.context import Context, TrialState
from arena.core.entrants import KEEPS, Algorithm
from arena.core.errors import Foul
from arena.core.memory import NOTHING, Holdings, key_of
from arena.problems.base.decisions import as_decisions, hint
from arena.problems.base.game import Announced, Batch, Feeder, Report


class LocalFeeder(Feeder):
    """Runs the algorithm in this process."""

    def __init__(self, algorithm: Algorithm, announced: Announced) -> None:
        self.algorithm: Any = algorithm
        self.trial = TrialState(algorithm._moves[0], Coins(announced.seed, announced.script))
        self.ctx = Context(self.trial, announced.horizon, announced.opt)
        object.__setattr__(algorithm, "ctx", self.ctx)  # It may be a frozen dataclass.

    def start(self) -> None:
        self.algorithm.start()

    def finish(self) -> Report:
        trial, coins = self.trial, self.trial.coins
        withdrawn, because = trial.guarantee_withdrawn, trial.withdrawn_because
        return Report(None, None, coins.drawn, withdrawn, tuple(coins.forks), because)

    def timed(self, batch: Batch, arrivals: Iterable[Any]) -> Iterable[Any]:
        """The arrivals, with `ctx.time` set as each is taken."""
        if batch.times is None:
            return arrivals
        return (one for self.trial.time, one in zip(batch.times.tolist(), arrivals, strict=True))


class MemoryFeeder(LocalFeeder):
    """Runs an algorithm while the referee knows which arrival is the current one."""

    def __init__(self, algorithm: Algorithm, announced: Announced, noun: str) -> None:
        super().__init__(algorithm, announced)
        self.holdings = Holdings(announced.memory, noun)

    def kept_and_dropped(
        self, batch: Batch, move: Callable[[Any], Any], keys: Iterable[Any]
    ) -> Ints:
        """A streaming algorithm's moves."""
        positions, held = self.holdings.positions, []
        with self._in_batch(batch, keys) as (holdings, arrivals):
            for holdings.now, key in arrivals:
                holdings.current = key
                move(key)
                held.append(len(positions))
        return holdings.take_moves(batch.first, held)

    def decisions(self, batch: Batch, move: Callable[[Any], Any], keys: Iterable[Any]) -> Flags:
        """An online algorithm's moves."""
        with self._in_batch(batch, keys) as (holdings, arrivals):
            results = [move(holdings.current) for holdings.now, holdings.current in arrivals]
        return as_decisions(results, batch)

    @contextmanager
    def _in_batch(self, batch: Batch, keys: Iterable[Any]) -> Iterator[tuple[Holdings, Any]]:
        try:
            yield self.holdings, enumerate(self.timed(batch, keys), batch.first)
        finally:
            self.position = self.holdings.now
        self._raise_caught_foul()

    def held(self) -> Ints | None:
        is_streaming = self.algorithm._answers == KEEPS
        return (
            np.array(sorted(self.holdings.positions.values()), np.int64) if is_streaming else None
        )

    def report_answer(self, most: int) -> Report:
        """Asks for the answer, and checks that all of it is held. It reads at most `most`."""
        holdings, noun, self.position = self.holdings, self.holdings.noun, None
        holdings.now, holdings.current = holdings.now + 1, NOTHING
        if not isinstance(answer := self.algorithm.finish(), Iterable):
            raise Foul(f"returned {answer!r}, not a collection of {noun}s{hint(answer)}", None)
        keys = [key_of(element) for element in islice(in_canonical_order(answer), most)]
        self._raise_caught_foul()
        for key in keys:
            if key not in holdings.positions:
                raise Foul(f"gave the {noun} {key}, which is not held", None)
        self.trial.guarantee_withdrawn |= holdings.guarantee_withdrawn
        positions = np.array([holdings.positions[key] for key in keys], np.int64)
        return super().finish()._replace(answer=positions)

    def _raise_caught_foul(self) -> None:
        if self.holdings.first_foul:
            raise self.holdings.first_foul
