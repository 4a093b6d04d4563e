"""Min-Index."""

from arena import OnlineMatching, Rules


class MinIndex(OnlineMatching):
    """Puts each edge in the first virtual matching where it fits, and plays one drawn in advance.

    `weights` are the odds of the matchings.

    After Buchbinder, Segev and Tkach, "Online Algorithms for Maximum Cardinality Matching with
    Edge Arrivals". Its abstract confirms that their 5/9 is for forests, so none is claimed here.
    The rule and its odds are a reconstruction that was not checked against that paper.
    """

    weights: tuple[float, ...] = (5, 3, 1)

    def declines(self, rules: Rules) -> str | None:
        are_odds = all(isinstance(w, int | float) and 0 <= w < 1e300 for w in self.weights)
        if are_odds and any(self.weights):
            return None
        return "weights must be finite, non-negative numbers, not all 0"

    def start(self) -> None:
        self.played = self.ctx.choose(self.weights)
        self.matched: list[set[int]] = [set() for _ in self.weights]

    def on_edge(self, u: int, v: int) -> bool:
        for index, matched in enumerate(self.matched):
            if u not in matched and v not in matched:
                matched |= {u, v}
                return index == self.played
        return False
