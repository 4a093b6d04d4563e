"""One cell from end to end: declarations, streams, trials, the sealed replay, and the result."""

import math
import threading
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np

from arena.core.rules import Rules, memory_limit
from arena.execution.entry import ADVERSARY, ALGORITHM, Entry
from arena.execution.failures import CHARGED, DECLINED, VOID, Failed, Failure
from arena.execution.packing import Packed
from arena.execution.runner import Runner, run
from arena.execution.supervisor.hosts import capped
from arena.referee import jobs
from arena.referee.audit.repeating import MOST_SEALED_TRIALS, verify
from arena.referee.cell import ROUNDING, Cell
from arena.referee.given_rules import shown_rules
from arena.referee.host.calls import Declaration
from arena.referee.jobs import JobResult
from arena.referee.offers import Offer, make_offer
from arena.referee.scoring import Score, score
from arena.referee.trial import MEMORY_FULL, TrialId, Verdict

Advance: TypeAlias = Callable[[str, float, float | None], None]
"""Hears what is being done, and how much of how much work that is."""

JOB_SECONDS = 0.5
"""Trials are split into jobs of about this length, so that no worker waits for a long cell."""


@dataclass(frozen=True)
class Setting:
    """What a cell depends on, apart from its two entrants."""

    rules: Rules
    seed: int
    trials: int | None = None


@dataclass(frozen=True)
class SharedOffer:
    """An offer whose streams have been handed to the runner."""

    offer: Offer
    streams: Any = None


def blank_cell(adversary: Entry, algorithm: Entry, setting: Setting) -> Cell:
    rules = setting.rules
    names = adversary.label, algorithm.label
    where = rules.game, rules.model, shown_rules(rules), str(setting.seed)
    return Cell(*where, *names, fixed_trials=setting.trials)


def forfeit(adversary: Entry, algorithm: Entry, setting: Setting) -> Cell | None:
    """The cell, if one side's code could not even be loaded."""
    blank = blank_cell(adversary, algorithm, setting)
    if adversary.broken:
        return _failed(blank, Failure(VOID, adversary.broken[1]), ADVERSARY)
    return _failed(blank, Failure(*algorithm.broken), ALGORITHM) if algorithm.broken else None


class Referee:
    """Plays cells in one setting. Several threads may do so at once."""

    def __init__(
        self, runner: Runner, setting: Setting, advance: Advance = lambda *_: None
    ) -> None:
        self._advance = advance
        self._runner = runner
        self._setting = setting
        self._declaration: dict[str, Declaration | Failure] = {}
        self._locks: dict[str, threading.Lock] = {}

    def offer(self, adversary: Entry, opponent: Entry | None = None) -> SharedOffer:
        """Without an opponent: the streams for every algorithm, unless they are tailored."""
        rules, seed = self._setting.rules, self._setting.seed
        self._advance(f"{adversary.label} writes its streams", 0, None)
        offer = run(self._runner, make_offer, adversary, rules, seed, opponent)
        return SharedOffer(replace(offer, streams=[]), self._runner.share(offer.streams))

    def play(self, adversary: Entry, algorithm: Entry, common: SharedOffer) -> Cell:
        cell, shared = blank_cell(adversary, algorithm, self._setting), common
        takes_batches = False
        if not common.offer.failure:
            declaration = self._declaration_of(algorithm)
            if isinstance(declaration, Failure):
                return _failed(cell, declaration, ALGORITHM)
            if declaration.declined:
                return _failed(cell, Failure(DECLINED, declaration.declined), ALGORITHM)
            cell = replace(cell, guarantee=declaration.guarantee)
            takes_batches = declaration.takes_batches
            shared = self.offer(adversary, algorithm) if common.offer.tailored else common
        offer = shared.offer
        cell = replace(cell, tailored=offer.tailored, output=capped(offer.output))
        if offer.failure:
            return _failed(cell, offer.failure, offer.fault)
        in_play = _CellInPlay(self._runner, self._setting, algorithm, shared, self._advance)
        return in_play.decide(cell, takes_batches)

    def _declaration_of(self, algorithm: Entry) -> Declaration | Failure:
        with self._locks.setdefault(algorithm.key, threading.Lock()):
            if algorithm.key not in self._declaration:
                declaration = run(
                    self._runner, jobs.ask_declaration, algorithm, self._setting.rules
                )
                self._declaration[algorithm.key] = declaration
            return self._declaration[algorithm.key]


