import math
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arena.algorithms.match import ThreeAugPaths
from tests.entrants import generators


def _run(wings, size, beta):
    """A wing is a matched end and a free vertex. Returns the wings stored, and the paths."""
    copy, stored = ThreeAugPaths([(2 * i, 2 * i + 1) for i in range(size)], beta), []
    for end, free in wings:
        if wing := copy.wanted_wing(end, 2 * size + free):
            copy.store(*wing)
            stored.append((end, free))
    new = [(min(e), max(e) - 2 * size) for e in copy.augmented() if max(e) >= 2 * size]
    places = {wing: at for at, wing in enumerate(wings)}
    pairs = zip(new[::2], new[1::2], strict=True)
    return stored, [[left[0] // 2, places[left], places[right]] for left, right in pairs]


@given(st.integers(1, 200), st.floats(0.05, 1), st.integers(1, 40), st.booleans(), generators)
def test_it_finds_its_share_of_the_paths_in_linear_space(size, share, hubs, decoys_first, rng):
    planted = max(1, int(share * size))
    beta = planted / size
    wings = [(end, end) for end in range(2 * planted)]
    # The hubs are the planted paths' own free vertices. One at both ends closes a triangle.
    decoys = [(end, hub) for hub in range(hubs) for end in range(2 * size) if rng.random() < 0.7]
    wings = list(dict.fromkeys(decoys + wings))
    if not decoys_first:
        wings = [wings[i] for i in rng.permutation(len(wings))]

    stored, paths = _run(wings, size, beta)

    assert len(paths) >= beta**2 / 32 * size
    assert len(stored) <= 4 * size
    assert max(Counter(free for _, free in stored).values()) <= math.ceil(8 / beta)
    free_ends = [wings[at][1] for _, *both in paths for at in both]
    assert len(set(free_ends)) == len(free_ends)
    assert len({edge for edge, _, _ in paths}) == len(paths)
    for edge, left, right in paths:
        assert (wings[left][0], wings[right][0]) == (2 * edge, 2 * edge + 1)


@pytest.mark.parametrize("triangles", [False, True])
def test_hubs_that_use_up_every_wing_still_give_the_share(triangles):
    size, group = 720, 8
    ends = range(2 * size) if triangles else [*range(0, 2 * size, 2), *range(1, 2 * size, 2)]
    decoys = [(end, 2 * (i // group) + hub) for hub in (0, 1) for i, end in enumerate(ends)]
    stored, paths = _run(decoys + [(end, 1000 + end) for end in ends], size, beta=1)
    assert stored == decoys
    assert size / 32 <= len(paths) <= size / 4


def test_a_triangle_is_no_path():
    assert _run([(0, 7), (1, 7)], 1, beta=1)[1] == []
    assert _run([(0, 7), (1, 7), (1, 8)], 1, beta=1)[1] == [[0, 0, 2]]


def test_a_matched_end_stores_two_wings():
    assert _run([(0, 1), (0, 2), (0, 3)], 1, beta=1)[0] == [(0, 1), (0, 2)]
