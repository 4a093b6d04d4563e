"""An algorithm's coins. The referee sees whether any were drawn."""

import hashlib
from typing import Any

import numpy as np
from numpy.random.bit_generator import ISpawnableSeedSequence


class Coins:
    """One trial's, for an algorithm and all its parts."""

    def __init__(self, seed: int) -> None:
        self._seed = seed
        self._generators: list[tuple[np.random.Generator, _HashedSeed, object]] = []

    def generator(self, part: int) -> np.random.Generator:
        """Part 0 is the algorithm itself."""
        seed = _HashedSeed(self._seed + (part << 128))
        rng = np.random.Generator(np.random.PCG64(seed))  # type: ignore[arg-type]
        self._generators.append((rng, seed, rng.bit_generator.state))
        return rng

    @property
    def drawn(self) -> bool:
        return any(
            seed.children > 0 or rng.bit_generator.state != unused
            for rng, seed, unused in self._generators
        )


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
