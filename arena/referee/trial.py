"""One trial: draw an order, feed it to the algorithm, and have the judge check every move."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np

from arena.algorithms.kernels import quickest_feeder
from arena.core.arrays import Array, Ints
from arena.core.clock import FINISHING, MOVING, STARTING, Clock
from arena.core.entrants import Algorithm
from arena.core.frozen import Frozen
from arena.core.rules import Rules, memory_limit
from arena.problems.base.game import Announced, Batch, Feeder
from arena.problems.registry import GAMES
from arena.referee.orders import Order, arrival_model
from arena.referee.seeds import derive, reseeded

EXACT = "exact"

ARRIVALS_PER_ALLOWANCE = 10_000
"""An algorithm starts a trial with `seconds`, and gets as much again for this many arrivals."""

NewFeeder: TypeAlias = Callable[[Announced, Order], Feeder]


class TrialId(NamedTuple):
    stream: int
    phase: str
    """EXACT enumerates the draws. Any other phase is a series of samples with its own seeds."""
    number: int


class Verdict(NamedTuple):
    ratio: float
    peak_memory: int | None
    queries: int | None
    drew_coins: bool
    guarantee_withdrawn: bool


@dataclass
class Trace:
    """Every move of a trial, as far as it got."""

    batches: list[Array] = field(default_factory=list)
    answer: Ints | None = None
    verdict: Verdict | None = None

    @property
    def moves(self) -> Array:
        return np.concatenate(self.batches) if self.batches else np.zeros(0)


class Pace(NamedTuple):
    batch: int
    """Arrivals in one batch. The deadline and the whereabouts are updated between batches."""
    allowance: float
    """A multiple of the rule `seconds`."""


SUBMITTED_PACE = Pace(batch=2048, allowance=1)
# The clock cannot leave out a built-in's compilation, nor the compiled oracle's work.
BUILT_IN_PACE = Pace(batch=16384, allowance=1000)


class Trials:
    """Plays trials on one stream."""

    def __init__(
        self,
        stream: Frozen,
        rules: Rules,
        seed: int,
        pace: Pace = BUILT_IN_PACE,
        clock: Clock | None = None,
    ) -> None:
        self.stream = stream
        self.game = GAMES[rules.game]
        self.model = arrival_model(stream, rules)
        self.clock = clock or Clock()
        self.feeder: Feeder | None = None
        self._seed = seed
        self._rng = np.random.Generator(np.random.PCG64(0))
        self._batch = pace.batch
        self._seconds = rules.seconds * pace.allowance
        self._present = self.game.problem.presenter(stream)
        memory, opt = memory_limit(rules, stream.vertices), stream.opt if rules.tell_opt else None
        self._announced = Announced(0, self.model.horizon, stream.vertices, rules.k, memory, opt)

    @property
    def position(self) -> int | None:
        """The arrival being handled, where that is known."""
        return self.feeder.position if self.feeder else None

    def order(self, trial: TrialId) -> Order:
        if trial.phase == EXACT:
            return self.model.enumerate(trial.number)
        seed = derive(self._seed, "order", self.stream.digest, trial.phase, trial.number)
        return self.model.sample(reseeded(self._rng, seed))

    def local(self, new_algorithm: Callable[[int], Algorithm], kernels: bool = True) -> NewFeeder:
        """Feeders that run a fresh algorithm, made from the trial's seed, in this process."""
        feeder = partial(quickest_feeder, self.game) if kernels else self.game.feeder
        return lambda announced, _: feeder(new_algorithm(announced.seed), announced, self.clock)

    def play(self, trial: TrialId, new_feeder: NewFeeder) -> Verdict:
        verdict = self._play(trial, new_feeder, len(self.stream), None)
        assert verdict is not None
        return verdict

    def record(self, trial: TrialId, new_feeder: NewFeeder, trace: Trace, arrivals: int) -> None:
        """Plays the first `arrivals`, and goes on to the answer if they are the whole stream."""
        trace.verdict = self._play(trial, new_feeder, min(arrivals, len(self.stream)), trace)

    def _play(
        self, trial: TrialId, new_feeder: NewFeeder, length: int, trace: Trace | None
    ) -> Verdict | None:
        clock, order = self.clock, self.order(trial)
        arrivals, per_arrival = self._present(order.written), self._seconds / ARRIVALS_PER_ALLOWANCE
        seed = derive(self._seed, "algorithm", trial.phase, trial.number)
        announced = self._announced._replace(seed=seed)
        judge, self.feeder = self.game.judge(self.stream, announced), None

        clock.run(self._seconds + per_arrival * announced.vertices / 10, STARTING)
        self.feeder = feeder = new_feeder(announced, order)
        feeder.start()
        left = clock.stop()
        for first in range(0, length, self._batch):
            stop = min(first + self._batch, length)
            times = None if order.times is None else order.times[first:stop]
            batch = Batch(first, stop, self.game.problem.part(arrivals, first, stop), times)
            clock.run(left + per_arrival * (stop - first), MOVING, first)
            moves = feeder.feed(batch)
            left = clock.stop()
            judge.check(batch, moves)
            if trace:
                trace.batches.append(moves.copy())
        if length < len(self.stream):
            return None
        clock.run(left, FINISHING)
        report = feeder.finish()
        clock.stop()

        if trace:
            trace.answer = report.answer
        ratio = judge.value(report.answer, order.written) / self.stream.opt
        return Verdict(ratio, judge.peak_memory, *report[1:])
