"""What every built-in adversary that needs no file owes the referee."""

import pytest

from arena.adversaries.sparring import Sparring
from arena.core.entrants import Adversary
from arena.league.roster.built_ins import built_ins, default_forms
from arena.problems.registry import games_of
from arena.referee.given_rules import make_rules
from tests.entrants import built_ins_of, name_of
from tests.support import frozen, streams_of

_DEFAULT = [entry for entry, _ in default_forms()]
UNTAILORED = [
    c for c in built_ins_of(Adversary) if built_ins()[c] in _DEFAULT and c is not Sparring
]


def _frozen(adversary, **rules):
    game = games_of(type(adversary))[0]
    return [frozen(s, make_rules(game, given=rules)) for s in streams_of(adversary, game, **rules)]


@pytest.mark.parametrize("adversary", UNTAILORED, ids=name_of)
def test_its_streams_are_legal_and_the_same_from_one_seed(adversary):
    # The brief has no opponent in it, so one set of streams serves every algorithm.
    first, second = _frozen(adversary()), _frozen(adversary())
    assert first
    assert [stream.digest for stream in first] == [stream.digest for stream in second]
    assert len({(stream.horizon, stream.vertices) for stream in first}) == 1


@pytest.mark.parametrize("adversary", UNTAILORED, ids=name_of)
@pytest.mark.parametrize("k", [1, 20])
def test_its_least_parameters_are_legal(adversary, k):
    least = {p.name: type(p.default)(p.least) for p in built_ins()[adversary].info.parameters}
    streams = _frozen(adversary(**least), k=k, memory=1)
    assert min(stream.opt for stream in streams) > 0
