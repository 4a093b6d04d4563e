"""The one-pass random-order algorithm of Konrad, Magniez and Mathieu."""

from typing import Annotated

from arena import Between, Rules, StreamingMatching

Edge = tuple[int, int]


class ThreePhase(StreamingMatching):
    """Builds a greedy matching M0, then one wing for each of its edges, then the opposite wings.

    The phases end at `matching_until` and `left_until` of the stream. It answers with the better
    of the augmented M0 and plain greedy, which alone proves 1/2.

    After Konrad, Magniez and Mathieu, "Maximum Matching in Semi-Streaming with Few Passes". The
    constants were not checked against that paper. No sides are known here, so an edge's left end
    is the one that gets a wing first.
    """

    matching_until: Annotated[float, Between(0, 1)] = 0.413
    left_until: Annotated[float, Between(0, 1)] = 0.708

    def guarantee(self, rules: Rules) -> float:
        return 1 / 2

    def start(self) -> None:
        self.position = -1
        self.greedy: list[Edge] = []
        self.matched: set[int] = set()
        self.mate_in_m0: dict[int, int] = {}
        self.wing_at: dict[int, Edge] = {}
        self.wing_tips: set[int] = set()

    def on_edge(self, u: int, v: int) -> None:
        self.position += 1
        in_phase_1 = self.position < self.matching_until * self.ctx.horizon
        if u not in self.matched and v not in self.matched and self.ctx.memory.try_keep(u, v):
            self.greedy.append((u, v))
            self.matched |= {u, v}
            if in_phase_1:
                self.mate_in_m0 |= {u: v, v: u}
        if not in_phase_1 and (u in self.mate_in_m0) != (v in self.mate_in_m0):
            end, tip = (u, v) if u in self.mate_in_m0 else (v, u)
            if self.wants_wing(end, tip) and self.ctx.memory.try_keep(u, v):
                self.wing_at[end] = u, v
                self.wing_tips.add(tip)

    def wants_wing(self, end: int, tip: int) -> bool:
        """Phase 2 takes an edge's first wing, and phase 3 its second."""
        in_phase_3 = self.position >= self.left_until * self.ctx.horizon
        is_second = self.mate_in_m0[end] in self.wing_at
        return is_second == in_phase_3 and end not in self.wing_at and tip not in self.wing_tips

    def finish(self) -> list[Edge]:
        augmented: list[Edge] = []
        for u, v in self.greedy[: len(self.mate_in_m0) // 2]:
            has_both = u in self.wing_at and v in self.wing_at
            augmented += [self.wing_at[u], self.wing_at[v]] if has_both else [(u, v)]
        return max(self.greedy, augmented, key=len)
