"""The best fractional play in the round game of Gamlath et al."""

from functools import cache
from typing import Annotated

import numpy as np

from arena.core.arrays import Floats, Ints
from arena.core.compiled import step
from arena.core.parameters import Between
from arena.problems.matching.entrants import FractionalMatching


class RoundOptimal(FractionalMatching):
    """Plays the optimum of the round game's linear program, knowing an edge by its ends' degrees.

    Against `gamlath` with as many rounds it gets the game's value, which no algorithm beats. On
    other graphs it clips the same weights to what the ends can still take.
    """

    rounds: Annotated[int, Between(1, 200)] = 20

    def start(self) -> None:
        self._by_degrees = weights_by_degrees(self.rounds)
        self._degrees = np.zeros(self.ctx.vertices, np.int32)
        self._loads = np.zeros(self.ctx.vertices)

    def on_edges(self, edges: Ints) -> Floats:
        weights = np.zeros(len(edges))
        _look_up(edges, self._by_degrees, self._degrees, self._loads, weights)
        return weights


@cache
def weights_by_degrees(rounds: int) -> Floats:
    """The weight of the edge (u_j, v_{i+1-j}), whose ends have degrees i − j and j − 1 on arrival.

    The program maximises r, such that the first t rounds weigh at least r·t for every t, and no
    vertex carries more than 1.
    """
    from scipy.optimize import linprog

    t = np.arange(1, rounds + 1)[:, None]
    u_degree, v_degree = np.nonzero(t + t.T - 1 <= rounds)
    so_far = u_degree + v_degree + 1 <= t
    loads = np.vstack([v_degree + 1 == t, u_degree + 1 == t])
    solution = linprog(
        c=np.append(np.zeros(len(u_degree)), -1),
        A_ub=np.block([[-1.0 * so_far, t], [loads, np.zeros((2 * rounds, 1))]]),
        b_ub=np.repeat([0, 1, 1], rounds),
    )
    weights = np.zeros((rounds, rounds))
    weights[u_degree, v_degree] = np.asarray(solution.x)[:-1]
    # An algorithm cannot tell the two sides apart, and the mirror image is optimal too.
    return (weights + weights.T) / 2


@step
def _look_up(
    edges: Ints, by_degrees: Floats, degrees: Ints, loads: Floats, weights: Floats
) -> None:
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        if degrees[u] + degrees[v] < len(by_degrees):
            capacity = 1.0 - max(loads[u], loads[v])
            weights[i] = max(min(by_degrees[degrees[u], degrees[v]], capacity), 0.0)
            loads[u] += weights[i]
            loads[v] += weights[i]
        degrees[u] += 1
        degrees[v] += 1
