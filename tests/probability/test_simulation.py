"""Monte Carlo and importance sampling: estimates, intervals, and samples without a value."""

import tracemalloc

import numpy as np
import pytest
from scipy import special, stats
from support.reliability import R_AND_S, STANDARD

import exactframe as ef

X = {"x": STANDARD}


def close(result, probability):
    return abs(result.failure_probability - probability) < 4 * result.standard_error


@pytest.mark.parametrize("method", ["mc", "importance"])
def test_intervals_cover_the_truth_as_often_as_they_claim(method):
    options = {"method": method, "samples": 2000, "confidence": 0.8, "starts": "origin"}
    runs = [ef.reliability("1.5 - x", X, seed=seed, **options) for seed in range(300)]
    low, high = np.transpose([run.confidence_interval for run in runs])
    # Three standard errors of a share of 300.
    assert np.mean((low < special.ndtr(-1.5)) & (special.ndtr(-1.5) < high)) == pytest.approx(
        0.8, abs=0.07
    )


def test_the_interval_is_the_exact_binomial_one():
    result = ef.reliability("R - S", R_AND_S, method="mc", samples=700)
    expected = stats.binomtest(result.failures, 700).proportion_ci()
    assert result.confidence_interval == pytest.approx(tuple(expected), rel=1e-8)
    assert result.beta == pytest.approx(-special.ndtri(result.failures / 700))


@pytest.mark.parametrize("method", ["mc", "importance"])
def test_correlation_reaches_the_samples(method):
    result = ef.reliability("R - S", R_AND_S, correlation=[("R", "S", -0.5)], method=method)
    assert close(result, special.ndtr(-5 / np.sqrt(7)))


def test_any_scipy_distribution_can_be_sampled():
    variables = {"count": stats.poisson(3), "wild": stats.cauchy()}
    result = ef.reliability("min(5.5 - count, 20 - wild)", variables, method="mc", samples=20_000)
    assert close(result, 1 - stats.poisson(3).cdf(5) * stats.cauchy().cdf(20))


@pytest.mark.parametrize("beta", [-9, -2, 0, 4, 9, 30, 45])
def test_importance_sampling_at_any_beta(beta):
    result = ef.reliability("b - x", X | {"b": beta}, method="importance")
    assert result.beta == pytest.approx(beta, abs=0.012)
    assert any("too small" in warning for warning in result.warnings) == (beta == 45)


def test_importance_sampling_takes_in_every_design_point():
    result = ef.reliability("min(4 - x, 4.1 + y)", X | {"y": STANDARD}, method="importance")
    assert close(result, special.ndtr(-4) + special.ndtr(-4.1))
    assert result.standard_error < 0.01 * result.failure_probability


def test_no_failure_gives_an_upper_bound():
    result = ef.reliability("9 - x", X, method="mc", samples=1000)
    assert (result.failures, result.bound) == (0, "upper")
    assert (1 - result.failure_probability) ** 1000 == pytest.approx(0.05)
    assert result.confidence_interval == (0, result.failure_probability)
    assert "upper bound" in result.warnings[0]


def test_no_survivor_gives_a_lower_bound():
    result = ef.reliability("x - 9", X, method="mc", samples=1000)
    assert result.bound == "lower"
    assert result.failure_probability**1000 == pytest.approx(0.05)


@pytest.mark.parametrize("method", ["mc", "importance"])
@pytest.mark.parametrize("seed", range(4))
def test_one_sample_claims_next_to_nothing(method, seed):
    low, high = ef.reliability("2 - x", X, method=method, samples=1, seed=seed).confidence_interval
    assert low < special.ndtr(-2) < high


@pytest.mark.parametrize("method", ["mc", "importance"])
def test_nan_is_counted_and_is_never_safe(method):
    result = ef.reliability("3 - x + 0 * sqrt(x + 2)", X, method=method)
    assert result.counts == {"nan": result.invalid_samples}
    assert close(result, special.ndtr(-3) + special.ndtr(-2))
    assert "count as failures" in result.warnings[0]


def test_nothing_but_nan_is_an_error():
    with pytest.raises(ef.AnalysisError, match="none of the 50 samples"):
        ef.reliability("sqrt(x - 100)", X, method="mc", samples=50)


def test_the_seed_decides_and_chunks_do_not_repeat():
    seen = []

    def margin(x):
        seen.append(x[0])
        return 2 - x

    first, again, other = (
        ef.reliability(margin, X, method="mc", samples=600_000, seed=seed) for seed in (1, 1, 2)
    )
    assert first == again
    assert first.failures != other.failures
    assert len(set(seen)) == 2 * len(seen) / 3 > 2


def test_memory_does_not_grow_with_the_samples():
    peaks = []
    for samples in (500_000, 5_000_000):
        tracemalloc.start()
        ef.reliability("R - S", R_AND_S, method="mc", samples=samples)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.1 * peaks[0]


def test_ctrl_c_returns_the_samples_so_far():
    def interrupt(done, total):
        if done > 200_000:
            raise KeyboardInterrupt

    cut = ef.reliability("R - S", R_AND_S, method="mc", samples=10**11, progress=interrupt)
    whole = ef.reliability("R - S", R_AND_S, method="mc", samples=cut.samples)
    assert cut.interrupted
    assert not whole.interrupted
    assert cut.confidence_interval == whole.confidence_interval
    assert "interrupted after" in cut.warnings[0]
