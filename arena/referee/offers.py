"""Having an adversary write its streams, and freezing them."""

import math
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from functools import partial
from statistics import fmean
from typing import Any

from arena.core.frozen import Draft, Frozen
from arena.core.rules import Rules
from arena.execution.entry import ADVERSARY, ALGORITHM, Entry, kebab_case
from arena.execution.failures import DECLINED, VOID, Failed, Failure
from arena.execution.supervisor.hosts import Host, host_for, hosted
from arena.referee.enumeration import Allowance, every_outcome, expectation
from arena.referee.host import calls
from arena.referee.orders import arrival_model
from arena.referee.scoring import StreamFacts
from arena.referee.seeds import derive
from arena.referee.trial import TrialId, Verdict

SPAR_TRIALS = 16
MOST_SPAR_OUTCOMES = 360
MOST_SPARS = 500
MOST_SPARRED_ARRIVALS = 10_000_000


@dataclass(frozen=True)
class Offer:
    streams: list[Frozen] = field(default_factory=list)
    facts: list[StreamFacts] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    output: str = ""
    tailored: bool = False
    """It looked at its opponent. If it was given none, there are no streams."""
    failure: Failure | None = None
    fault: str = ADVERSARY


def make_offer(
    adversary: Entry, rules: Rules, seed: int, opponent: Entry | None, keep_names: bool = False
) -> Offer:
    """Submitted code writes twice, because streams that differ could never be repeated."""
    offer = _write(adversary, rules, seed, opponent, keep_names)
    if adversary.trusted or not offer.streams:
        return offer
    if _write(adversary, rules, seed, opponent, keep_names=False).facts == offer.facts:
        return offer
    cause = (
        "wrote different streams from the same seed: it uses an unseeded generator, "
        "the clock or the like. Draw from brief.rng"
    )
    return replace(offer, streams=[], facts=[], failure=Failure(VOID, cause))


def facts_of(stream: Frozen, rules: Rules) -> StreamFacts:
    draws = arrival_model(stream, rules).draws
    return StreamFacts(len(stream), stream.vertices, stream.opt, stream.top, draws, stream.digest)


class _NoOpponent(Exception):
    pass


class _OpponentFailed(Failed):
    pass


def _write(
    adversary: Entry, rules: Rules, seed: int, opponent: Entry | None, keep_names: bool
) -> Offer:
    output = ""
    with ExitStack() as stack:
        access = OpponentAnswers(rules, seed, opponent, stack)
        try:
            # Fresh, because it may be ended in mid-call, or swell with a large file.
            with host_for(adversary, rules, fresh=True) as (host, staged):
                host.answer = access.answer
                try:
                    if reason := host.call(calls.declare, staged, rules).declined:
                        return Offer(failure=Failure(DECLINED, reason))
                    own_seed = derive(seed, ADVERSARY)
                    drafts, notices = host.call(calls.write_streams, staged, rules, own_seed)
                finally:
                    output = host.take_output()
            streams = [
                freeze(draft, rules, keep_names, f"stream {i}") for i, draft in enumerate(drafts)
            ]
        except _NoOpponent:
            return Offer(tailored=True)
        except _OpponentFailed as error:
            return Offer(output=output, tailored=True, failure=error.failure, fault=ALGORITHM)
        except Failed as error:
            return Offer(output=output, failure=replace(error.failure, status=VOID))
    facts = [facts_of(stream, rules) for stream in streams]
    return Offer(streams, facts, notices, output, access.consulted)


def freeze(draft: Draft, rules: Rules, keep_names: bool, which: str) -> Frozen:
    with hosted(trusted=True, process_mb=rules.process_mb) as host:
        try:
            return host.call(calls.freeze, draft, rules, keep_names)
        except Failed as error:
            failure = error.failure.during(which)
    raise Failed(failure)


class OpponentAnswers:
    """Answers an adversary's questions about its opponent."""

    def __init__(self, rules: Rules, seed: int, opponent: Entry | None, stack: ExitStack) -> None:
        self.consulted = False
        self._rules = rules
        self._seed = seed
        self._opponent = opponent
        self._stack = stack
        self._host: tuple[Host, Entry] | None = None
        self._spars = 0
        self._arrivals = 0

    def answer(self, question: str, *details: Any) -> object:
        self.consulted = True
        if self._opponent is None:
            raise _NoOpponent
        if question == "opponent":
            return kebab_case(self._opponent.info.class_name), self._opponent.values
        return self._spar(self._opponent, *details)

    def _spar(self, opponent: Entry, draft: Draft) -> float | str:
        """The ratio, or why there is none."""
        self._spars += 1
        self._arrivals += len(draft)
        if self._spars > MOST_SPARS or self._arrivals > MOST_SPARRED_ARRIVALS:
            return (
                f"The sparring budget is spent: {MOST_SPARS} streams, "
                f"with {MOST_SPARRED_ARRIVALS:,} elements in all"
            )
        try:
            stream = freeze(draft, self._rules, False, "a stream to spar on")
        except Failed as error:
            return error.failure.message
        play = partial(self._play, opponent, stream)
        if draws := facts_of(stream, self._rules).draws:
            for outcomes in every_outcome(play, {0: Allowance(draws, MOST_SPAR_OUTCOMES)}).values():
                return expectation(outcomes, draws)
        return fmean(v.ratio for v in play([TrialId(0, "spar", n) for n in range(SPAR_TRIALS)]))

    def _play(self, opponent: Entry, stream: Frozen, trials: list[TrialId]) -> list[Verdict]:
        self._host = self._host or self._stack.enter_context(host_for(opponent, self._rules))
        host, staged = self._host
        seed = derive(self._seed, "spar")
        try:
            played = host.call(
                calls.play_trials, staged, self._rules, seed, {0: stream}, trials, math.inf
            )
        except Failed as error:
            raise _OpponentFailed(error.failure.during("while sparring")) from None
        return played.verdicts
