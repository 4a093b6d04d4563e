"""A fractional matching that always leaves something for later."""

from collections import defaultdict
from typing import Annotated

from arena import Between, FractionalMatching


class Share(FractionalMatching):
    """Gives each edge a fixed share of what both its ends can still take."""

    share: Annotated[float, Between(0, 1)] = 0.5

    def start(self) -> None:
        self.load: dict[int, float] = defaultdict(float)

    def on_edge(self, u: int, v: int) -> float:
        weight = self.share * max(1 - max(self.load[u], self.load[v]), 0.0)
        self.load[u] += weight
        self.load[v] += weight
        return weight
