"""The prefix trees of `tree`, one for each guess of OPT, as arrays and compiled steps.

A node that can have children is a solution in one of the oracle's slots. Every node but a root
is also a branch: a parent's slot, an element, and that element's gain on the parent.
"""

from typing import NamedTuple

import numpy as np

from arena.algorithms.kernels.guesses import guess_on
from arena.algorithms.kernels.ledger import QUERIES, hold, overflow, release, room
from arena.algorithms.kernels.solutions import Solutions, add, clear, copy, gains_on_all
from arena.core.arrays import Array, Floats, Ints, grown
from arena.core.compiled import inlined, routine, step

SLOTS, VACANT, BRANCHES, FULL = range(4)
PARENT, ELEMENT, SIBLING = range(3)

_EQUAL = 1e-12
"""In the plain tree, gains that differ by less than this share of the node's value are equal."""


class Shape(NamedTuple):
    k: int
    delta: float
    buckets: int
    first_slot: int
    """The slots before it belong to the fall-back."""
    reserved: int
    """Places in memory that are left for the fall-back."""
    most_branches: int


class Forest(NamedTuple):
    counters: Ints
    guesses: Floats
    largest: Floats
    # For each slot:
    rungs: Ints
    """1 + the rung of the guess whose tree the node is in, or 0 if the slot is vacant."""
    scales: Floats
    """A gain times this is its bucket."""
    taken: Array
    """The buckets in which the node has a child, as bits."""
    last_child: Ints
    """1 + a branch. Each branch names its older SIBLING likewise. Only the plain tree looks."""
    offered: Floats
    vacancies: Ints
    parents: Ints
    # For each branch:
    links: Ints
    gains: Floats


_BY_SLOT = "rungs", "scales", "taken", "last_child", "offered", "vacancies", "parents"
_BY_BRANCH = "links", "gains"


def new_forest(shape: Shape, guesses: Floats) -> Forest:
    ints, floats = np.zeros(0, np.int32), np.zeros(0)
    taken = np.zeros((0, shape.buckets // 64 + 1), np.int64)
    counters, links = np.array([shape.first_slot, 0, 0, 0]), np.zeros((0, 3), np.int32)
    return Forest(
        counters, guesses, np.zeros(1), ints, floats, taken, ints, floats, ints, ints, links, floats
    )


def with_room(forest: Forest) -> Forest:
    """With enough slots and branches for what one more element can add."""
    most_nodes = int(forest.counters[SLOTS]) + len(forest.guesses)
    slots, branches = max(2 * most_nodes, 256), max(forest.counters[BRANCHES] + most_nodes, 1024)
    lengths = dict.fromkeys(_BY_SLOT, slots) | dict.fromkeys(_BY_BRANCH, branches)
    return forest._replace(**{name: grown(getattr(forest, name), n) for name, n in lengths.items()})


@inlined
def has_room(forest: Forest) -> bool:
    most_nodes = forest.counters[SLOTS] + len(forest.guesses)
    has_slots = 2 * most_nodes <= len(forest.rungs)
    return bool(has_slots and forest.counters[BRANCHES] + most_nodes <= len(forest.gains))


@step
def plant(shape: Shape, forest: Forest, rung: int, guess: float) -> int:
    """A new node with no children, in the tree of this guess. Returns its slot."""
    if forest.counters[VACANT]:
        forest.counters[VACANT] -= 1
        slot = forest.vacancies[forest.counters[VACANT]]
    else:
        slot = forest.counters[SLOTS]
        forest.counters[SLOTS] += 1
    forest.rungs[slot] = rung + 1
    forest.scales[slot] = shape.k / (shape.delta * guess) if shape.delta else 0.0
    for word in range(forest.taken.shape[1]):
        forest.taken[slot, word] = 0
    return int(slot)


@routine
def move_guesses(shape: Shape, forest: Forest, solutions: Solutions, m: float) -> None:
    """Keeps a tree for each power of 1 + δ from m / (1 + δ) to km / δ."""
    base = 1 + shape.delta
    for rung in range(len(forest.guesses)):
        guess = guess_on(rung, len(forest.guesses), base, m / base, shape.k * m / shape.delta)
        if guess != forest.guesses[rung]:
            if forest.guesses[rung]:
                _fell(shape, forest, solutions, rung)
            if guess:
                plant(shape, forest, rung, guess)
            forest.guesses[rung] = guess


@routine
def _fell(shape: Shape, forest: Forest, solutions: Solutions, rung: int) -> None:
    links, standing = forest.links, 0
    for branch in range(forest.counters[BRANCHES]):
        if forest.rungs[links[branch, PARENT]] == rung + 1:
            release(solutions.ledger, links[branch, ELEMENT])
        else:
            links[standing, PARENT] = links[branch, PARENT]
            links[standing, ELEMENT] = links[branch, ELEMENT]
            forest.gains[standing] = forest.gains[branch]
            standing += 1
    forest.counters[BRANCHES] = standing
    for slot in range(shape.first_slot, forest.counters[SLOTS]):
        if forest.rungs[slot] == rung + 1:
            clear(solutions, slot)
            forest.rungs[slot] = 0
            forest.vacancies[forest.counters[VACANT]] = slot
            forest.counters[VACANT] += 1


@routine
def offer(shape: Shape, forest: Forest, solutions: Solutions, e: int) -> None:
    """Adds e as a child of every node that has no child with the same gain."""
    ledger, stop, parents = solutions.ledger, forest.counters[SLOTS], 0
    gains_on_all(solutions, shape.first_slot, stop, e, forest.offered)
    for i in range(forest.counters[VACANT]):
        forest.offered[forest.vacancies[i]] = -1.0
        ledger.tally[QUERIES] -= 1
    for slot in range(shape.first_slot, stop):
        gain = forest.offered[slot]
        if gain < 0:
            continue
        if shape.delta:
            bucket = int(min(gain * forest.scales[slot], shape.buckets))
            if forest.taken[slot, bucket >> 6] >> (bucket & 63) & 1:
                continue
            forest.taken[slot, bucket >> 6] |= 1 << (bucket & 63)
        elif _has_child_with(forest, slot, gain, _EQUAL * (solutions.values[slot] + gain)):
            continue
        forest.parents[parents] = slot
        parents += 1
    is_past_cap = forest.counters[BRANCHES] + parents > shape.most_branches
    if parents and (is_past_cap or room(ledger) <= shape.reserved):
        forest.counters[FULL] = 1
        overflow(ledger)
        return
    for i in range(parents):
        _branch(shape, forest, solutions, forest.parents[i], e)


@inlined
def _has_child_with(forest: Forest, slot: int, gain: float, tolerance: float) -> bool:
    child = forest.last_child[slot]
    while child and abs(forest.gains[child - 1] - gain) > tolerance:
        child = forest.links[child - 1, SIBLING]
    return bool(child)


@routine
def _branch(shape: Shape, forest: Forest, solutions: Solutions, parent: int, e: int) -> None:
    branch = forest.counters[BRANCHES]
    hold(solutions.ledger, e)
    forest.links[branch, PARENT], forest.links[branch, ELEMENT] = parent, e
    forest.links[branch, SIBLING], forest.last_child[parent] = forest.last_child[parent], branch + 1
    forest.gains[branch] = forest.offered[parent]
    forest.counters[BRANCHES] += 1
    if solutions.sizes[parent] + 1 < shape.k:
        rung = forest.rungs[parent] - 1
        child = plant(shape, forest, rung, forest.guesses[rung])
        copy(solutions, child, parent)
        add(solutions, child, e)
