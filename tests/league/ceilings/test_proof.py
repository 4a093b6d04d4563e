import random
from collections import Counter, defaultdict
from fractions import Fraction
from itertools import combinations, permutations, product

import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.sparse import dok_array

from arena import EdgeStream
from arena.adversaries.gamlath import Gamlath
from arena.algorithms.greedy import Greedy
from arena.algorithms.min_index import MinIndex
from arena.algorithms.round_optimal import RoundOptimal
from arena.algorithms.share import Share
from arena.core.errors import InputError
from arena.league.ceilings import program, proof, renaming
from arena.league.ceilings.proof import ceiling_below_one, prove_ceiling
from arena.league.ceilings.tree import trees_of
from arena.problems.matching.problem import MATCHING
from arena.referee.given_rules import make_rules
from arena.referee.orders import arrival_model
from tests.support import frozen, scored, streams_of

GAME = "fractional-matching"


def written(text, vertices=12, horizon=12):
    """Blocks are parted by |. One that starts with - is noise, and one with ~ is shuffled."""
    stream = EdgeStream(vertices, horizon)
    for block in map(str.strip, text.split("|")):
        append = stream.inject if block.startswith("-") else stream.good
        append(map(tuple, block.strip("-~").split()), shuffle="~" in block)
    return stream


def under(streams, model="injection", **given):
    rules = make_rules(GAME, model, given)
    return [frozen(written(s) if isinstance(s, str) else s, rules) for s in streams], rules


def ceiling(*streams, **setting):
    return prove_ceiling(*under(streams, **setting))


def round_value(rounds):
    return Fraction(1, 2) + Fraction(1, 2 * rounds + 2 * (rounds % 2 == 0))


def round_game(rounds, shuffle, disguise=lambda last, edges: edges):
    for last in range(1, rounds + 1):
        stream = EdgeStream(2 * rounds, rounds**2)
        for i in range(1, last + 1):
            edges = disguise(last, [(j, j - i - 1) for j in range(1, i + 1)])
            (stream.good if i == last else stream.inject)(edges, shuffle=shuffle)
        yield stream


@pytest.mark.parametrize("rounds", range(1, 31))
def test_gamlath_gets_exactly_the_round_games_value(rounds):
    found = ceiling(*streams_of(Gamlath(rounds=rounds), GAME))
    assert found.ratio == round_value(rounds)
    assert sum(found.mix) == 1


@pytest.mark.parametrize("rounds", [2, 3, 8, 30])
def test_names_written_order_and_unseen_orientation_do_not_matter(rounds):
    rng = random.Random(rounds)

    def disguise(last, edges):
        edges = [rng.sample([f"{last}:{u}", f"{last}:{v}"], 2) for u, v in edges]
        return rng.sample(edges, len(edges))

    streams = rng.sample(list(round_game(rounds, True, disguise)), rounds)
    assert ceiling(*streams).ratio == round_value(rounds)


def test_rounds_in_a_fixed_order_get_no_such_ceiling():
    assert ceiling(*round_game(20, shuffle=False)).ratio == Fraction(2, 3)
    assert ceiling(*round_game(20, shuffle=False), model="adversarial").ratio == round_value(20)


def test_a_stream_that_stops_early_is_confused_with_one_that_goes_on():
    found = ceiling("bc", "-bc | ab cd")
    assert (found.ratio, found.trivial) == (Fraction(2, 3), 1)
    assert found.mix == [Fraction(1, 3), Fraction(2, 3)]


@pytest.mark.parametrize(
    ("streams", "setting"),
    [
        ([written("bc", vertices=11), "-bc | ab cd"], {}),
        ([written("bc", horizon=11), "-bc | ab cd"], {}),
        (["bc", "-bc | ab cd"], {"tell_opt": True}),
        (["bc", "-bc | ab cd"], {"model": "random"}),
        (["bc", "-bc | ab cd"], {"model": "byzantine"}),
        (["bc", "-bc | ab cd"], {"model": "bounded", "delay": 1}),
        (["bc", "-bc | ab cd"], {"model": "bounded", "delay": 0}),
        (["bc", "bc | -xb | ab cd"], {}),
        (["-bc | ab cd"], {}),
    ],
)
def test_streams_that_can_be_told_apart_get_the_trivial_ceiling(streams, setting):
    found = ceiling(*streams, **setting)
    assert found.ratio == found.trivial == 1
    assert found.caveat
    assert ceiling_below_one(*under(streams, **setting)) is None


def shared_edges(*streams):
    tree = next(trees_of(*under(streams)))
    return int(np.isin(tree.paths[0], tree.shared).sum())


def test_orientation_counts_only_where_both_ends_can_be_new():
    assert shared_edges("-ab | -ac | xy", "-ab | -ca | xy") == 3
    assert shared_edges("-ab | -ac | xy", "-ba | -ac | xy") == 1
    assert shared_edges("-~ab ac | xy", "-~ab ca | xy") == 0


