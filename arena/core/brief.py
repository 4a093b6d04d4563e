"""What an adversary is told."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from arena.core.rules import Rules, memory_limit
from arena.core.streams import Stream


@dataclass(frozen=True)
class Opponent:
    name: str
    parameters: dict[str, Any]


class Brief:
    """`ask` reaches the referee. Using it marks the streams as made for one opponent."""

    def __init__(self, rules: Rules, rng: np.random.Generator, ask: Callable[..., Any]) -> None:
        self.rng = rng
        self.game = rules.game
        self.model = rules.model
        self.k = rules.k
        self._rules = rules
        self._ask = ask

    def memory(self, vertices: int = 0) -> int:
        """How many elements a streaming algorithm may hold, on a graph with this many vertices."""
        return memory_limit(self._rules, vertices)

    @property
    def opponent(self) -> Opponent:
        """The opponent's `name` and `parameters`."""
        return Opponent(*self._ask("opponent"))

    def spar(self, stream: Stream) -> float:
        """The opponent's estimated ratio on a stream, from seeds that scoring never uses."""
        return float(self._ask("spar", stream))
