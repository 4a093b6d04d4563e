import numpy as np
import pytest
from scipy import stats

from arena.algorithms.greedy import Greedy
from arena.referee.intervals import Sample
from arena.referee.scoring import FINAL, StreamFacts, score
from arena.referee.trial import Verdict
from tests.support import Table, edge_stream, scored

SAMPLED = StreamFacts(length=10, vertices=10, opt=1.0, top=1.0, draws=None, digest="")


def scripted(draw, streams=1, trials=None):
    """Scores made-up trials, whose true means are known."""

    def play(ids):
        ratios = draw(np.array([trial.stream for trial in ids]))
        return [Verdict(ratio, None, None, False, False) for ratio in ratios.tolist()]

    result = score([SAMPLED._replace(digest=str(i)) for i in range(streams)], play, trials)
    return result.low, result.estimates[result.worst], result


def covers_95(hits):
    """Fails a coverage of 90% nearly always, and a true 95% once in a thousand."""
    return stats.binomtest(sum(hits), len(hits), 0.95, alternative="less").pvalue > 0.001


@pytest.mark.parametrize("ones", [0, 1, 7, 29, 30])
def test_on_two_values_the_interval_is_clopper_pearson(ones):
    sample = Sample.of(np.array([1.0] * ones + [0.0] * (30 - ones)))
    exact = stats.binomtest(ones, 30).proportion_ci(0.95)
    assert (sample.lower(0.025), sample.upper(0.025, 1.0)) == pytest.approx(tuple(exact))


@pytest.mark.parametrize("trials", [1, 10, 100, 1000])
@pytest.mark.parametrize(
    ("values", "odds"),
    [
        ([0, 1], [0.5, 0.5]),
        ([0, 0.5], [0.01, 0.99]),
        ([0.5, 1], [0.97, 0.03]),
        ([0.05, 0.49, 0.51], [0.02, 0.49, 0.49]),
    ],
)
def test_intervals_cover_even_skewed_ratios(values, odds, trials):
    rng, truth = np.random.default_rng(0), np.dot(values, odds)
    samples = [Sample.of(rng.choice(values, trials, p=odds)) for _ in range(1000)]
    assert covers_95([s.lower(0.025) <= truth <= s.upper(0.025, 1.0) for s in samples])


def test_intervals_cover_a_known_exact_value_through_the_referee():
    # Greedy has 5/6 on a path of three good edges, and so on two of them, which have 720 draws.
    rng, hits = np.random.default_rng(0), []
    stream = edge_stream("ab", "bc", "cd", "ef", "fg", "gh")
    table = Table(stream, Greedy)
    for _ in range(300):
        phase = str(rng.random())
        result = score([SAMPLED], lambda ids, p=phase: [table.play(t.number, p) for t in ids], 60)
        hits.append(result.low <= 5 / 6 <= result.estimates[0].high)
    assert covers_95(hits)
    assert not all(hits)


@pytest.mark.parametrize("lower_by", [0, 0.02])
@pytest.mark.parametrize(("trials", "spread", "repeats"), [(40, 0.4, 250), (None, 0.03, 30)])
def test_intervals_cover_the_worst_of_30_streams(lower_by, trials, spread, repeats):
    rng, means = np.random.default_rng(1), np.full(30, 0.5)
    means[17] -= lower_by

    def draw(streams):
        return means[streams] + rng.choice([-spread, spread], len(streams))

    results = [scripted(draw, 30, trials) for _ in range(repeats)]
    assert covers_95([low <= means.min() <= worst.high for low, worst, _ in results])
    # The least of 30 noisy means would lie two standard errors too low.
    ratios = [worst.ratio for _, worst, _ in results]
    assert np.mean(ratios) > means.min() - 3 * stats.sem(ratios)
    if trials is None and lower_by:
        assert all(result.worst == 17 for *_, result in results)


def test_the_default_trials_give_a_half_width_near_0_005():
    rng = np.random.default_rng(2)
    low, worst, _ = scripted(lambda streams: rng.uniform(0.3, 0.7, len(streams)))
    assert 0.003 < (worst.high - low) / 2 < 0.006
    assert worst.phase == FINAL


def test_equal_samples_do_not_give_an_interval_of_zero_width():
    low, worst, result = scripted(lambda streams: np.full(len(streams), 0.5), trials=50)
    assert low < worst.ratio == 0.5 < worst.high
    assert (worst.trials, result.exact) == (50, False)


def test_a_cell_is_exact_when_every_stream_not_ruled_out_is():
    easy = edge_stream("ab", "cd", "ef", "gh", "ij", "kl")
    worst, result = scored([easy, edge_stream("-bc", "ab", "cd")], Greedy)
    assert (result.exact, result.worst, result.low, worst.high) == (True, 1, 0.5, 0.5)
    assert result.estimates[0].ruled_out


def test_fixing_the_trials_does_not_turn_exactness_off():
    worst, result = scored([edge_stream("ab", "bc", "cd")], Greedy, trials=1000)
    assert (result.exact, worst.trials, worst.ratio) == (True, 6, pytest.approx(5 / 6))


def test_a_ratio_above_1_is_not_clipped():
    assert scored([edge_stream("ab", "-cd", "-ef")], Greedy)[0].ratio == 3
