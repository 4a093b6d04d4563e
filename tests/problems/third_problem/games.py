import numpy as np

from arena.core.entrants import ACCEPTS, Adversary, Algorithm
from arena.core.errors import Foul, IllegalStream
from arena.core.streams import Stream
from arena.problems.base.decisions import as_decisions
from arena.problems.base.feeders import LocalFeeder
from arena.problems.base.game import Game, Judge
from arena.problems.base.problem import AuditStreams, Problem


class NumberStream(Stream):
    def __init__(self, horizon=None):
        super().__init__(horizon)
        self._numbers = []

    def _store(self, elements, room):
        before = len(self._numbers)
        self._numbers += elements
        return len(self._numbers) - before

    def _content(self):
        return np.array(self._numbers, float), 0, [str(number) for number in self._numbers]


class NumberAdversary(Adversary):
    _moves = ("streams",)


class NumberPicker(Algorithm):
    _moves, _answers = ("on_number",), ACCEPTS


def _shuffled(length):
    stream = NumberStream()
    stream.good(range(1, length + 1))
    return stream


class Largest(Problem):
    noun, adversary, stream = "number", NumberAdversary, NumberStream
    audit_streams = AuditStreams(lambda k: [_shuffled(30)], _shuffled, 100)

    def check(self, draft):
        if (draft.content < 0).any():
            raise IllegalStream("A number is negative")

    def optimum(self, draft, rules):
        return float(draft.content[draft.good].max())

    def upper_bound(self, draft, rules):
        return float(draft.content.max())

    def presenter(self, stream):
        return lambda order: stream.content[order]


class NumberFeeder(LocalFeeder):
    def __init__(self, algorithm, announced, clock):
        super().__init__(algorithm, announced)

    def feed(self, batch):
        numbers = self.timed(batch, batch.arrivals.tolist())
        return as_decisions([self.algorithm.on_number(number) for number in numbers], batch)


class PickJudge(Judge):
    picked = None

    def check(self, batch, moves):
        for i in np.flatnonzero(moves).tolist():
            if self.picked is not None:
                raise Foul("picked a second number", batch.first + i)
            self.picked = float(batch.arrivals[i])

    def value(self, answer, order):
        return self.picked or 0.0


GAMES = [Game("largest", Largest(), (NumberPicker,), NumberFeeder, PickJudge, {}, "Pick one.")]
