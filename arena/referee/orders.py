"""The arrival models. Each turns a frozen stream and a draw into an order of arrival."""

import heapq
import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from arena.core.arrays import Floats, Ints
from arena.core.compiled import kernel
from arena.core.frozen import Draft
from arena.core.rules import Rules
from arena.referee.mixes import Mixes
from arena.referee.shuffles import MOST_EXACT_DRAWS, Shuffles, count_draws, nth_draw


class Order(NamedTuple):
    written: Ints
    """For each arrival, the position at which the element was written."""
    times: Floats | None = None


class ArrivalModel:
    rules: tuple[str, ...] = ()

    def __init__(self, stream: Draft, rules: Rules) -> None:
        self.stream = stream
        self.horizon = stream.horizon
        self.shuffles = Shuffles(len(stream), self.groups())
        self.mixes = Mixes(stream.mixes)

    def groups(self) -> list[Ints]:
        """The groups of positions that are shuffled, each within itself."""
        raise NotImplementedError

    @cached_property
    def draws(self) -> int | None:
        """The number of equally likely draws, if they are few enough to enumerate."""
        draws = (count_draws(self._choices()) or math.inf) * self.mixes.count
        return int(draws) if draws <= MOST_EXACT_DRAWS else None

    def sample(self, rng: np.random.Generator) -> Order:
        return self._arrange(rng.random(self.shuffles.steps), self.mixes.sample(rng))

    def enumerate(self, index: int) -> Order:
        shuffling, mixing = divmod(index, int(self.mixes.count))
        return self._arrange(nth_draw(self._choices(), shuffling), self.mixes.nth(mixing))

    def _choices(self) -> Ints:
        return self.shuffles.choices()

    def _arrange(self, uniforms: Floats, places: list[Ints]) -> Order:
        return Order(self.mixes.apply(self.shuffles.apply(uniforms), places))

    def _blocks(self, good_too: bool) -> list[Ints]:
        blocks = self.stream.blocks.tolist()
        return [np.arange(a, b) for a, b in blocks if good_too or not self.stream.good[a]]


class Injection(ArrivalModel):
    """The good elements are permuted among the good positions."""

    def groups(self) -> list[Ints]:
        # Shuffling a good block first would change nothing.
        return [np.flatnonzero(self.stream.good), *self._blocks(good_too=False)]


class Random(ArrivalModel):
    """Every element is shuffled."""

    def __init__(self, stream: Draft, rules: Rules) -> None:
        super().__init__(stream, rules)
        self.horizon = len(stream)
        self.mixes = Mixes(stream.mixes[:0])

    def groups(self) -> list[Ints]:
        return [np.arange(len(self.stream))]


class Adversarial(ArrivalModel):
    """As written."""

    def groups(self) -> list[Ints]:
        return self._blocks(good_too=True)


class Byzantine(ArrivalModel):
    """Each good element draws a uniform time, and noise comes at the adversary's times."""

    def groups(self) -> list[Ints]:
        return self._blocks(good_too=False)

    @cached_property
    def draws(self) -> None:
        return None

    def sample(self, rng: np.random.Generator) -> Order:
        stream, written = self.stream, super().sample(rng).written
        times = np.sort(rng.random(len(stream)))
        if stream.times is not None:
            times = np.where(np.isnan(stream.times), times, stream.times)
        times[stream.good[written]] = rng.random(np.count_nonzero(stream.good))
        by_time = np.argsort(times, kind="stable")
        return Order(written[by_time], times[by_time])


class Bounded(Adversarial):
    """Shuffled, then passed through a buffer that always releases the element written first."""

    rules = ("delay",)

    def __init__(self, stream: Draft, rules: Rules) -> None:
        super().__init__(stream, rules)
        self._delay = rules.delay
        self._everything = Shuffles(len(stream), [np.arange(len(stream))])

    def sample(self, rng: np.random.Generator) -> Order:
        uniforms = rng.random(self.shuffles.steps + self._everything.steps)
        return self._arrange(uniforms, self.mixes.sample(rng))

    def _choices(self) -> Ints:
        return np.concatenate([self.shuffles.choices(), self._everything.choices()])

    def _arrange(self, uniforms: Floats, places: list[Ints]) -> Order:
        written = super()._arrange(uniforms[: self.shuffles.steps], places).written
        shuffled = self._everything.apply(uniforms[self.shuffles.steps :])
        return Order(written[_through_buffer(shuffled, self._delay)])


MODELS: dict[str, type[ArrivalModel]] = {
    "injection": Injection,
    "random": Random,
    "adversarial": Adversarial,
    "byzantine": Byzantine,
    "bounded": Bounded,
}


def arrival_model(stream: Draft, rules: Rules) -> ArrivalModel:
    model = MODELS[rules.model]
    if model is Bounded and not 0 < rules.delay < len(stream) - 1:
        # At its extremes the buffer is another model, which has fewer draws to enumerate.
        model = Adversarial if rules.delay else Random
    return model(stream, rules)


@kernel
def _through_buffer(incoming: Ints, delay: int) -> Ints:
    released = np.empty_like(incoming)
    buffer = [incoming[0]]
    for i in range(1, delay):
        heapq.heappush(buffer, incoming[i])
    for i in range(len(incoming)):
        if i + delay < len(incoming):
            heapq.heappush(buffer, incoming[i + delay])
        released[i] = heapq.heappop(buffer)
    return released
