"""Several chains in rounds of one epoch each. A chain that stalls starts again.

Without a deadline, nothing here depends on time or on the number of workers.
"""

import math
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from arena.execution.profile import PROFILE, profiled
from arena.execution.runner import Runner
from arena.problems.base.hunt.sketch import Sketch
from arena.referee.seeds import derive
from arena.research.hunt.annealing import Chain, Epoch, anneal
from arena.research.hunt.evaluation import Find
from arena.research.hunt.hosting import Target, in_host, space_for

CHAINS = 8
_PATIENCE = 2
"""Epochs without progress, after which a chain starts again."""


class Budget(NamedTuple):
    """The search ends with whichever is spent first."""

    seconds: float | None = None
    evaluations: int | None = None


class Progress(NamedTuple):
    best: Find | None
    evaluations: int
    share: float
    """Of the budget that is spent."""

    def __str__(self) -> str:
        return f"{self.evaluations:,} evaluations. Best so far: {self.best or 'none'}"


@dataclass
class _Lane:
    chain: Chain
    lowest: float = math.inf
    stalled: int = 0

    def advance(self, epoch: Epoch) -> None:
        self.stalled = 0 if epoch.lowest < 0.995 * self.lowest else self.stalled + 1
        self.lowest = min(self.lowest, epoch.lowest)
        if epoch.latest:
            self.chain = self.chain._replace(starts=(epoch.latest.sketch,))
        else:
            self.stalled = _PATIENCE


def search(
    runner: Runner, target: Target, forms: Sequence[Sketch], budget: Budget, seed: int
) -> Iterator[Progress]:
    """The best so far, after every epoch. It starts from random streams and from `forms`."""
    rng, space = Random(derive(seed, "chains")), space_for(target.rules, target.limits)
    until = None if budget.seconds is None else time.time() + budget.seconds
    best: Find | None = None

    def new_lane(starts: Sequence[Sketch] = ()) -> _Lane:
        scale = max([space.scale(rng), *(len(start.pieces) + 2 for start in starts)])
        temperature, thrift = 0.001 * 30 ** rng.random(), 8 * rng.random() ** 2
        return _Lane(Chain(tuple(starts), scale, temperature, thrift, rng.choice((24, 24, 64))))

    def restarted() -> _Lane:
        if best and rng.random() < 0.35:
            return new_lane([best.sketch])
        return new_lane([rng.choice(forms)] if forms and rng.random() < 0.4 else [])

    count = CHAINS if budget.evaluations else max(CHAINS, 2 * runner.workers)
    lanes = [new_lane(forms[i // 2 :: count // 2] if i % 2 else []) for i in range(count)]
    spent, most = 0, budget.evaluations or 2**62
    while spent < most and not (best and best.is_final):
        shares = [share for i in range(count) if (share := (most - spent + i) // count)]
        calls = [
            (in_host, target, until, anneal, lane.chain, rng.getrandbits(128), share, best)
            for lane, share in zip(lanes, shares, strict=False)
        ]
        for lane, (result, seconds) in zip(lanes, runner.map(profiled, calls), strict=False):
            if profile := PROFILE.get():
                profile.add(seconds)
            epoch = Epoch(result, 0.0, result, 1) if isinstance(result, Find) else result
            lane.advance(epoch)
            spent += epoch.evaluations
            best = epoch.record if epoch.record and epoch.record.beats(best) else best
            late = 1 - (until - time.time()) / budget.seconds if until and budget.seconds else 0
            yield Progress(best, spent, min(1, max(spent / most, late)))
            if (best and best.is_final) or (until and time.time() > until):
                return
        lanes = [restarted() if lane.stalled >= _PATIENCE else lane for lane in lanes]
