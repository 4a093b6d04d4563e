"""What an algorithm is told."""

import hashlib
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.random.bit_generator import ISpawnableSeedSequence

from arena.core.memory import Memory

if TYPE_CHECKING:
    from arena.problems.submodular.oracle.oracle import Oracle


class Context:
    """`self.ctx` in an algorithm. It has `memory` and `oracle` only where the game does."""

    memory: Memory
    oracle: "Oracle"
    vertices: int
    k: int

    def __init__(self, seed: int, horizon: int, opt: float | None) -> None:
        self.horizon = horizon
        self.opt = opt
        self.time: Any = None
        """In the Byzantine model, the arrival's time; for a batch, an array of times."""
        self._seed = _HashedSeed(seed)
        self._rng: np.random.Generator | None = None

    @property
    def rng(self) -> np.random.Generator:
        if self._rng is None:
            self._rng = np.random.Generator(np.random.PCG64(self._seed))  # type: ignore[arg-type]
            self._unused_state = self._rng.bit_generator.state
        return self._rng

    def _drew_coins(self) -> bool:
        if self._rng is None:
            return False
        return self._seed.children > 0 or self._rng.bit_generator.state != self._unused_state


class _HashedSeed(ISpawnableSeedSequence):
    """In place of numpy's SeedSequence, which takes as long as a short trial."""

    def __init__(self, seed: int) -> None:
        self.seed = seed
        self.children = 0

    def generate_state(self, n_words: int, dtype: Any = np.uint32) -> Any:
        size = n_words * np.dtype(dtype).itemsize
        return np.frombuffer(hashlib.shake_128(b"%d" % self.seed).digest(size), dtype).copy()

    def spawn(self, n_children: int) -> Any:
        first, self.children = self.children, self.children + n_children
        return np.random.SeedSequence(self.seed, n_children_spawned=first).spawn(n_children)
