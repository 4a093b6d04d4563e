"""The parts that the games' feeders share."""

from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any

import numpy as np

from arena.core.canonical import in_canonical_order
from arena.core.coins import Coins
from arena.core.context import Context, TrialState
from arena.core.entrants import Algorithm
from arena.core.errors import Foul
from arena.core.memory import NOTHING, Holdings, key_of
from arena.problems.base.decisions import hint
from arena.problems.base.game import Announced, Batch, Feeder, Report


class LocalFeeder(Feeder):
    """Runs the algorithm in this process."""

    def __init__(self, algorithm: Algorithm, announced: Announced) -> None:
        self.algorithm: Any = algorithm
        self.trial = TrialState(algorithm._moves[0], Coins(announced.seed))
        self.ctx = Context(self.trial, announced.horizon, announced.opt)
        object.__setattr__(algorithm, "ctx", self.ctx)  # It may be a frozen dataclass.

    def start(self) -> None:
        self.algorithm.start()

    def finish(self) -> Report:
        return Report(None, None, self.trial.coins.drawn, self.trial.guarantee_withdrawn)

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

    def with_current(self, batch: Batch, move: Callable[..., Any], keys: Iterable[Any]) -> Any:
        holdings, results = self.holdings, []
        try:
            for holdings.now, holdings.current in enumerate(self.timed(batch, keys), batch.first):
                results.append(move(holdings.current))
        finally:
            self.position = holdings.now
        self._raise_caught_foul()
        return results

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
