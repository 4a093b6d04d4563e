"""The greedy matching."""

from arena import OnlineMatching, Rules


class Greedy(OnlineMatching):
    """Accepts an edge when both ends are free.

    The matching is maximal, so it has half the optimum in any order.
    """

    def guarantee(self, rules: Rules) -> float:
        return 1 / 2

    def start(self) -> None:
        self.matched: set[int] = set()

    def on_edge(self, u: int, v: int) -> bool:
        if u in self.matched or v in self.matched:
            return False
        self.matched |= {u, v}
        return True
