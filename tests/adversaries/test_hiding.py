import numpy as np
import pytest

from arena import Brief
from arena.adversaries import Bomb, DecoyHubs, MiddleFirst, Misplace, Stars, Triangular
from arena.adversaries.hiding import copies, hidden_elements
from arena.referee.given_rules import make_rules
from tests.support import frozen, streams_of


@pytest.mark.parametrize("count", [3, 40])
def test_the_good_elements_come_last_first_in_the_middle_and_throughout(count):
    rules = make_rules("streaming-submodular")
    good = {f"good{i}": [i] for i in range(count)}
    brief = Brief(rules, np.random.default_rng(0), ask=None)
    streams = hidden_elements(brief, copies("opening", [], 5), good, copies("junk", [], 1000))
    last, first, middle, throughout = (frozen(stream, rules) for stream in streams)

    assert np.flatnonzero(last.good).tolist() == list(range(1005, 1005 + count))
    assert np.flatnonzero(first.good).tolist() == list(range(5, 5 + count))
    assert 305 <= middle.good.argmax() <= 705
    assert np.ptp(np.flatnonzero(middle.good)) == count - 1
    if count == 3:
        # In fixed places, so that the referee can still play every order.
        assert not len(throughout.mixes)
        assert np.ptp(np.flatnonzero(throughout.good)) > 100
    else:
        assert throughout.mixes.tolist() == [[5, count, 1005 + count]]


@pytest.mark.parametrize("adversary", [Bomb, DecoyHubs, MiddleFirst, Misplace, Stars, Triangular])
def test_neither_first_edges_nor_the_vertex_count_give_the_good_edges_away(adversary):
    rules = make_rules("streaming-matching")
    last = frozen(streams_of(adversary(), rules.game)[0], rules)
    firsts = np.unique(last.content, return_index=True)[1] // 2
    assert last.good[firsts].mean() < 0.05
    assert last.vertices > len(firsts) >= 2 * last.opt
