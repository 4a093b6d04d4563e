"""The best fractional play in the round game of Gamlath et al."""

from collections import Counter, defaultdict
from functools import cache
from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from arena import Between, FractionalMatching


class RoundOptimal(FractionalMatching):
    """Plays the optimum of the round game's linear program, knowing an edge by its ends' degrees.

    Against `gamlath` with as many rounds it gets the game's value, which no algorithm beats. On
    other graphs it clips the same weights to what the ends can still take.
    """

    rounds: Annotated[int, Between(1, 200)] = 20

    def start(self) -> None:
        self.weights = weights_by_degrees(self.rounds)
        self.degree: Counter[int] = Counter()
        self.load: dict[int, float] = defaultdict(float)

    def on_edge(self, u: int, v: int) -> float:
        weight = 0.0
        if self.degree[u] + self.degree[v] < self.rounds:
            room = 1 - max(self.load[u], self.load[v])
            weight = max(min(self.weights[self.degree[u], self.degree[v]], room), 0.0)
        for end in u, v:
            self.degree[end] += 1
            self.load[end] += weight
        return weight


@cache
def weights_by_degrees(rounds: int) -> NDArray[np.float64]:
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
