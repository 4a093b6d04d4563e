"""The lowest expected ratio over an adversary's streams: which trials to play, and what they show.

Nothing here depends on time or on scheduling, so one seed always gives the same figures.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

import numpy as np

from arena.core.coins import MOST_OUTCOMES
from arena.referee.cell import ROUNDING, Estimate
from arena.referee.enumeration import Allowance, Play, every_outcome, expectation
from arena.referee.intervals import Sample
from arena.referee.trial import EXACT, TrialId, Verdict

PILOT, FINAL = "pilot", "final"
HALF_WIDTH = 0.005
RISK = 0.024
"""Of each end of the interval. With twice RULING_RISK, the two ends make 5%."""
RULING_RISK = 0.001
FEWEST_TRIALS, MOST_TRIALS = 32, 20_000
WORK_BUDGET = 20_000_000
"""For each of the pilot, the worst stream and its rivals, in about the work of one arrival."""
MOST_WORK = 25 * WORK_BUDGET
"""What the worst stream may take, or a few streams' every outcome. Below a few hundred trials an
interval is wide whatever they show, so that is worth overspending for."""
CHEAP_WORK = 300_000
"""With a fixed number of trials, so much may still go to playing every outcome."""
_FEW_STREAMS = 8

TRIAL_WORK = 1000
"""A trial's fixed cost, in the work of one arrival."""


class StreamFacts(NamedTuple):
    """What scoring needs to know of a stream."""

    length: int
    vertices: int
    opt: float
    top: float
    draws: int | None
    digest: str
    query_weight: int = 1

    @property
    def work(self) -> int:
        return TRIAL_WORK + self.length


class Score(NamedTuple):
    worst: int
    low: float
    exact: bool
    estimates: list[Estimate]


@dataclass
class _Stream:
    index: int
    facts: StreamFacts
    ratios: dict[str, list[float]] = field(default_factory=dict)
    phase: str = PILOT
    sample: Sample = field(default=Sample(0, 0, 0, 0, 0))
    own_work: int = 0
    """The most that the algorithm added in any trial, by its queries and its tables."""
    ruled_out: bool = False

    @property
    def exact(self) -> bool:
        return self.phase == EXACT

    @property
    def work(self) -> int:
        return self.facts.work + self.own_work

    @property
    def error(self) -> float:
        return 0.0 if self.exact else self.sample.standard_error

    def foreseen(self, size: int) -> Sample:
        """A sample of this size like the present one, with a margin on its variance."""
        return self.sample._replace(size=size, variance=1.15 * self.sample.variance)

    def lower(self, risk: float) -> float:
        return self.sample.mean if self.exact else self.sample.lower(risk)

    def upper(self, risk: float) -> float:
        return self.sample.mean if self.exact else self.sample.upper(risk, self.facts.top)


class _HiddenCoins(Exception):
    """No stream is then exact, since which trials show them depends on how jobs were cut."""


def score(
    offered: Sequence[StreamFacts], play: Play, trials: int | None = None, wary: bool = False
) -> Score:
    """`trials` fixes the number of fresh trials of each sampled stream that is not ruled out.

    With `wary`, a short stream's outcomes are played several times, with other seeds, before they
    count as exact. That shows coins which the referee could not see being drawn.
    """
    distinct: dict[str, _Stream] = {}
    for index, facts in enumerate(offered):
        distinct.setdefault(facts.digest, _Stream(index, facts))
    streams = list(distinct.values())
    with suppress(_HiddenCoins):
        _enumerate(play, streams, trials, wary)
    _pilot(play, streams, trials)
    contenders = [s for s in streams if not s.ruled_out]
    chosen, risk = _lowest(contenders), RISK / len(contenders)
    sampled = [s for s in contenders if not s.exact]
    if trials:
        _extend(play, FINAL, [(s, trials) for s in sampled])
    else:
        _play_to_half_width(play, chosen, sampled, risk)
    worst = _lowest([s for s in contenders if s.exact or s is chosen])
    low = min(s.lower(risk) for s in contenders)
    return Score(worst.index, low, not sampled, [_estimate(distinct[f.digest]) for f in offered])


