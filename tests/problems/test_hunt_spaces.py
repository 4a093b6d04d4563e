from random import Random

import pytest

from arena.adversaries.gamlath import Gamlath
from arena.adversaries.grid import Grid
from arena.adversaries.squeeze import Squeeze
from arena.problems.base.hunt.literals import number
from arena.problems.base.hunt.space import Limits
from arena.referee.given_rules import make_rules
from arena.research.hunt.adversary_file import adversary_source
from arena.research.hunt.evaluation import Find
from arena.research.hunt.hosting import Target, space_for
from tests.research.hunt.targets import entry_of
from tests.support import frozen, streams_of

GAMES = ["online-matching", "streaming-submodular"]


def _walk(space, steps):
    rng = Random(1)
    for step in range(steps):
        if step % 40 == 0:
            sketch = space.start(rng, space.scale(rng))
        sketch = space.neighbour(sketch, rng, bulk=400)
        yield sketch


@pytest.mark.parametrize("game", GAMES)
@pytest.mark.parametrize("limits", [Limits(1), Limits(12, 1), Limits(30, 3)])
def test_every_move_gives_a_legal_stream_within_the_limits(game, limits):
    space = space_for(make_rules(game), limits)
    for sketch in _walk(space, 120):
        assert len(frozen(space.stream(sketch), space.rules)) <= limits.length
        assert space.degree(sketch) <= (limits.degree or 99)
        assert space.tidied(sketch) == sketch


@pytest.mark.parametrize("game", GAMES)
def test_the_file_writes_the_very_stream_that_was_searched(game):
    target = Target(entry_of("greedy"), make_rules(game), Limits(300))
    space, sketches = space_for(target.rules, target.limits), []
    for sketch in _walk(space, 300):
        source, module = adversary_source("found", Find(sketch, 0.5), target, []), {}
        exec(source, module)
        [written] = module["Found"]().streams(None)
        searched = space.stream(sketch)
        assert frozen(written, space.rules).digest == frozen(searched, space.rules).digest
        assert max(map(len, source.splitlines())) <= 100
        sketches.append(sketch)
    assert any(sketch.horizon for sketch in sketches)
    assert any(block.shuffled for sketch in sketches for block in sketch.blocks())


@pytest.mark.parametrize(
    ("adversary", "game"),
    [(Gamlath(rounds=4), GAMES[0]), (Grid(), GAMES[1]), (Squeeze(noise=100), GAMES[1])],
)
def test_a_roster_stream_survives_as_a_sketch(adversary, game):
    space = space_for(make_rules(game), Limits(300))
    for stream in streams_of(adversary, game):
        before = frozen(stream, space.rules)
        after = frozen(space.stream(space.sketch_of(before)), space.rules)
        assert (after.opt, after.horizon) == (before.opt, before.horizon)
        assert after.vertices == before.vertices
        assert after.good.tolist() == before.good.tolist()
        assert after.blocks.tolist() == before.blocks.tolist()


@pytest.mark.parametrize(
    ("value", "text"), [(2.0, "2"), (0.25, "0.25"), (1 / 3, "1 / 3"), (0.1 + 0.2, repr(0.1 + 0.2))]
)
def test_a_number_is_written_briefly_and_to_the_last_bit(value, text):
    assert number(value) == text
