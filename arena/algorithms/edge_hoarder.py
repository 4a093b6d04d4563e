"""The control of streaming-matching."""

from arena import StreamingMatching, maximum_matching


class Hoarder(StreamingMatching):
    """Keeps edges until memory is full, then solves them exactly.

    It is the control: a stream on which it does well does not test the memory rule.
    """

    def on_edge(self, u: int, v: int) -> None:
        self.ctx.memory.try_keep(u, v)

    def finish(self) -> list[tuple[int, int]]:
        return maximum_matching(self.ctx.memory)
