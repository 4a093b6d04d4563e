"""Replays of the matching games. To accept an edge is to give it the weight 1."""

from functools import cached_property

import numpy as np

from arena.core.arrays import Floats, Ints
from arena.problems.base.replay import Replay, StreamingReplay
from arena.problems.matching.optimum import matching_indices
from arena.problems.matching.problem import MATCHING, TOLERANCE, vertices_used


class EdgeReplay(Replay):
    noun = MATCHING.noun

    @cached_property
    def edges(self) -> Ints:
        return np.asarray(self.stream.content[self.written])

    def optimum_as_written(self) -> Ints:
        good = np.flatnonzero(self.stream.good)
        return good[matching_indices(self.stream.content[good], vertices_used(self.stream))]

    def running_values(self) -> Floats:
        return np.cumsum(self.chosen, dtype=np.float64)

    def name(self, position: int) -> str:
        u, v = self.edges[position]
        return f"({self.stream.names[u]}, {self.stream.names[v]})"

    def as_seen(self, position: int) -> str:
        u, v = MATCHING.presenter(self.stream)(self.written)[position]
        return f"the algorithm saw it as ({u}, {v})"

    def rivals(self, position: int) -> list[int]:
        """Where the chosen edges are a matching: those that share an end with this edge."""
        at_ends = self._matched_by[self.edges[position]].tolist()
        return sorted(set(at_ends) - {-1, position})

    @cached_property
    def _matched_by(self) -> Ints:
        matched_by, chosen = np.full(vertices_used(self.stream), -1), np.flatnonzero(self.chosen)
        matched_by[self.edges[chosen]] = chosen[:, None]
        return matched_by


class KeptEdges(StreamingReplay, EdgeReplay):
    def why_unused(self, position: int) -> str:
        rivals = " and ".join(map(self.kind_and_name, self.rivals(position)))
        return f"the answer has {rivals} instead" if rivals else "the answer leaves both ends free"


class WeightedEdges(EdgeReplay):
    taking = "weighted"
    fate_names: tuple[str, ...] = (
        "given as weight",
        "blocked by weight on noise",
        "blocked by weight on other good edges",
        "left unused",
    )

    @cached_property
    def weights(self) -> Floats:
        return np.maximum(self.moves.astype(np.float64), 0)

    def running_values(self) -> Floats:
        return np.cumsum(self.weights)

    def decision(self, position: int) -> str:
        return f"weight {self.weights[position]:.4g}"

    def note(self, position: int) -> str:
        if not self.optimal[position]:
            return ""
        noise, good = self._blocking[position]
        loads = [f"{x:.4g} of {on}" for x, on in ((noise, "noise"), (good, "good edges")) if x]
        return f"an end already carried {' and '.join(loads)}" if loads else "both ends were free"

    def fates(self) -> dict[str, float]:
        given, (noise, good) = self.weights[self.optimal].sum(), self._blocking.sum(axis=0)
        amounts = given, noise, good, self.stream.opt - given - noise - good
        rounding = TOLERANCE * self.stream.opt
        named = zip(self.fate_names, amounts, strict=True)
        return {name: float(amount) if amount > rounding else 0.0 for name, amount in named}

    def answer(self) -> dict[str, float]:
        good, noise = self.weights[self.good].sum(), self.weights[~self.good].sum()
        return {"good": float(good), "noise": float(noise)}

    @cached_property
    def _blocking(self) -> Floats:
        """For each edge of the optimum: the noise and the good weight at its fuller end, as it
        arrived. Of two ends equally full, the one with more noise counts.
        """
        vertices, edges = vertices_used(self.stream), self.edges[: self.played]
        optimum, is_good = np.flatnonzero(self.optimal[: self.played]), self.good[: self.played]
        needed_at = np.zeros(vertices, np.int64)
        needed_at[edges[optimum]] = optimum[:, None]
        early = self.weights[:, None] * (np.arange(self.played)[:, None] < needed_at[edges])
        loads = np.column_stack(
            [np.bincount(edges[x].ravel(), early[x].ravel(), vertices) for x in (~is_good, is_good)]
        )
        u, v = loads[edges[optimum, 0]], loads[edges[optimum, 1]]
        lead = u.sum(axis=1) - v.sum(axis=1)
        is_u = np.where(np.abs(lead) > TOLERANCE, lead > 0, u[:, 0] >= v[:, 0])
        blocking = np.zeros((self.played, 2))
        blocking[optimum] = np.where(is_u[:, None], u, v)
        return blocking


class AcceptedEdges(WeightedEdges):
    taking = "accepted"
    fate_names = (
        "accepted",
        "blocked by accepted noise",
        "blocked by other good edges",
        "rejected although both ends were free",
    )

    def decision(self, position: int) -> str:
        return "accept" if self.taken[position] else "reject"

    def note(self, position: int) -> str:
        if self.taken[position] or not self.good[position]:
            return ""
        earlier = [self.kind_and_name(rival) for rival in self.rivals(position) if rival < position]
        return f"blocked by {' and '.join(earlier)}" if earlier else "both ends were free"
