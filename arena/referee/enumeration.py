"""Playing every outcome of a stream: each of its orders, with each way that choices can go."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from math import prod
from typing import NamedTuple, TypeAlias

import numpy as np

from arena.referee.trial import EXACT, TrialId, Verdict

Play: TypeAlias = Callable[[list[TrialId]], Iterable[Verdict]]


class Outcome(NamedTuple):
    trial: TrialId
    verdict: Verdict
    chance: float
    """Of its choices, given its order."""


class Allowance(NamedTuple):
    draws: int
    most_outcomes: int


def every_outcome(play: Play, streams: Mapping[int, Allowance]) -> dict[int, list[Outcome]]:
    """A stream is left out if it has too many outcomes, or the algorithm drew other coins."""
    found: dict[int, list[Outcome]] = {index: [] for index in streams}
    waiting = {i: [TrialId(i, EXACT, n) for n in range(one.draws)] for i, one in streams.items()}
    while trials := [trial for index in found for trial in waiting[index]]:
        known = {index: len(found[index]) + len(waiting[index]) for index in found}
        waiting = {index: [] for index in found}
        for trial, verdict in zip(trials, play(trials), strict=True):
            if (index := trial.stream) not in found:
                continue
            path = _path(trial, verdict)
            waiting[index] += _alternatives(trial, path, verdict)
            is_too_many = known[index] + len(waiting[index]) > max(streams[index])
            if verdict.drew_coins or is_too_many or len(path) > len(verdict.forks):
                del found[index]
            else:
                chance = prod(odds[taken] for odds, taken in zip(verdict.forks, path, strict=True))
                found[index].append(Outcome(trial, verdict, chance))
    return found


def expectation(outcomes: list[Outcome], draws: int) -> float:
    ratios, chances = np.array([(one.verdict.ratio, one.chance) for one in outcomes]).T
    return float(np.clip((ratios * chances).sum() / draws, ratios.min(), ratios.max()))


def _path(trial: TrialId, verdict: Verdict) -> tuple[int, ...]:
    """The outcome of every choice that it made."""
    script = trial.script or ()
    firsts = (next(i for i, p in enumerate(odds) if p) for odds in verdict.forks[len(script) :])
    return (*script, *firsts)


def _alternatives(trial: TrialId, path: tuple[int, ...], verdict: Verdict) -> Iterator[TrialId]:
    for turn in range(len(trial.script or ()), len(verdict.forks)):
        others = (i for i, p in enumerate(verdict.forks[turn]) if p and i != path[turn])
        yield from (trial.scripted((*path[:turn], other)) for other in others)
