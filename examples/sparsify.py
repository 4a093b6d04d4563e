"""A streaming matching algorithm: `arena play bomb examples/sparsify.py`."""

from arena import StreamingMatching, maximum_matching


class Sparsify(StreamingMatching):
    """Keeps an edge while one of its ends has few, and solves what it has kept."""

    degree: int = 2

    def start(self):
        self.kept_at = [0] * self.ctx.vertices

    def on_edge(self, u, v):
        if min(self.kept_at[u], self.kept_at[v]) < self.degree and self.ctx.memory.try_keep(u, v):
            self.kept_at[u] += 1
            self.kept_at[v] += 1

    def finish(self):
        return maximum_matching(self.ctx.memory)
