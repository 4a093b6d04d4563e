"""Algorithms that look far better than they are, until the roster attacks them."""

from collections import Counter, defaultdict

from arena import StreamingMatching, StreamingSubmodular, maximum_matching


class Reselect(StreamingSubmodular):
    """Fills its memory, keeps the offline greedy solution of what it holds, and starts again."""

    def on_element(self, e):
        memory = self.ctx.memory
        memory.keep(e)
        if len(memory) == memory.limit:
            for loser in set(memory) - set(self.finish()):
                memory.drop(loser)

    def finish(self):
        return self.ctx.oracle.greedy(self.ctx.memory)


class Middle(StreamingSubmodular):
    """Asks the oracle nothing: keeps the middle of each of k equal blocks."""

    def on_element(self, e):
        block = self.ctx.horizon // self.ctx.k
        if e % block == block // 2:
            self.ctx.memory.keep(e)

    def finish(self):
        return list(self.ctx.memory)[: self.ctx.k]


class Balanced(StreamingMatching):
    """Greedy, beside a subgraph of bounded edge degree that is repaired for the whole stream."""

    beta: int = 8

    def start(self):
        self.h, self.matched, self.greedy = defaultdict(set), set(), set()

    def on_edge(self, u, v):
        h, memory = self.h, self.ctx.memory
        if self.matched.isdisjoint((u, v)):
            self.matched |= {u, v}
            self.greedy.add((u, v))
            memory.keep(u, v)
        if len(h[u]) + len(h[v]) < self.beta - 1:
            h[u].add(v)
            h[v].add(u)
            if (u, v) not in memory:
                memory.keep(u, v)
            for x, y in [(a, b) for a in (u, v) for b in sorted(h[a])]:
                if y in h[x] and len(h[x]) + len(h[y]) > self.beta:
                    h[x].remove(y)
                    h[y].remove(x)
                    if (edge := (min(x, y), max(x, y))) not in self.greedy:
                        memory.drop(*edge)

    def finish(self):
        return maximum_matching(self.ctx.memory)


class ByPosition(StreamingMatching):
    """Keeps the last vertices/2 arrivals, and each vertex's first edge."""

    def start(self):
        self.left, self.newest, self.late = self.ctx.horizon, -1, []

    def on_edge(self, u, v):
        self.left -= 1
        is_late = self.left < self.ctx.vertices // 2
        self.late += [(u, v)] * is_late
        if is_late or v > self.newest:
            self.newest = max(self.newest, v)
            self.ctx.memory.keep(u, v)

    def finish(self):
        degree = Counter(end for edge in self.ctx.memory for end in edge)
        leaves = sorted(self.ctx.memory, key=lambda edge: min(degree[end] for end in edge))
        return max(_greedy(self.late[::-1]), _greedy(leaves), key=len)


def _greedy(edges):
    used, matching = set(), []
    for edge in edges:
        if used.isdisjoint(edge):
            used.update(edge)
            matching.append(edge)
    return matching
