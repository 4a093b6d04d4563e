"""The best fractional play on a tree, as a linear program, and its dual in exact arithmetic.

The program maximises r, such that each stream's path weighs at least r·OPT and no star weighs
more than 1. The dual is a mix of the streams, and a price for each star.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from arena.core.arrays import Floats
from arena.core.errors import ArenaError
from arena.league.ceilings.tree import Tree

_DENOMINATORS = 10**3, 10**4, 10**5, 10**6, 10**7
_GRID = 2**48
_SOLVERS_ERROR = 1e-11


class Bound(NamedTuple):
    ratio: Fraction
    mix: list[Fraction]
    """Against a stream drawn with these probabilities, no expected ratio is higher."""


def best_bound(tree: Tree, opts: Sequence[int]) -> Bound:
    """The solver only suggests a dual. Its simplest rounding that loses nothing is proven."""
    value, mix, prices = _solve(tree, opts)
    bounds = []
    for rounded in _roundings():
        if any(weights := [rounded(weight) for weight in mix.tolist()]):
            bounds.append(proven_bound(tree, opts, weights, [rounded(p) for p in prices.tolist()]))
            if bounds[-1].ratio <= value + _SOLVERS_ERROR:
                break
    return min(bounds)


def proven_bound(
    tree: Tree, opts: Sequence[int], weights: Sequence[Fraction], prices: Sequence[Fraction]
) -> Bound:
    """What any weights of the streams and any prices of the stars prove, by weak duality.

    A unit of weight on an edge earns weight/OPT from each stream through it. If the stars at
    every edge cost at least what it earns, then no play earns more than all the stars cost.
    """
    weights, prices = ([max(x, Fraction(0)) for x in xs] for xs in (weights, prices))
    unpaid = [Fraction(0)] * tree.size
    for path, weight, opt in zip(tree.paths, weights, opts, strict=True):
        if earned := weight / opt:
            for edge in path.tolist():
                unpaid[edge] += earned
    for star, price in zip(tree.stars, prices, strict=True):
        if price:
            for edge in star.tolist():
                unpaid[edge] -= price
    # No edge weighs more than 1, so whatever the prices leave unpaid is simply added.
    cost, total = sum(prices) + sum(rest for rest in unpaid if rest > 0), sum(weights)
    return Bound(Fraction(cost, total), [weight / total for weight in weights])


def _roundings() -> Iterator[Callable[[float], Fraction]]:
    yield from (partial(_nearest, most) for most in _DENOMINATORS)
    yield lambda number: Fraction(round(number * _GRID), _GRID)


def _nearest(most: int, number: float) -> Fraction:
    """Zero unless the fraction fits: a sum of many ill-fitting ones has a vast denominator."""
    fraction = Fraction(number).limit_denominator(most)
    return fraction if abs(fraction - number) < 0.01 / most**2 + 1e-13 else Fraction(0)


def _solve(tree: Tree, opts: Sequence[int]) -> tuple[float, Floats, Floats]:
    """The value, the mix and the prices, in floating point."""
    from scipy.optimize import linprog
    from scipy.sparse import csr_array

    streams, ratio = len(opts), tree.size
    rows = [np.append(path, ratio) for path in tree.paths] + tree.stars
    entries = [np.append(-np.ones(len(p)), opt) for p, opt in zip(tree.paths, opts, strict=True)]
    entries.append(np.ones(sum(map(len, tree.stars))))
    starts = np.cumsum([0, *map(len, rows)])
    # The stubs of linprog know nothing of sparse matrices.
    matrix: Any = csr_array((np.concatenate(entries), np.concatenate(rows), starts))
    matrix.sum_duplicates()
    solution = linprog(
        c=np.append(np.zeros(tree.size), -1),
        A_ub=matrix,
        b_ub=np.repeat([0, 1], [streams, len(tree.stars)]),
        method="highs-ipm",
    )
    if solution.fun is None or not solution.success:
        raise ArenaError(f"The ceiling's linear program could not be solved: {solution.message}")
    duals = -np.asarray(solution.ineqlin.marginals)
    return -solution.fun, duals[:streams] * opts, duals[streams:]
