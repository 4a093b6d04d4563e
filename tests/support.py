"""Playing in this process, without isolation, which is quick enough for property tests."""

from statistics import fmean

import numpy as np

from arena import EdgeStream, ElementStream
from arena.core.brief import Brief
from arena.core.streams import draft_of
from arena.problems.registry import GAMES, games_of
from arena.referee.freezing import facts_of
from arena.referee.given_rules import make_rules
from arena.referee.scoring import score
from arena.referee.trial import EXACT, TrialId, Trials


def edge_stream(*edges, **declared):
    """`edge_stream("ab", "-bc")` has the good edge ab, then the noise bc."""
    stream = EdgeStream(**declared)
    for edge in edges:
        (stream.inject if edge.startswith("-") else stream.good)([tuple(edge.lstrip("-"))])
    return stream


def element_stream(function, *names):
    """A name that starts with - is noise."""
    stream = ElementStream(function)
    for name in names:
        (stream.inject if name.startswith("-") else stream.good)([name.lstrip("-")])
    return stream


def frozen(stream, rules):
    return GAMES[rules.game].problem.freeze(draft_of(stream), rules, keep_names=True)


def streams_of(adversary, game, seed=0, **rules):
    brief = Brief(make_rules(game, given=rules), np.random.default_rng(seed), ask=None)
    return list(adversary.streams(brief))


class Table:
    """One algorithm class on one stream. `latest` is the last trial's algorithm object."""

    def __init__(self, stream, algorithm, parameters=None, game=None, model="injection", **rules):
        self.rules = make_rules(game or games_of(algorithm)[0], model, rules)
        self.stream = frozen(stream, self.rules)
        self.on_stream = Trials(self.stream, self.rules, 0)
        self._new = lambda: algorithm(**(parameters or {}))
        self.latest = None

    def new_algorithm(self, _seed):
        self.latest = self._new()
        return self.latest

    def play(self, number=0, phase="test"):
        return self.on_stream.play(
            TrialId(0, phase, number), self.on_stream.local(self.new_algorithm)
        )

    def mean(self, trials):
        return fmean(self.play(number).ratio for number in range(trials))

    def expectation(self):
        """Exact, for a deterministic algorithm and at most 120 draws."""
        return fmean(self.play(n, EXACT).ratio for n in range(self.on_stream.model.draws))


def scored(streams, algorithm, parameters=None, trials=None, **setting):
    """The worst stream's estimate, and the whole score."""
    tables = [Table(stream, algorithm, parameters, **setting) for stream in streams]
    facts = [facts_of(table.stream, table.rules) for table in tables]
    result = score(
        facts, lambda ids: [tables[t.stream].play(t.number, t.phase) for t in ids], trials
    )
    return result.estimates[result.worst], result
