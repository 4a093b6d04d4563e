"""The paper's Figure 1, grown by the same code that plays as `tree`."""

from typing import NamedTuple

from arena.algorithms.tree import Tree
from arena.core.streams import draft_of
from arena.problems.submodular.functions.definitions import Coverage
from arena.problems.submodular.problem import SUBMODULAR
from arena.problems.submodular.stream import ElementStream
from arena.referee.given_rules import make_rules
from arena.referee.trial import BUILT_IN_PACE, EXACT, TrialId, Trials

SETS = {"A": [4, 5], "B": [0, 1, 3, 4], "C": [1, 2], "D": [2]}
K = 2


class Node(NamedTuple):
    path: str
    gain: float
    value: float
    is_best: bool


def example_tree() -> list[Node]:
    """Every node but the root, each before its children."""
    stream, names, tree = ElementStream(Coverage(SETS)), list(SETS), Tree(delta=0)
    stream.good(names)
    rules = make_rules("streaming-submodular", "adversarial", {"k": K})
    trials = Trials(SUBMODULAR.freeze(draft_of(stream), rules), rules, 0, BUILT_IN_PACE)
    trials.play(TrialId(0, EXACT, 0), trials.local(lambda _: tree, kernels=False))
    values = {"".join(names[e] for e in path): path.value for path in tree.solutions()}
    best = max(values.values())
    return [
        Node(path, value - values.get(path[:-1], 0.0), value, value == best)
        for path, value in sorted(values.items())
    ]
