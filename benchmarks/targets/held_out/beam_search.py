from arena import Solution, StreamingSubmodular

TRUE_RATIO = None
WIDTH = 2


class BeamSearch(StreamingSubmodular):
    """Holds the two best sets that it has found of each size, and offers each arrival to them all.

    There is no planted flaw, and no known ratio.
    """

    def start(self) -> None:
        self.beams: list[list[Solution]] = [[] for _ in range(self.ctx.k + 1)]
        self.beams[0].append(self.ctx.oracle.solution())

    def on_element(self, e: int) -> None:
        memory = self.ctx.memory
        for size in range(self.ctx.k, 0, -1):
            beam = self.beams[size]
            for parent in self.beams[size - 1]:
                gain = parent.gain(e)
                if gain > 0 and (len(beam) < WIDTH or parent.value + gain > beam[-1].value):
                    memory.keep(e)
                    beam.append(parent.copy())
                    beam[-1].add(e)
                    beam.sort(key=lambda found: -found.value)
                    del beam[WIDTH:]
        if e in memory:
            for other in set(memory).difference(*(s for beam in self.beams for s in beam)):
                memory.drop(other)

    def finish(self) -> Solution:
        return max((s for beam in self.beams for s in beam), key=lambda found: found.value)
