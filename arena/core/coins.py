"""An algorithm's coins. The referee sees whether any were drawn."""

import hashlib
import math
from bisect import bisect
from collections.abc import Callable, Iterable, Mapping, Set
from functools import lru_cache
from itertools import accumulate
from typing import Any, TypeAlias

import numpy as np
from numpy.random.bit_generator import ISpawnableSeedSequence

from arena.core.errors import ArenaError

MOST_OUTCOMES = 4096
"""Of one stream, over all its orders and choices, for it to be played exactly."""
MOST_CHOICES = 20
"""In one scripted trial. Otherwise a loop that tosses until heads would be led on for ever."""
Odds: TypeAlias = tuple[float, ...]


class Coins:
    """One trial's, for an algorithm and all its parts.

    With a `script`, choices follow it and then take their first possible outcome. `forks` has
    their odds, from which the referee writes the scripts of all the other outcomes.
    """

    def __init__(self, seed: int, script: tuple[int, ...] | None = None) -> None:
        self.script = script
        self.forks: list[Odds] = []
        self._seed = seed
        self._outcomes = 1
        self._tossed = False
        self._generators: list[tuple[_Generator, _HashedSeed]] = []

    def generator(self, part: int) -> np.random.Generator:
        """Part 0 is the algorithm itself."""
        seed = _HashedSeed(self._seed + (part << 128))
        rng = _Generator(np.random.PCG64(seed))  # type: ignore[arg-type]
        self._generators.append((rng, seed))
        return rng

    def choose(self, weights: Iterable[float], toss: Callable[[], float]) -> int:
        given = _checked(weights)
        possible = [index for index, weight in enumerate(given) if weight]
        if len(possible) == 1:
            return possible[0]
        sums = list(accumulate(given))
        self._outcomes += len(possible) - 1
        if self.script is None or self._outcomes > MOST_OUTCOMES or len(self.forks) == MOST_CHOICES:
            self._tossed = True
            return min(bisect(sums, toss() * sums[-1]), possible[-1])
        turn = len(self.forks)
        self.forks.append(tuple(weight / sums[-1] for weight in given))
        if turn >= len(self.script):
            return possible[0]
        if self.script[turn] not in possible:  # Its choices changed, so something else is random.
            self.script = None
            return self.choose(given, toss)
        return self.script[turn]

    @property
    def drawn(self) -> bool:
        return self._tossed or any(
            seed.children > 0 or rng.has_left(_first_state(seed.seed))
            for rng, seed in self._generators
        )


class _Generator(np.random.Generator):
    """It notices being copied or opened, after which its coins can be drawn out of sight."""

    _is_exposed = False

    @property
    def bit_generator(self) -> Any:
        self._is_exposed = True
        return super().bit_generator

    _bit_generator = bit_generator

    def __reduce__(self) -> Any:
        return np.random.Generator, (self.bit_generator,)

    def has_left(self, state: Mapping[str, Any]) -> bool:
        return self._is_exposed or super().bit_generator.state != state


def _checked(weights: Any) -> list[float]:
    try:
        # A mapping or a set has no order that an index could refer to.
        given = [] if isinstance(weights, str | Mapping | Set) else list(map(float, weights))
    except (TypeError, ValueError, OverflowError):
        given = []
    if not (0 < sum(given) < math.inf and min(given) >= 0):
        raise ArenaError(
            f"choose() takes a list of finite weights, none negative and not all 0, not {weights!r}"
        )
    return given


class _HashedSeed(ISpawnableSeedSequence):
    """In place of numpy's SeedSequence, which takes as long as a short trial."""

    def __init__(self, seed: int) -> None:
        self.seed = seed
        self.children = 0

    def generate_state(self, n_words: int, dtype: Any = np.uint32) -> Any:
        return _words(self.seed, n_words, dtype).copy()

    def spawn(self, n_children: int) -> Any:
        first, self.children = self.children, self.children + n_children
        return np.random.SeedSequence(self.seed, n_children_spawned=first).spawn(n_children)


# Every cell uses the same seeds, and these cost more than the moves of a short trial.
@lru_cache(maxsize=2**14)
def _words(seed: int, count: int, dtype: Any) -> Any:
    size = count * np.dtype(dtype).itemsize
    return np.frombuffer(hashlib.shake_128(b"%d" % seed).digest(size), dtype)


@lru_cache(maxsize=2**14)
def _first_state(seed: int) -> Mapping[str, Any]:
    return np.random.PCG64(_HashedSeed(seed)).state  # type: ignore[arg-type]