def test_a_fixed_block_is_not_a_shuffled_one():
    assert shared_edges("-~ab bc cd | xy", "-ab bc cd | xy") == 0


def test_scattered_good_edges_are_one_block_with_the_noise_between():
    assert shared_edges("ab | -bc | cd | -de", "cd | -bc | ab | -ae") == 3
    assert shared_edges("ab | -bc | cd", "ab | -bc | ce | -xy | fg") == 0


def test_graphs_that_only_look_alike_from_each_vertex_are_not_merged():
    hexagon, triangles = "~ab bc cd de ef fa", "~ab bc ca de ef fd"
    assert shared_edges(hexagon, triangles) == 0
    assert shared_edges(hexagon, "~de ab fa cd bc ef") == 6
    assert shared_edges(f"-xy | {hexagon}", f"-xy | {triangles}") == 1


def test_edges_are_twins_only_under_a_true_symmetry():
    block = "~ab bc cd de ef fa gh hi ig jk kl lj"
    [path, _] = next(trees_of(*under([block, block]))).paths
    assert path.tolist() == [0] * 6 + [6] * 6


def test_a_symmetric_block_gives_one_ceiling_however_it_is_written():
    stop = "~ab cd ef"
    ratios = {ceiling(stop, f"-{stop} | {u}x {v}y {w}z").ratio for u, v, w in ("abc", "efa", "cde")}
    assert ratios == {ceiling(stop, f"-{stop} | ax by cz", f"-{stop} | ex fy az").ratio}


def test_the_trivial_ceiling_is_fractional_and_counts_noise():
    assert ceiling("-ab bc | ca").ratio == Fraction(3, 2)
    found = ceiling("-xy | bc", "-xy | -bc | ab cd | -pq")
    assert 1 < found.ratio < found.trivial == 2


def random_adversary(seed):
    """Streams that follow one trunk, or nearly so, and then stop or hang good edges on it."""
    rng = random.Random(seed)
    edges = ["".join(rng.sample(pair, 2)) for pair in rng.sample([*combinations("abcde", 2)], 4)]
    cut, texts = rng.choice([1, 1, 2]), []
    trunk = [edges[:cut], edges[cut : cut + rng.randint(1, 2)]]
    for index in range(rng.randint(2, 4)):
        blocks = trunk[: rng.randint(1, 2)]
        if index:
            ends = rng.choice(blocks)[0] + rng.choice("abcde") * (rng.random() < 0.4)
            blocks.append([end + leaf for end, leaf in zip(ends, "xyz", strict=False)])
        good = {len(blocks) - 1, rng.choice([0, 1, *[None] * 6]) if index == 1 else None}
        marked = []
        for place, block in enumerate(blocks):
            block = [e[::-1] if rng.random() < 0.1 else e for e in rng.sample(block, len(block))]
            marked.append("-" * (place not in good) + "~" * (rng.random() < 0.9) + " ".join(block))
        texts.append("|".join(marked))
    return texts


def histories(stream, rules):
    """The probability of each whole sequence of arrivals, as an algorithm sees it."""
    model, present = arrival_model(stream, rules), MATCHING.presenter(stream)
    told = stream.vertices, model.horizon, stream.opt if rules.tell_opt else None
    orders = (present(model.enumerate(draw).written).tolist() for draw in range(model.draws))
    counts = Counter((told, *map(tuple, order)) for order in orders)
    return {history: count / model.draws for history, count in counts.items()}


def true_value(streams, rules):
    """The best fractional play, with a weight for everything that an algorithm can have seen."""
    column = defaultdict(lambda: len(column) + 1)
    earnings, loads = [], set()
    for stream in streams:
        earnings.append(earned := Counter({0: stream.opt}))
        for history, chance in histories(stream, rules).items():
            moves = [(history[i], column[history[: i + 1]]) for i in range(1, len(history))]
            earned.subtract({move: chance for _, move in moves})
            loads |= {tuple(move for edge, move in moves if v in edge) for v in range(8)}
    rows = earnings + [dict.fromkeys(load, 1) for load in loads]
    matrix = dok_array((len(rows), len(column) + 1))
    for index, row in enumerate(rows):
        for move, entry in row.items():
            matrix[index, move] = entry
    limits = [0] * len(earnings) + [1] * len(loads)
    return -linprog([-1] + [0] * len(column), matrix, limits).fun


@pytest.mark.parametrize(
    ("setting", "count", "fewest_below_trivial"),
    [
        ({}, 60, 15),
        ({"model": "adversarial"}, 20, 5),
        ({"tell_opt": True}, 60, 1),
    ],
)
def test_the_best_play_on_all_histories_never_beats_it(setting, count, fewest_below_trivial):
    below_trivial = 0
    for seed in range(count):
        streams, rules = under(texts := random_adversary(seed), **setting)
        if not all(arrival_model(stream, rules).draws for stream in streams):
            continue  # Too many to enumerate.
        found = prove_ceiling(streams, rules)
        assert true_value(streams, rules) <= found.ratio + 1e-9, texts
        assert ceiling_below_one(streams, rules) == (found.ratio if found.ratio < 1 else None)
        below_trivial += found.ratio < found.trivial
    assert below_trivial >= fewest_below_trivial


