"""An algorithm made of parts: `arena play ladder examples/best_of_two.py`."""

from arena import StreamingSubmodular
from arena.algorithms import Sieve, Swap


class BestOfTwo(StreamingSubmodular):
    """Runs `sieve` beside `swap`, and answers with the better."""

    def start(self):
        self.parts = [self.ctx.spawn(Sieve(epsilon=0.2)), self.ctx.spawn(Swap())]

    def on_element(self, e):
        for part in self.parts:
            part.on_element(e)

    def finish(self):
        return max((list(part.finish()) for part in self.parts), key=self.ctx.oracle.value)
