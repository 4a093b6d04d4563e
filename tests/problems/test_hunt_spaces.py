from random import Random

import pytest

from arena.adversaries.gamlath import Gamlath
from arena.adversaries.grid import Grid
from arena.adversaries.squeeze import Squeeze
from arena.problems.base.hunt.blueprint import Blueprint
from arena.problems.base.hunt.literals import number
from arena.problems.base.hunt.sketch import Sketch
from arena.problems.base.hunt.space import Limits
from arena.referee.given_rules import make_rules
from arena.research.hunt.adversary_file import adversary_source
from arena.research.hunt.evaluation import Find
from arena.research.hunt.hosting import Target, spaces_for
from tests.research.hunt.targets import entry_of
from tests.support import frozen, streams_of

GAMES = ["online-matching", "streaming-submodular"]


def _walk(space, steps):
    rng = Random(2)
    for step in range(steps):
        if step % 40 == 0:
            design = space.start(rng, scale := min(space.scale(rng), 200))
        design = space.neighbour(design, rng, scale)
        yield design


@pytest.mark.parametrize("kind", [Sketch, Blueprint])
@pytest.mark.parametrize("game", GAMES)
@pytest.mark.parametrize("limits", [Limits(1), Limits(12, 1), Limits(30, 3)])
def test_every_move_gives_a_legal_stream_within_the_limits(kind, game, limits):
    space = spaces_for(make_rules(game), limits)[kind]
    for design in _walk(space, 120):
        assert len(frozen(space.stream(design), space.rules)) <= limits.length
        assert space.degree(design) <= (limits.degree or 99)
        assert space.tidied(design) == design


def _written(kind, game):
    """Each design of a walk, once its file has been seen to write the very stream searched."""
    target = Target(entry_of("greedy"), make_rules(game), Limits(300))
    space = spaces_for(target.rules, target.limits)[kind]
    for design in _walk(space, 300):
        source, module = adversary_source("found", Find(design, 0.5), target, []), {}
        exec(source, module)
        [written] = module["Found"]().streams(None)
        searched = space.stream(design)
        assert frozen(written, space.rules).digest == frozen(searched, space.rules).digest
        assert max(map(len, source.splitlines())) <= 100
        yield design


@pytest.mark.parametrize("game", GAMES)
def test_a_sketchs_file_writes_its_stream(game):
    sketches = list(_written(Sketch, game))
    assert any(sketch.horizon for sketch in sketches)
    assert any(block.shuffled for sketch in sketches for block in sketch.blocks())


@pytest.mark.parametrize("game", GAMES)
def test_a_blueprints_file_writes_its_stream(game):
    blueprints = list(_written(Blueprint, game))
    for option in "spare_horizon", "delay", "spread":
        assert any(getattr(blueprint, option) for blueprint in blueprints)


@pytest.mark.parametrize("game", GAMES)
def test_a_blueprint_scales_past_any_memory_and_its_file_stays_as_short(game):
    target = Target(entry_of("greedy"), make_rules(game), Limits())
    space = spaces_for(make_rules("streaming-matching", given={"memory": 10**5}), Limits())
    assert space[Blueprint].longest == 8 * 10**5
    space = spaces_for(target.rules, target.limits)[Blueprint]
    small = space.start(Random(3), 500)
    large = space.tidied(space.lengthened(small, 30))
    assert len(space.stream(large)) > 10 * len(space.stream(small))
    lines = [adversary_source("a", Find(b, 0.5), target, []).count("\n") for b in (small, large)]
    assert lines[1] <= lines[0] + 10 < 100


@pytest.mark.parametrize("game", GAMES)
@pytest.mark.parametrize("shared", [False, True])
def test_a_joined_blueprint_plays_one_attacks_noise_before_the_other(game, shared):
    space = spaces_for(make_rules(game), Limits())[Blueprint]
    first, second = (space.random(Random(seed), 200) for seed in (1, 2))
    joined = space.tidied(second.after(first, shared))
    assert [run.pattern for run in joined.runs] == [r.pattern for r in first.runs + second.runs]
    assert frozen(space.stream(joined), space.rules).opt > 0


@pytest.mark.parametrize(
    ("adversary", "game"),
    [(Gamlath(rounds=4), GAMES[0]), (Grid(), GAMES[1]), (Squeeze(noise=100), GAMES[1])],
)
def test_a_roster_stream_survives_as_a_sketch(adversary, game):
    space = spaces_for(make_rules(game), Limits(300))[Sketch]
    for stream in streams_of(adversary, game):
        before = frozen(stream, space.rules)
        after = frozen(space.stream(space.design_of(before)), space.rules)
        assert (after.opt, after.horizon) == (before.opt, before.horizon)
        assert after.vertices == before.vertices
        assert after.good.tolist() == before.good.tolist()
        assert after.blocks.tolist() == before.blocks.tolist()


@pytest.mark.parametrize(
    ("value", "text"), [(2.0, "2"), (0.25, "0.25"), (1 / 3, "1 / 3"), (0.1 + 0.2, repr(0.1 + 0.2))]
)
def test_a_number_is_written_briefly_and_to_the_last_bit(value, text):
    assert number(value) == text