class _CellInPlay:
    """One algorithm's trials on one offer."""

    def __init__(
        self,
        runner: Runner,
        setting: Setting,
        algorithm: Entry,
        shared: SharedOffer,
        advance: Advance,
    ) -> None:
        self._advance = advance
        self._runner = runner
        self._setting = setting
        self._algorithm = algorithm
        self._facts = shared.offer.facts
        self._output = shared.offer.output
        self._arguments = algorithm, setting.rules, setting.seed, shared.streams
        self._verdicts: dict[TrialId, Verdict] = {}
        self._seconds_per_work: float | None = None
        self._failed_trial: TrialId | None = None

    def decide(self, cell: Cell, takes_batches: bool) -> Cell:
        try:
            is_submitted = not self._algorithm.trusted
            result = score(self._facts, self._play, self._setting.trials, wary=is_submitted)
            if is_submitted:
                self._replay_sealed(result, everywhere=takes_batches)
        except Failed as error:
            return self._lost(cell, error.failure)
        return self._scored(cell, result)

    def _play(self, trials: list[TrialId]) -> list[Verdict]:
        rest, work = trials, np.cumsum([0, *(self._facts[trial.stream].work for trial in trials)])

        def advance(played: int) -> None:
            doing = f"{played:,} of {len(trials):,} {trials[0].phase.partition(':')[0]} trials"
            self._advance(doing, work[played], work[-1])

        advance(0)
        if self._seconds_per_work is None:
            probe = run(
                self._runner, jobs.play_trials, *self._arguments, Packed(trials), JOB_SECONDS
            )
            self._take(trials, probe)
            rest = trials[len(probe.played.verdicts) :]
        pieces, played = self._split(rest), len(trials) - len(rest)
        advance(played)
        calls = ((*self._arguments, Packed(piece), math.inf) for piece in pieces)
        for piece, outcome in zip(pieces, self._runner.map(jobs.play_trials, calls), strict=True):
            self._take(piece, outcome)
            advance(played := played + len(piece))
        return [self._verdicts[trial] for trial in trials]

    def _take(self, trials: list[TrialId], outcome: JobResult) -> None:
        self._output = capped(self._output + outcome.output) or ""
        if outcome.failure:
            self._failed_trial = outcome.failed_trial
            raise Failed(outcome.failure)
        self._verdicts.update(zip(trials, outcome.played.verdicts, strict=False))
        timed = list(zip(trials, outcome.played.seconds, strict=False))
        timed = timed[1:] or timed  # The first may have had to compile.
        work = sum(self._facts[trial.stream].work for trial, _ in timed)
        self._seconds_per_work = sum(seconds for _, seconds in timed) / work

    def _split(self, trials: list[TrialId]) -> list[list[TrialId]]:
        work = np.cumsum([self._facts[trial.stream].work for trial in trials])
        job_of = work * (self._seconds_per_work or 0) // JOB_SECONDS
        cuts = [0, *(np.flatnonzero(np.diff(job_of)) + 1).tolist(), len(trials)]
        return [trials[first:stop] for first, stop in pairwise(cuts) if stop > first]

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
        cell = replace(cell, output=self._output or None)
        if failure.status == VOID:
            return _failed(cell, failure, ADVERSARY)
        if trial := self._failed_trial:
            failure = failure.during(f"{trial.phase} trial {trial.number} of stream {trial.stream}")
            cell = replace(self._on_stream(cell, trial.stream), failed_trial=list(trial[1:]))
        return _failed(cell, failure, ALGORITHM)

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
            output=self._output or None,
            streams=result.estimates,
        )


def _failed(cell: Cell, failure: Failure, fault: str) -> Cell:
    cell = replace(cell, status=failure.status, message=failure.message, fault=fault)
    return replace(cell, ratio=0.0, low=0.0, high=0.0) if failure.status in CHARGED else cell
