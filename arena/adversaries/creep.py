"""An adversary aimed at the memory of one that keeps a solution for each guess of OPT."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from arena import Brief, ElementStream, Rules, SubmodularAdversary
from arena.adversaries.hiding import copies, drawn, hidden_elements
from arena.adversaries.probing import Probes, too_large_to_probe


class _Plan(NamedTuple):
    top: float
    """The last echo's value, where a good element's is 1."""
    rise: float
    """From the first echo's value to the last's."""
    crumbs: float = 0.8
    """As a share of k."""
    length: int = 500


class Creep(SubmodularAdversary):
    """Echoes of one item, each a little more valuable than the last, which fill the memory.

    Every guess, and every window, finds some of them worth keeping, though together they are worth
    about one good element. A few crumbs come first. The low guesses share those, so dropping
    them makes no room for the good elements. It rehearses how many, and how far the echoes rise.
    """

    def declines(self, rules: Rules) -> str | None:
        return too_large_to_probe(rules)

    def streams(self, brief: Brief) -> Iterator[ElementStream]:
        probes, length = Probes(brief, partial(_write, brief)), drawn(brief, 400, 600)
        tops, rises = (0.01, 0.35, 0.5, 0.7, 0.9), (2.5, 8, 15, 40)
        plans = [_Plan(top, rise, length=length) for top in tops for rise in rises]
        plan = probes.best([*plans, _Plan(0.01, 2.5, crumbs=0, length=8 * length)])
        options = {
            "crumbs": [0, 0.5, 0.9, 1],
            "length": [length // 2, 3 * length, 8 * length],
            "top": [plan.top * step for step in (0.8, 0.9, 1.1)],
            "rise": [plan.rise * step for step in (0.7, 1.4)],
        }
        probes.improved(plan, options)
        yield probes.hardest()


def _write(brief: Brief, plan: _Plan) -> ElementStream:
    values = np.geomspace(plan.top / plan.rise, plan.top, plan.length).tolist()
    noise = {f"crumb{i}": {i: 0.85 * values[0]} for i in range(round(plan.crumbs * brief.k))}
    noise |= {f"echo{i}": {-1: value / (1.4 * plan.top)} for i, value in enumerate(values)}
    good = {f"good{item}": [item] for item in range(brief.k)}
    weights = dict.fromkeys(range(brief.k), 1.0) | {-1: 1.4 * plan.top}
    junk = copies("junk", [], drawn(brief, 3 * brief.k, 6 * brief.k))
    return next(hidden_elements(brief, noise, good, junk, weights, ["middle"]))
