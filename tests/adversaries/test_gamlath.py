from collections import Counter

import pytest

from arena import EdgeStream, FractionalMatching
from arena.adversaries.gamlath import Gamlath
from arena.algorithms.round_optimal import weights_by_degrees
from arena.league.roster.built_ins import built_ins, default_forms
from arena.problems.matching.entrants import OnlineMatching
from arena.referee.given_rules import make_rules
from tests.entrants import built_ins_of, name_of, worst_mean
from tests.support import Table, frozen, streams_of

CEILING = 11 / 21


class OrderWatcher(FractionalMatching):
    """Plays for six rounds only, and takes all that it can once a round comes out of order."""

    def start(self):
        self.degrees, self.loads, self.seen = Counter(), Counter(), Counter()
        self.plan, self.is_last = weights_by_degrees(6), False

    def on_edge(self, u, v):
        low, high = sorted((self.degrees[u], self.degrees[v]))
        earlier_rounds = low + high
        place = self.seen[earlier_rounds]
        self.is_last |= low != min(place, earlier_rounds - place)
        planned = self.plan[low, high] if earlier_rounds < len(self.plan) else 0
        capacity = max(0, 1 - max(self.loads[u], self.loads[v]))
        weight = capacity if self.is_last else min(planned, capacity)
        self.seen[earlier_rounds] += 1
        self.degrees.update((u, v))
        self.loads.update({u: weight, v: weight})
        return weight


def _round(i):
    return [(f"u{j}", f"v{i + 1 - j}") for j in range(1, i + 1)]


def _rounds_in_fixed_order(last):
    stream = EdgeStream(40, 210)
    stream.inject(edge for i in range(1, last) for edge in _round(i))
    stream.good(_round(last))
    return stream


def test_there_is_a_stream_for_each_last_round_and_all_declare_the_same():
    rules = make_rules("online-matching")
    streams = [frozen(stream, rules) for stream in streams_of(Gamlath(rounds=3), rules.game)]
    assert [stream.opt for stream in streams] == [1, 2, 3]
    assert {(stream.vertices, stream.horizon) for stream in streams} == {(6, 6)}
    longest = streams[-1]
    edges = [{longest.names[u], longest.names[v]} for u, v in longest.content]
    assert edges == [set(edge) for i in (1, 2, 3) for edge in _round(i)]
    assert longest.good.tolist() == [False] * 3 + [True] * 3
    assert longest.blocks.tolist() == [[1, 3], [3, 6]]


def test_watching_the_order_beats_the_ceiling_only_if_earlier_rounds_are_not_shuffled():
    tables = {last: Table(_rounds_in_fixed_order(last), OrderWatcher) for last in range(1, 21)}
    # Only a short last round is likely to come in order by chance, so those need more trials.
    fixed = min(table.mean(100 if last < 10 else 10) for last, table in tables.items())
    assert fixed == pytest.approx(0.57, abs=0.005)
    assert worst_mean(Gamlath(), OrderWatcher, trials=10) < CEILING < fixed


@pytest.mark.parametrize(
    "algorithm", built_ins_of((OnlineMatching, FractionalMatching)), ids=name_of
)
def test_no_online_built_in_beats_the_ceiling(algorithm):
    for form in (form for entry, form in default_forms() if entry is built_ins()[algorithm]):
        assert worst_mean(Gamlath(), algorithm, form, trials=40) <= CEILING + 1e-9


def test_it_declines_more_rounds_than_it_may_offer_streams():
    rules = make_rules("online-matching")
    assert Gamlath(rounds=rules.max_streams).declines(rules) is None
    assert "max_streams" in Gamlath(rounds=rules.max_streams + 1).declines(rules)