def test_it_is_the_best_play_on_all_histories_where_nothing_is_shuffled():
    for seed in range(30):
        texts = [text.replace("~", "") for text in random_adversary(seed)]
        streams, rules = under(texts, "adversarial")
        found = prove_ceiling(streams, rules)
        assert float(found.ratio) == pytest.approx(true_value(streams, rules)), texts


@pytest.mark.parametrize("algorithm", [Greedy, MinIndex, Share, RoundOptimal])
def test_no_measured_ratio_exceeds_it(algorithm):
    for seed in range(10):
        streams = [written(text) for text in random_adversary(seed)]
        _, result = scored(streams, algorithm, trials=20, game=GAME)
        assert result.low <= ceiling(*streams).ratio + 1e-9


def test_a_wrong_solver_cannot_lower_it(monkeypatch):
    solve, rng = program._solve, np.random.default_rng(0)

    def wrong(tree, opts):
        value, mix, prices = solve(tree, opts)
        return value / 2, mix + rng.normal(0, 0.01, len(mix)), prices * rng.uniform(0.5, 1) - 0.001

    monkeypatch.setattr(program, "_solve", wrong)
    for _ in range(20):
        assert ceiling(*round_game(4, shuffle=True)).ratio >= round_value(4)


def test_a_search_that_gives_up_merges_less_and_says_so(monkeypatch):
    monkeypatch.setattr(renaming, "WORK_BUDGET", 0)
    found = ceiling("~ab bc", "-~bc ab | ax by cz")
    assert found.ratio == found.trivial
    assert "gave up" in found.caveat


@pytest.mark.parametrize("limit", ["MOST_EDGES", "MOST_TREE_EDGES"])
def test_streams_beyond_a_size_limit_are_refused(monkeypatch, limit):
    monkeypatch.setattr(proof, limit, 9)
    with pytest.raises(InputError, match="at most 9"):
        ceiling(*round_game(4, shuffle=True))


@pytest.mark.parametrize("middle", ["bc", "cb"])
def test_the_way_round_of_a_shuffled_paths_middle_edge_does_not_matter(middle):
    streams = "~ab bc cd", f"-~ab {middle} cd | aw bx cy dz"
    assert ceiling(*streams).ratio == Fraction(2, 3)


@pytest.mark.parametrize(
    ("block", "then"),
    [
        ("ab bc cd", "aw bx cy dz"),
        ("ab bc cd", "bx cy"),
        ("ab bc cd", "aw bx"),
        ("ab bc ca", "ax by cz"),
        ("ab bc ca", "ax"),
    ],
)
def test_streams_that_arrive_alike_get_one_ceiling_and_it_is_true(block, then):
    ceilings, edges = defaultdict(set), block.split()
    ways = [
        " ".join(edge[::turn] for edge, turn in zip(edges, turns, strict=True))
        for turns in product((1, -1), repeat=3)
    ]
    for first, second in product(ways[:4], ways[::2]):
        streams, rules = under([f"~{first}", f"-~{second} | {then}"])
        arrivals = tuple(frozenset(_all_arrivals(stream, rules).items()) for stream in streams)
        ceilings[arrivals].add(found := prove_ceiling(streams, rules).ratio)
        if all(arrival_model(stream, rules).draws for stream in streams):
            assert true_value(streams, rules) <= found + 1e-9
    assert {len(found) for found in ceilings.values()} == {1}
    assert len(ceilings) < 16


def _all_arrivals(stream, rules):
    groups, present = arrival_model(stream, rules).groups(), MATCHING.presenter(stream)
    seen, order = Counter(), np.arange(len(stream), dtype=np.int32)
    for shuffled in product(*map(permutations, groups)):
        for group, members in zip(groups, shuffled, strict=True):
            order[group] = members
        seen[present(order).tobytes()] += 1
    return seen


def test_a_turn_that_the_rest_of_the_stream_shows_makes_no_twins():
    streams, rules = under(["ua uv vb | -ax uy", "ua uv vb | -uy ax"])
    assert true_value(streams, rules) <= prove_ceiling(streams, rules).ratio + 1e-9


def test_many_paths_whose_middle_edges_are_turned_at_random():
    rng, ends = random.Random(1), [f"{v}{i}" for i in range(12) for v in "abcd"]

    def paths():
        for a, b, c, d in zip(*[iter(ends)] * 4, strict=True):
            yield from [(a, b), rng.choice([(b, c), (c, b)]), (c, d)]

    stops, goes_on = EdgeStream(96, 84), EdgeStream(96, 84)
    stops.good(paths(), shuffle=True)
    goes_on.inject(paths(), shuffle=True)
    goes_on.good((end, f"{end}'") for end in ends)
    assert ceiling(stops, goes_on).ratio == Fraction(2, 3)
