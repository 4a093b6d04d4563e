"""The swapping algorithm of Chakrabarti and Kale."""

from arena import Rules, StreamingSubmodular


class Swap(StreamingSubmodular):
    """Replaces its lightest member when an element's gain exceeds twice that member's weight.

    A member's weight is its gain on arrival. It has 1/4 in any order, with k elements.

    From Chakrabarti and Kale, "Submodular Maximization Meets Streaming: Matchings, Matroids, and
    More".
    """

    def guarantee(self, rules: Rules) -> float:
        return 1 / 4

    def start(self) -> None:
        self.weights: dict[int, float] = {}

    def on_element(self, e: int) -> None:
        gain = self.ctx.oracle.gain(e, self.weights)
        if len(self.weights) == self.ctx.k:
            if gain <= 2 * min(self.weights.values()):
                return
            lightest = min(self.weights, key=lambda member: self.weights[member])
            del self.weights[lightest]
            self.ctx.memory.drop(lightest)
        if self.ctx.memory.try_keep(e):
            self.weights[e] = gain

    def finish(self) -> list[int]:
        return list(self.weights)
