"""Subset simulation, and every method on the public benchmark problems."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import numpy as np
import pytest
from scipy import integrate, special
from support.benchmark_problems import PLANE, PROBLEMS, is_honest
from support.reliability import R_AND_S

import exactframe as ef
from exactframe.plots.figure import render


def subset(limit_state, variables=PLANE, **options):
    return ef.reliability(limit_state, variables, method="subset", **options)


def covers(result, answer):
    low, high = result.confidence_interval
    return low <= answer <= high


@pytest.mark.parametrize("name", [name for name in PROBLEMS if name not in ("RP28", "RP111")])
def test_quadrature_is_near_the_published_probability(name):
    """Several were published from simulations, and are not exact in their third digit."""
    assert PROBLEMS[name].answer() == pytest.approx(PROBLEMS[name].printed, rel=0.01)


def test_rp111_has_its_closed_form_which_is_above_the_published_probability():
    """A product of two standard normal variables has the density K0(|z|)/pi."""
    tail, _ = integrate.quad(special.k0, 12.5, 60, epsabs=0)
    assert PROBLEMS["RP111"].answer() == pytest.approx(2 * tail / np.pi, rel=1e-6)
    assert PROBLEMS["RP111"].answer() > 1.04 * PROBLEMS["RP111"].printed


@pytest.mark.parametrize("name", PROBLEMS)
def test_subset_simulation_covers_the_answer(name):
    limit_state, variables, answer, _ = PROBLEMS[name]
    results = [subset(limit_state, variables, samples=10_000, seed=seed) for seed in range(3)]
    assert sum(covers(result, answer()) for result in results) >= 2
    assert all(is_honest(result, answer()) and not result.bound for result in results)


@pytest.mark.parametrize("method", ["form", "sorm", "mc", "importance"])
@pytest.mark.parametrize("name", PROBLEMS)
def test_no_method_is_far_off_in_silence(name, method):
    limit_state, variables, answer, _ = PROBLEMS[name]
    with suppress(ef.AnalysisError):
        assert is_honest(
            ef.reliability(limit_state, variables, method=method, samples=5000), answer()
        )


def test_the_standard_error_is_the_scatter_between_seeds_and_there_is_no_bias():
    results = [subset("3.5 - x1", samples=5000, seed=seed) for seed in range(200)]
    found = np.array([result.failure_probability for result in results]) / special.ndtr(-3.5)
    errors = np.array([result.standard_error for result in results]) / special.ndtr(-3.5)
    assert found.mean() == pytest.approx(1, abs=3 * found.std() / np.sqrt(200))
    assert np.sqrt(np.mean(errors**2)) == pytest.approx(found.std(), rel=0.25)
    assert sum(covers(result, special.ndtr(-3.5)) for result in results) >= 180


def test_a_mode_with_large_numbers_is_not_hidden_by_one_with_small_numbers():
    result = subset(["1e-6*(6 - x1)", "1e6*(4.5 - x2)"], confidence=0.99)
    assert covers(result, special.ndtr(-4.5)) and result.system_beta == result.beta
    assert result.modes[1].failure_probability == pytest.approx(
        result.failure_probability, rel=0.01
    )


@pytest.mark.parametrize(
    ("limit_state", "answer"),
    [
        (lambda x1, x2: 3.5 - np.floor(x1), special.ndtr(-4)),
        (lambda x1, x2: np.minimum(1, 3 - x1), special.ndtr(-3)),
        (lambda x1, x2: np.where(x1 > 2, -1.0, 1.0), special.ndtr(-2)),
        ("sqrt(4 - x1)", special.ndtr(-4)),
        ("-1 - x1", special.ndtr(1)),
        ("8 - x1", special.ndtr(-8)),
    ],
)
def test_steps_plateaus_undefined_values_and_extremes(limit_state, answer):
    result = subset(limit_state, confidence=0.99)
    assert covers(result, answer) and not result.bound
    assert result.failure_probability == pytest.approx(answer, rel=0.6)


@pytest.mark.parametrize("limit_state", ["1 + x1^2", "30 - x1", "1 + 0*x1"])
def test_without_a_failure_the_probability_is_an_upper_bound(limit_state):
    result = subset(limit_state, samples=5000)
    assert result.bound == "upper" and 0 < result.failure_probability < 1e-3
    assert "only its upper bound" in result.warnings[-1]


def test_few_samples_come_with_a_warning():
    assert subset("4.5 - x1", samples=1).warnings


def test_small_chunks_that_often_die_out_give_no_bias(monkeypatch):
    monkeypatch.setattr("exactframe.probability.subset.estimates.chunk_size", lambda _: 20)
    assert covers(subset("3 - x1", samples=20_000, confidence=0.99), special.ndtr(-3))


def test_one_seed_gives_one_result_whatever_the_workers():
    with ThreadPoolExecutor(2) as pool:
        shared = subset("R - S + 4", R_AND_S, samples=500_000, seed=3, executor=pool)
    assert shared == subset("R - S + 4", R_AND_S, samples=500_000, seed=3)
    assert shared != subset("R - S + 4", R_AND_S, samples=500_000, seed=4)
    assert shared.samples == pytest.approx(500_000, rel=0.001)


def test_ctrl_c_gives_the_chunks_so_far():
    def interrupt(done, total):
        raise KeyboardInterrupt

    result = subset("3.5 - x1", samples=10**9, progress=interrupt, confidence=0.99)
    assert result.interrupted and covers(result, special.ndtr(-3.5))


def test_the_command_gives_the_keys_of_importance_sampling(cli):
    command = ["reliability", "examples/reliability-beam.toml", "--samples", 20_000, "--method"]
    found, sampled = (cli(*command, name, "--json").json for name in ("subset", "importance"))
    assert found.keys() == sampled.keys() and found["method"] == "subset" and found["levels"] > 0
    assert found["beta"] == pytest.approx(sampled["beta"], abs=0.1)
    assert "Subset simulation" in cli(*command, "subset").out
    assert render(subset("3 - x1", samples=2000).plot(), "png", dpi=30)
