from itertools import combinations

import numpy as np
import pytest

from arena.adversaries.drain import Drain
from arena.adversaries.element_files import PointsFile, SetsFile
from arena.adversaries.flood import Flood
from arena.adversaries.grid import Grid
from arena.adversaries.hidden_blocks import HiddenBlocks
from arena.adversaries.rising import Rising
from arena.adversaries.squeeze import Squeeze
from arena.adversaries.twins import Twins
from arena.algorithms.element_hoarder import Hoarder
from arena.algorithms.sieve import Sieve
from arena.algorithms.tree import Tree
from arena.referee.given_rules import make_rules
from tests.entrants import worst_mean
from tests.support import frozen, streams_of

GAME = "streaming-submodular"


def _frozen(adversary, k=4, seed=0):
    rules = make_rules(GAME, given={"k": k})
    return [frozen(stream, rules) for stream in streams_of(adversary, GAME, seed, k=k)]


def _good(stream):
    return np.flatnonzero(stream.good).tolist()


def test_a_twin_gains_on_other_twins_what_a_good_element_does():
    (stream,) = _frozen(Twins(decoys=5))
    f = stream.content.value
    assert _good(stream) == [5, 6, 7, 8]
    for count in range(4):
        values = [f([*range(count), e]) for e in range(count, 9)]
        assert values == pytest.approx([values[0]] * len(values))


@pytest.mark.parametrize("k", [1, 2, 4, 9])
def test_the_grid_is_tight_for_offline_greedy(k):
    assert worst_mean(Grid(), Hoarder, k=k) == pytest.approx(1 - (1 - 1 / k) ** k)


def test_the_grid_plays_up_to_the_k_at_which_it_declines():
    assert _frozen(Grid(), k=90)[0].opt == pytest.approx(90.0**91)
    assert Grid().declines(make_rules(GAME, given={"k": 90})) is None
    assert Grid().declines(make_rules(GAME, given={"k": 91}))


def test_a_hidden_element_looks_like_its_block_to_one_who_missed_the_earlier_ones():
    (stream,) = _frozen(HiddenBlocks(decoys=16))
    f, decoys = stream.content.value, np.flatnonzero(~stream.good).reshape(4, 4)
    assert [good // 5 for good in _good(stream)] == [0, 1, 2, 3]
    for block, good in enumerate(_good(stream)):
        for earlier in ([], decoys[:block, 0], decoys[block, :1]):
            assert f([*earlier, good]) == pytest.approx(f([*earlier, decoys[block, 1]]))


@pytest.mark.parametrize(("k", "share"), [(2, 0.7639), (3, 0.6883), (4, 0.6481)])
def test_what_the_decoys_of_hidden_blocks_are_worth_alone(k, share):
    (stream,) = _frozen(HiddenBlocks(decoys=k * k), k)
    best = max(map(stream.content.value, combinations(np.flatnonzero(~stream.good), k)))
    assert best / stream.opt == pytest.approx(share, abs=5e-5)


def test_each_hidden_block_is_many_times_the_memory():
    (stream,) = _frozen(HiddenBlocks())
    assert min(stream.mixes[:, 2] - stream.mixes[:, 0]) >= 6 * 1024


def test_hidden_blocks_near_a_half_in_adversarial_order_and_injections_weaken_them():
    def ratio(algorithm, k, model, **parameters):
        return worst_mean(HiddenBlocks(decoys=100 * k), algorithm, parameters, model=model, k=k)

    assert 1 / 2 < ratio(Sieve, 40, "adversarial") < 0.54
    assert ratio(Tree, 4, "adversarial", delta=0) < 0.65 < ratio(Tree, 4, "injection", delta=0)


def test_squeeze_puts_the_good_elements_together_among_worthless_noise():
    streams = _frozen(Squeeze(noise=64), k=2)
    assert [_good(stream) for stream in streams] == [[0, 1], [64, 65], [33, 34]]
    assert {stream.content.value(np.flatnonzero(~stream.good)) for stream in streams} == {0}


def test_all_of_the_flood_is_worth_one_good_element_and_it_rises():
    (stream,) = _frozen(Flood(noise=4096))
    assert (stream.opt, _good(stream)) == (4, [4096, 4097, 4098, 4099])
    assert stream.content.value(range(4096)) == pytest.approx(1)
    quarters = stream.content.singletons()[:4096].reshape(4, -1).mean(axis=1)
    assert quarters == pytest.approx([1 / 8, 3 / 8, 5 / 8, 7 / 8], abs=0.02)
    assert _frozen(Flood(noise=4096), seed=1)[0].digest != stream.digest


def test_drain_is_a_lure_then_junk_then_bait_then_the_good_elements():
    (stream,) = _frozen(Drain(junk=2), k=2)
    gains = [stream.content.value([0, e]) - 1 for e in range(1, len(stream))]
    assert gains == pytest.approx([0, 0, 0.01, 0.01, 1, 1])
    assert _good(stream) == [5, 6]


def test_rising_streams_look_alike_until_they_stop():
    streams = _frozen(Rising(steps=3, factor=10), k=1)
    values = [stream.content.singletons().tolist() for stream in streams]
    assert values == [[1, 0, 0], [1, 10, 0], [1, 10, 100]]
    assert [_good(stream) for stream in streams] == [[0], [1], [2]]


def test_the_steepest_rising_streams_are_legal():
    assert _frozen(Rising(steps=60, factor=1000.0))[-1].opt == pytest.approx(1e177)


@pytest.mark.parametrize(
    ("parameters", "good", "opt"),
    [({}, [1, 2], 5), ({"noise": "last"}, [0, 1], 5), ({"good": "all"}, [0, 1, 2], 6)],
)
def test_sets_file_marks_greedys_sets_or_all(tmp_path, parameters, good, opt):
    path = tmp_path / "sets.dat"
    path.write_text("1 2 4 5\n1 2 3\n4 5 6\n")
    (stream,) = _frozen(SetsFile(path=path, format="fimi", **parameters), k=2)
    assert (_good(stream), stream.opt) == (good, opt)


def test_sets_file_on_real_sets(public_data):
    (stream,) = _frozen(SetsFile(path=public_data / "sets" / "mushroom.dat", good="all"))
    assert stream.opt == 68


@pytest.mark.parametrize(("clients", "opt"), [(0, 10 + 5 + 5), (1, 10)])
def test_points_file_serves_its_clients_by_distance(tmp_path, clients, opt):
    path = tmp_path / "points.csv"
    path.write_text("x,y\n0.5,0\n3.5,4\n6.5,8\n")
    (stream,) = _frozen(PointsFile(path=path, clients=clients), k=1)
    assert stream.opt == pytest.approx(opt)