def _enumerate(play: Play, streams: list[_Stream], trials: int | None, wary: bool) -> None:
    """Marks as exact the streams whose every outcome could be played."""
    by_index = {stream.index: stream for stream in streams if stream.facts.draws}
    known: dict[TrialId, Verdict] = {}

    def once(ids: list[TrialId]) -> Iterator[Verdict]:
        known.update(_played(play, streams, [trial for trial in ids if trial not in known]))
        if any(known[trial].has_hidden_coins for trial in ids):
            raise _HiddenCoins
        return (known[trial] for trial in ids)

    firsts = once([TrialId(index, EXACT, 0) for index in by_index])
    hopeful = [
        s for s, first in zip(by_index.values(), firsts, strict=True) if not first.drew_coins
    ]
    found = every_outcome(once, dict(_allowances(hopeful, trials)))
    repeats = {}
    for index, outcomes in found.items() if wary else []:
        stream = by_index[index]
        wanted = min(FEWEST_TRIALS, WORK_BUDGET // max(100, 10 * len(found)) // stream.work)
        # Trial number n has the draw n modulo their count, and a seed of its own.
        for lap, (trial, verdict, _) in product(range(1, -(-wanted // len(outcomes))), outcomes):
            repeats[trial._replace(number=trial.number + lap * (stream.facts.draws or 0))] = verdict
    for trial, verdict in zip(repeats, once(list(repeats)), strict=True):
        first = repeats[trial]
        if verdict.drew_coins or (verdict.ratio, verdict.forks) != (first.ratio, first.forks):
            found.pop(trial.stream, None)
    for index, outcomes in found.items():
        stream, mean = by_index[index], expectation(outcomes, by_index[index].facts.draws or 1)
        stream.phase, stream.sample = EXACT, Sample(len(outcomes), mean, 0, mean, mean)


def _allowances(streams: list[_Stream], trials: int | None) -> Iterator[tuple[int, Allowance]]:
    """The cheapest streams first, for as long as the budget lasts."""

    def cost(stream: _Stream) -> int:
        """With fixed trials a short one counts for little, so that small cases stay exact."""
        return stream.work - (TRIAL_WORK - 20) * bool(trials)

    spent, share = 0, max(4, len(streams))
    for place, stream in enumerate(sorted(streams, key=lambda s: cost(s) * (s.facts.draws or 0))):
        draws = stream.facts.draws or 0
        spent += draws * cost(stream)
        if trials:
            most = max(trials, CHEAP_WORK // len(streams) // cost(stream))
            fits = draws <= trials or spent <= CHEAP_WORK
        else:
            most = WORK_BUDGET // share // cost(stream)
            fits = spent <= (MOST_WORK if place < _FEW_STREAMS else WORK_BUDGET)
        if fits:
            yield stream.index, Allowance(draws, min(MOST_OUTCOMES, most))


def _played(
    play: Play, streams: Sequence[_Stream], trials: list[TrialId]
) -> Iterator[tuple[TrialId, Verdict]]:
    by_index = {stream.index: stream for stream in streams}
    for trial, verdict in zip(trials, play(trials) if trials else [], strict=True):
        stream = by_index[trial.stream]
        own_work = (verdict.queries or 0) * stream.facts.query_weight // 4 + verdict.allocated // 8
        stream.own_work = max(stream.own_work, own_work)
        yield trial, verdict


def _extend(play: Play, phase: str, targets: list[tuple[_Stream, int]]) -> None:
    """Plays each stream until it has so many trials in this phase."""
    ratios = {stream.index: stream.ratios.setdefault(phase, []) for stream, _ in targets}
    trials = [
        TrialId(stream.index, phase, number)
        for stream, count in targets
        for number in range(len(ratios[stream.index]), count)
    ]
    for trial, verdict in _played(play, [stream for stream, _ in targets], trials):
        ratios[trial.stream].append(verdict.ratio)
    for stream, _ in targets:
        stream.phase, stream.sample = phase, Sample.of(np.array(ratios[stream.index]))


def _pilot(play: Play, streams: list[_Stream], trials: int | None) -> None:
    """Races the streams, with four times the trials in each round, until the worst is clear."""
    racing = [s for s in streams if not s.exact]
    if not racing or (trials and len(streams) == 1):
        _rule_out(streams)
        return
    most = trials or MOST_TRIALS
    _extend(play, PILOT, [(s, 1) for s in racing])  # Only a trial shows what one costs.
    size = max(_affordable(WORK_BUDGET // 8, racing, 32), _affordable(MOST_WORK // 5, racing, 4))
    size = min(size, most)
    while True:
        _extend(play, PILOT, [(s, size) for s in racing])
        _rule_out(streams)
        racing = _undecided([s for s in streams if not s.ruled_out])
        size *= 4
        if not racing or size > most or size * sum(s.work for s in racing) > WORK_BUDGET:
            return


def _rule_out(streams: list[_Stream]) -> None:
    if len(streams) > 1:
        risk = RULING_RISK / len(streams) / 6  # A pilot has at most six rounds.
        best = min(s.upper(risk) for s in streams if not s.ruled_out)
        for stream in streams:
            stream.ruled_out |= stream.lower(risk) > best + ROUNDING


def _undecided(contenders: list[_Stream]) -> list[_Stream]:
    """The sampled streams on which more pilot trials could change the outcome."""
    leader = _lowest(contenders)

    def could_matter(rival: _Stream) -> bool:
        gap, error = rival.sample.mean - leader.sample.mean, np.hypot(rival.error, leader.error)
        might_be_lower = gap < 3 * error and error > HALF_WIDTH / 2
        spoils_exactness = leader.exact and gap > 2 * HALF_WIDTH
        return bool(might_be_lower or spoils_exactness)

    rivals = [s for s in contenders if s is not leader and could_matter(s)]
    return [s for s in (leader, *rivals) if not s.exact] if rivals else []


def _lowest(streams: list[_Stream]) -> _Stream:
    """Among equals, the first: rounding errors should not pick the stream that is shown."""
    least = min(s.sample.mean for s in streams)
    return next(s for s in streams if s.sample.mean <= least + 1e-12)


def _play_to_half_width(play: Play, chosen: _Stream, sampled: list[_Stream], risk: float) -> None:
    """Enough fresh trials for the half-width, and for no rival's lower bound to spoil it."""

    def narrow(size: int) -> bool:
        sample = chosen.foreseen(size)
        return sample.upper(RISK, chosen.facts.top) - sample.lower(risk) <= 2 * HALF_WIDTH

    if not chosen.exact:
        most = max(WORK_BUDGET // chosen.work, _affordable(MOST_WORK, [chosen], 200))
        _extend(play, FINAL, [(chosen, _fewest(narrow, most))])
    floor = min(chosen.lower(risk), chosen.upper(RISK) - 2 * HALF_WIDTH)
    rivals = [s for s in sampled if s is not chosen]
    budget, fewest = WORK_BUDGET, _affordable(WORK_BUDGET, rivals, FEWEST_TRIALS)
    for _ in range(3):  # A pilot that flattered a rival asks for too few.
        counts = [_enough_to_clear(rival, floor, risk) for rival in rivals]
        work = sum(count * s.work for count, s in zip(counts, rivals, strict=True))
        share = min(1.0, budget / max(work, 1))
        targets = [max(fewest, int(count * share)) for count in counts]
        _extend(play, FINAL, list(zip(rivals, targets, strict=True)))
        budget -= sum(s.sample.size * s.work for s in rivals if s.lower(risk) >= floor)
        rivals = [s for s in rivals if s.lower(risk) < floor - HALF_WIDTH / 5]


def _enough_to_clear(rival: _Stream, floor: float, risk: float) -> int:
    """A rival that is itself near or below the floor needs only a narrow bound of its own."""
    bar = min(floor + rival.error, rival.sample.mean - HALF_WIDTH)
    return _fewest(lambda size: rival.foreseen(size).lower(risk) >= bar, MOST_TRIALS)


def _affordable(budget: int, streams: Sequence[_Stream], wanted: int) -> int:
    """Trials for each of the streams: at least one."""
    return int(np.clip(budget // max(1, sum(s.work for s in streams)), 1, wanted))


def _fewest(enough: Callable[[int], bool], most: int) -> int:
    size, most = FEWEST_TRIALS, min(most, MOST_TRIALS)
    while size < most and not enough(size):
        size += size // 6
    return min(size, most)


def _estimate(stream: _Stream) -> Estimate:
    return Estimate(
        ratio=stream.sample.mean,
        low=stream.lower(RISK),
        high=stream.upper(RISK),
        exact=stream.exact,
        trials=stream.sample.size,
        ruled_out=stream.ruled_out,
        phase=stream.phase,
        opt=stream.facts.opt,
        length=stream.facts.length,
        digest=stream.facts.digest,
    )
