"""`stream.mix`, against the orders that brute force allows."""

from collections import Counter
from itertools import permutations

import numpy as np
import pytest

import arena
from arena import Coverage, EdgeStream, ElementStream
from arena.algorithms import Greedy
from arena.core.streams import draft_of
from arena.referee.given_rules import make_rules
from arena.referee.orders import MODELS, arrival_model
from tests.support import scored


def model_of(name, write, **rules):
    """Capitals are good."""
    write(stream := ElementStream(Coverage({e: [e] for e in "ABCDwxyz"})))
    draft = draft_of(stream)
    model = arrival_model(draft, make_rules("online-submodular", name, rules))
    return model, lambda order: "".join(draft.names[i] for i in order.written)


def two_mixes(stream):
    stream.inject(["w"])
    stream.mix(["A", "B"], ["x", "y"])
    stream.mix(["C"], ["z"])


def allowed(keeps_good_order):
    for order in map("".join, permutations("wABxyCz")):
        good, noise = ([e for e in order if e.isupper() == kind] for kind in (True, False))
        is_in_place = order[0] == "w" and "z" in order[5:] and "y" in order[:5]
        if (
            is_in_place
            and noise == sorted(noise)
            and (good == sorted(good) or not keeps_good_order)
        ):
            yield order


@pytest.mark.parametrize("name", ["injection", "adversarial"])
def test_every_allowed_order_is_enumerated_once_and_sampled_equally(name):
    (model, spelt), rng = model_of(name, two_mixes), np.random.default_rng(0)
    expected = sorted(allowed(keeps_good_order=name == "adversarial"))
    sampled = Counter(spelt(model.sample(rng)) for _ in range(200 * len(expected)))

    assert sorted(spelt(model.enumerate(n)) for n in range(model.draws)) == expected
    assert sorted(sampled) == expected
    assert 140 < min(sampled.values()) <= max(sampled.values()) < 260


def test_random_order_ignores_a_mix_and_a_bounded_buffer_starts_from_it():
    def write(stream):
        stream.mix(["A"], ["x", "y"])

    assert model_of("random", write)[0].draws == 6
    model, spelt = model_of("bounded", write, delay=1)
    orders = Counter(spelt(model.enumerate(n)) for n in range(model.draws))
    # Of the 6 shuffles, 4 leave the buffer as written, and 2 with the first two exchanged.
    layouts = "Axy", "xAy", "xyA"
    assert orders == Counter(4 * [*layouts] + 2 * [b + a + c for a, b, c in layouts])


def test_in_the_byzantine_model_noise_keeps_its_order_and_good_times_are_uniform():
    (model, spelt), rng = model_of("byzantine", two_mixes), np.random.default_rng(0)
    orders = [model.sample(rng) for _ in range(1000)]

    assert {"".join(filter(str.islower, spelt(order))) for order in orders} == {"wxyz"}
    times = [order.times[spelt(order).index("C")] for order in orders]
    assert np.histogram(times, 4, (0, 1))[0] == pytest.approx([250] * 4, abs=50)


@pytest.mark.parametrize("name", MODELS)
def test_a_long_mix_is_sampled_and_loses_no_element(name):
    (stream := EdgeStream()).mix(
        [(i, -i - 1) for i in range(500)], [(i, i + 1) for i in range(2000)]
    )
    model = arrival_model(draft_of(stream), make_rules("online-matching", name))
    assert model.draws is None
    assert sorted(model.sample(np.random.default_rng(0)).written) == list(range(2500))


def test_greedy_loses_a_path_only_when_its_middle_comes_first():
    mixed, fixed = EdgeStream(), EdgeStream()
    mixed.mix([("a", "b"), ("c", "d")], [("b", "c")])
    fixed.good([("a", "b"), ("c", "d")])
    fixed.inject([("b", "c")])
    (one, _), (other, _) = scored([mixed], Greedy), scored([fixed], Greedy)

    assert (one.exact, one.trials, one.ratio) == (True, 6, pytest.approx(5 / 6))
    assert one.digest != other.digest


def test_no_ceiling_is_claimed_as_if_a_mix_were_fixed(folder):
    class Mixed(arena.MatchingAdversary):
        def streams(self, brief):
            short, long = (EdgeStream(vertices=4, horizon=3) for _ in range(2))
            short.good([("b", "c")])
            long.mix([("a", "b"), ("c", "d")], [("b", "c")])
            return short, long

    certificate = arena.certify(Mixed)
    assert (certificate["ceiling"], "mix" in certificate["message"]) == (1, True)
