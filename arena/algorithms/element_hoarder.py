"""The control of streaming-submodular."""

from arena import StreamingSubmodular


class Hoarder(StreamingSubmodular):
    """Keeps elements until memory is full, then runs offline greedy on them.

    It is the control: a stream on which it does well does not test the memory rule.
    """

    def on_element(self, e: int) -> None:
        self.ctx.memory.try_keep(e)

    def finish(self) -> list[int]:
        return self.ctx.oracle.greedy(self.ctx.memory)
