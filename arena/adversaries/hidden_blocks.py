"""Good elements hidden in blocks of look-alikes."""

import math
from collections.abc import Iterator
from typing import Annotated

from arena import Between, Brief, Coverage, ElementStream, SubmodularAdversary
from arena.adversaries.hiding import overflowing


class HiddenBlocks(SubmodularAdversary):
    """k blocks of decoys, each of which hides one good element, anywhere and anew in each trial.

    There are `decoys` in all. By default each block is drawn, at six to eight times the memory.

    With t_{k+1} = 0, t_j = (t_{j+1} + √(t_{j+1}² + 4))/2 and A_j = t_1·t_j, item j weighs
    a_j = A_j − A_{j+1}. Good element j covers item j. The decoys of block j cover each item from j
    on with probability a_j/A_j. In adversarial order this is near 1/2 for large k. Injections
    weaken it, because they move the good elements out of their blocks.

    After Feldman, Norouzi-Fard, Svensson and Zenklusen, "The One-way Communication Complexity of
    Submodular Maximization with Applications to Streaming and Robustness". This reconstruction
    was not checked against that paper.
    """

    decoys: Annotated[int, Between(0)] | None = None

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        k, t = brief.k, [0.0]
        for _ in range(k):
            t.insert(0, (t[0] + math.sqrt(t[0] ** 2 + 4)) / 2)
        weights = {j: t[0] * (t[j] - t[j + 1]) for j in range(k)}
        sizes = [
            overflowing(brief, 6 * k, 8 * k, j) if self.decoys is None else self.decoys
            for j in range(k)
        ]
        blocks = [[f"decoy{j}.{i}" for i in range(size // k)] for j, size in enumerate(sizes)]
        sets = {f"good{j}": {j: 1.0} for j in range(k)}
        for j, block in enumerate(blocks):
            sets |= dict.fromkeys(block, dict.fromkeys(range(j, k), 1 - t[j + 1] / t[j]))
        stream = ElementStream(Coverage(sets, weights))
        for j, block in enumerate(blocks):
            stream.mix([f"good{j}"], block)
        yield stream
