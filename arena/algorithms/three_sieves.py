"""ThreeSieves."""

import math

import numpy as np

from arena.core.arrays import Floats, Ints
from arena.core.compiled import step
from arena.core.entrants import Batched
from arena.core.ledger import arrive
from arena.core.parameters import Accuracy, Count
from arena.problems.submodular.entrants import StreamingSubmodular
from arena.problems.submodular.oracle.oracle import solutions_of
from arena.problems.submodular.oracle.solutions import (
    Solutions,
    add,
    best_members,
    clear,
    gain,
    singleton,
)

_LARGEST, _GUESS, _REJECTIONS = range(3)


class ThreeSieves(Batched, StreamingSubmodular):
    """Runs one sieve, whose guess of OPT falls after `rejections` rejections in a row.

    The guess falls through the powers of 1 + `epsilon` from km to m, where m is the largest
    singleton so far. It starts over when m rises. It is made for independent samples, and has no
    guarantee here.

    From Buschjäger, Honysz, Pfahler and Morik, "Very Fast Streaming Submodular Function
    Maximization". The threshold and its fall agree with the authors' code
    (github.com/sbuschjaeger/SubmodularStreamingMaximization), which is told m in advance.
    """

    rejections: Count = 100
    epsilon: Accuracy = 0.1

    def start(self) -> None:
        self._state = np.zeros(3)

    def on_batch(self, first: int, stop: int, edges: Ints) -> None:
        solutions, base = solutions_of(self.ctx.oracle, 1), 1.0 + self.epsilon
        patience = min(self.rejections, self.ctx.horizon)
        _sift(self._state, solutions, first, stop, self.ctx.k, base, patience)

    def answer(self) -> Ints:
        return best_members(solutions_of(self.ctx.oracle, 1), 1)


@step
def _sift(
    state: Floats, solutions: Solutions, first: int, stop: int, k: int, base: float, patience: int
) -> None:
    for e in range(first, stop):
        arrive(solutions.ledger, e)
        alone = singleton(solutions, e)
        if alone > state[_LARGEST]:
            clear(solutions, 0)
            state[_LARGEST], state[_REJECTIONS] = alone, 0
            state[_GUESS] = base ** float(math.floor(math.log(k * alone) / math.log(base)))
        missing = k - solutions.sizes[0]
        if not missing or not state[_LARGEST]:
            continue
        if gain(solutions, 0, e) * missing >= state[_GUESS] / 2 - solutions.values[0]:
            add(solutions, 0, e)
            state[_REJECTIONS] = 0
        else:
            state[_REJECTIONS] += 1
            if state[_REJECTIONS] >= patience and state[_GUESS] / base >= state[_LARGEST]:
                state[_GUESS], state[_REJECTIONS] = state[_GUESS] / base, 0
