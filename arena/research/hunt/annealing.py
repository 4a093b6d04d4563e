"""One epoch of one chain: a short run of simulated annealing."""

import math
from random import Random
from time import monotonic
from typing import NamedTuple

from arena.problems.base.hunt.sketch import Sketch
from arena.problems.base.hunt.space import Space
from arena.referee.scoring import TRIAL_WORK
from arena.referee.seeds import derive
from arena.research.hunt.evaluation import Evaluation, Evaluator, Find, Race

EPOCH_WORK = 1500 * TRIAL_WORK
EPOCH_SECONDS = 2.0
"""With a deadline, a slow algorithm's epoch ends early, so that progress is still shown."""
CHECKING_TRIALS = 512
_BULK = 6


class Chain(NamedTuple):
    starts: tuple[Sketch, ...]
    """It goes on from the best of these, or from a random stream if there is none."""
    scale: int
    """The length of its random streams. It keeps to a bulk in proportion."""
    temperature: float
    """The typical rise in the ratio's logarithm that it accepts."""
    thrift: float
    """What it charges, in temperatures, for a rise in the logarithm of the bulk."""
    trials: int


class Epoch(NamedTuple):
    latest: Find | None
    lowest: float
    """The chain's own best estimate in this epoch, which luck may have flattered."""
    record: Find | None
    """A find that has been measured afresh, if it may beat the one given."""
    evaluations: int


def anneal(
    evaluator: Evaluator, chain: Chain, seed: int, evaluations: int, record: Find | None
) -> Epoch:
    rng, spent = Random(seed), 0
    current: Evaluation | None = None
    for sketch in chain.starts[:evaluations] or [evaluator.space.start(rng, chain.scale)]:
        spent += 1
        evaluation = evaluator.read(sketch, seed, chain.trials, current and Race(current.ratios))
        if evaluation and evaluation.find.beats(current and current.find):
            current = evaluation
        if monotonic() > evaluator.deadline:
            break
    if current is None:
        return Epoch(None, math.inf, None, spent)

    best, seen = current.find, dict[Sketch, Evaluation | None]()
    ends = (
        min(evaluator.deadline, monotonic() + EPOCH_SECONDS)
        if evaluator.deadline < math.inf
        else None
    )
    while spent < evaluations and evaluator.work < EPOCH_WORK and not best.is_final:
        if ends and monotonic() > ends:
            break
        spent, evaluator.work = spent + 1, evaluator.work + TRIAL_WORK // 4
        sketch = _proposal(evaluator.space, current.find, chain, rng)
        highest = _highest_accepted(current.find, sketch, chain, rng)
        if sketch not in seen:
            race = Race(current.ratios, highest - current.find.ratio)
            seen[sketch] = evaluator.read(sketch, seed, chain.trials, race)
        if evaluation := seen[sketch]:
            best = evaluation.find if evaluation.find.beats(best) else best
            current = evaluation if evaluation.find.ratio <= highest else current
    return Epoch(current.find, best.ratio, _checked(evaluator, best, seed, record), spent)


def _proposal(space: Space, current: Find, chain: Chain, rng: Random) -> Sketch:
    # Where the algorithm is perfect there is no slope to follow, so a leap does as well as a step.
    if rng.random() < (0.5 if current.ratio > 0.99 else 0.03):
        return space.start(rng, chain.scale)
    return space.neighbour(current.sketch, rng, max(_BULK * chain.scale, current.sketch.bulk))


def _highest_accepted(current: Find, sketch: Sketch, chain: Chain, rng: Random) -> float:
    """Drawn before the measurement, which can then stop as soon as it is out of reach."""
    growth = math.log(sketch.bulk / current.sketch.bulk)
    rise = chain.temperature * (rng.expovariate(1) - chain.thrift * growth)
    return current.ratio * math.exp(rise)


def _checked(evaluator: Evaluator, find: Find, seed: int, record: Find | None) -> Find | None:
    """The least of many estimates is too low, so a sampled one is measured again."""
    if find.exact:
        return find
    if record and (find.ratio >= record.bound or find.sketch == record.sketch):
        return None
    race = record and Race([record.bound], first_look=32, errors=1)
    evaluation = evaluator.read(find.sketch, derive(seed, "check"), CHECKING_TRIALS, race)
    return evaluation.find if evaluation else None
