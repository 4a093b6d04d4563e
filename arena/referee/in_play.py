"""One algorithm's trials on one offer: their jobs, the sealed replay, and the result."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from arena.core.arrays import Floats
from arena.core.rules import memory_limit
from arena.execution.entry import ADVERSARY, ALGORITHM, Entry
from arena.execution.failures import VOID, Failed, Failure
from arena.execution.packing import Packed
from arena.execution.runner import Runner, run
from arena.execution.supervisor.hosts import capped
from arena.execution.supervisor.pool import one_host
from arena.referee import jobs
from arena.referee.audit.repeating import MOST_SEALED_TRIALS, verify
from arena.referee.cell import ROUNDING, Cell, failed
from arena.referee.jobs import JobResult
from arena.referee.offers import Offer
from arena.referee.scoring import Score, score
from arena.referee.setting import Setting
from arena.referee.trial import MEMORY_FULL, TrialId, Verdict

Advance: TypeAlias = Callable[[str, float, float | None], None]
"""Hears what is being done, and how much of how much work that is."""

JOB_SECONDS = 0.5
"""Trials are split into jobs of about this length, so that no worker waits for a long cell."""


class Pairing(NamedTuple):
    """What is settled before the first trial."""

    cell: Cell
    setting: Setting
    algorithm: Entry
    takes_batches: bool


@dataclass
class Progress:
    """The trials so far. Scoring depends on nothing else, so any process can go on from here."""

    output: str
    trials: list[TrialId] = field(default_factory=Packed)
    verdicts: list[Verdict] = field(default_factory=Packed)
    seconds_per_work: float | None = None


class TooLong(Exception):
    """The next series of trials would take longer than was allowed."""


class CellInPlay:
    def __init__(
        self,
        runner: Runner,
        pairing: Pairing,
        offer: Offer,
        progress: Progress,
        streams: Any,
        advance: Advance = lambda *_: None,
    ) -> None:
        self._advance = advance
        self._runner = runner
        self._cell, self._setting, self._algorithm, self._takes_batches = pairing
        self._offer, self._facts = offer, offer.facts
        self._progress = progress
        self._arguments = self._algorithm, self._setting.rules, self._setting.seed, streams
        self._verdicts = dict(zip(progress.trials, progress.verdicts, strict=True))
        self._failed_trial: TrialId | None = None

    def decide(self, most_seconds: float = math.inf) -> Cell:
        offer = self._offer
        cell = replace(self._cell, tailored=offer.tailored, output=capped(offer.output))
        if offer.failure:
            return failed(cell, offer.failure, offer.fault)
        play, is_submitted = partial(self._play, most_seconds), not self._algorithm.trusted
        try:
            with one_host():
                result = score(self._facts, play, self._setting.trials, wary=is_submitted)
            if is_submitted:
                self._replay_sealed(result, everywhere=self._takes_batches)
        except Failed as error:
            return self._lost(cell, error.failure)
        return self._scored(cell, result)

    def _play(self, most_seconds: float, wanted: list[TrialId]) -> list[Verdict]:
        trials = [trial for trial in wanted if trial not in self._verdicts]
        work, played = np.cumsum([0, *(self._facts[trial.stream].work for trial in trials)]), 0

        def advance() -> None:
            doing = f"{played:,} of {len(trials):,} {wanted[0].phase.partition(':')[0]} trials"
            self._advance(doing, work[played], work[-1])

        advance()
        if trials and self._progress.seconds_per_work is None:
            probe = run(
                self._runner, jobs.play_trials, *self._arguments, Packed(trials), JOB_SECONDS
            )
            played = self._take(trials, probe)
            advance()
        seconds = (work[played:] - work[played]) * (self._progress.seconds_per_work or 0.0)
        if seconds[-1] > most_seconds:
            raise TooLong
        pieces = _split(trials[played:], seconds[1:])
        calls = ((*self._arguments, Packed(piece), math.inf) for piece in pieces)
        for piece, outcome in zip(pieces, self._runner.map(jobs.play_trials, calls), strict=True):
            played += self._take(piece, outcome)
            advance()
        return [self._verdicts[trial] for trial in wanted]

    def _take(self, trials: list[TrialId], outcome: JobResult) -> int:
        """Returns how many of the trials the job got through."""
        progress, (verdicts, seconds) = self._progress, outcome.played
        progress.output = capped(progress.output + outcome.output) or ""
        if outcome.failure:
            self._failed_trial = outcome.failed_trial
            raise Failed(outcome.failure)
        progress.trials += (trials := trials[: len(verdicts)])
        progress.verdicts += verdicts
        self._verdicts.update(zip(trials, verdicts, strict=True))
        # A job's first trial may have had to import or compile, so it says nothing of the pace.
        if work := sum(self._facts[trial.stream].work for trial in trials[1:]):
            progress.seconds_per_work = sum(seconds[1:]) / work
        return len(trials)

    def _replay_sealed(self, result: Score, everywhere: bool) -> None:
        """On the worst stream, and on the longest too, where cheating has the most room to show.

        Looking ahead in a batch is easily done by mistake, and lifts a stream out of being the
        worst. So an algorithm that takes batches is replayed on every stream.
        """
        scored: dict[int, list[tuple[TrialId, float]]] = {}
        for trial, verdict in self._verdicts.items():
            scored.setdefault(trial.stream, []).append((trial, verdict.ratio))
        longest = max(sorted(scored), key=lambda index: self._facts[index].length)
        counts = dict.fromkeys((result.worst, longest), MOST_SEALED_TRIALS)
        counts |= {index: 1 for index in sorted(scored) if everywhere and index not in counts}
        self._advance("repeating a few trials, sealed", 0, None)
        calls = ((*self._arguments, dict(scored[i][-count:])) for i, count in counts.items())
        for mismatch in self._runner.map(verify, calls):
            if mismatch:
                failure, self._failed_trial = mismatch
                raise Failed(failure)

    def _lost(self, cell: Cell, failure: Failure) -> Cell:
        cell = replace(cell, output=self._progress.output or None)
        if failure.status == VOID:
            return failed(cell, failure, ADVERSARY)
        if trial := self._failed_trial:
            failure = failure.during(f"{trial.phase} trial {trial.number} of stream {trial.stream}")
            cell = replace(self._on_stream(cell, trial.stream), failed_trial=list(trial[1:]))
        return failed(cell, failure, ALGORITHM)

    def _on_stream(self, cell: Cell, index: int) -> Cell:
        return replace(
            cell, stream=index, opt=self._facts[index].opt, length=self._facts[index].length
        )

    def _scored(self, cell: Cell, result: Score) -> Cell:
        worst, verdicts = result.estimates[result.worst], self._verdicts.values()
        causes = {v.withdrawn_because or MEMORY_FULL for v in verdicts if v.guarantee_withdrawn}
        withdrawn = cell.guarantee is not None and bool(causes)
        guarantee = None if withdrawn else cell.guarantee
        fullest, verdict = max(self._verdicts.items(), key=lambda item: item[1].peak_memory or 0)
        limit = memory_limit(self._setting.rules, self._facts[fullest.stream].vertices)
        return replace(
            self._on_stream(cell, result.worst),
            ratio=worst.ratio,
            low=min(result.low, worst.ratio),
            high=worst.high,
            exact=result.exact,
            trials=worst.trials,
            peak_memory=verdict.peak_memory,
            memory_limit=None if verdict.peak_memory is None else limit,
            queries=max((v.queries for v in verdicts if v.queries is not None), default=None),
            guarantee=guarantee,
            guarantee_withdrawn=withdrawn,
            withdrawn_because="; ".join(sorted(causes)[:3]) if withdrawn else None,
            below_guarantee=guarantee is not None and worst.high < guarantee - ROUNDING,
            output=self._progress.output or None,
            streams=result.estimates,
        )


def _split(trials: list[TrialId], seconds: Floats) -> list[list[TrialId]]:
    """Into jobs. `seconds` foretells when each trial would end, if all were played in a row."""
    cuts = [0, *(np.flatnonzero(np.diff(seconds // JOB_SECONDS)) + 1).tolist(), len(trials)]
    return [trials[first:stop] for first, stop in pairwise(cuts) if stop > first]
