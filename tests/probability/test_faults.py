"""Three problems that one design point gets wrong, against quadrature."""

import numpy as np
import pytest
from scipy import integrate, special, stats
from support.reliability import FAULTS, STANDARD

import exactframe as ef

TWO_MODES = FAULTS / "two-failure-modes.toml"
PARALLEL_BARS = FAULTS / "parallel-bars.toml"
HUNDRED = FAULTS / "hundred-variables.toml"


def log_moments(mean, std):
    variance = np.log1p((std / mean) ** 2)
    return np.array([np.log(mean) - variance / 2, variance])


def two_modes_probability():
    """Under a given load the modes are independent, and each has a lognormal part."""
    z, weights = special.roots_hermitenorm(24)
    weights = weights / weights.sum()

    def below(limit, log_mean, log_variance):
        return special.ndtr((np.log(limit) - log_mean) / np.sqrt(log_variance)) @ weights

    ratio = log_moments(1, 0.06) + log_moments(280e3, 20e3) + log_moments(1, 0.08) * [-1, 1]

    def failing(load):
        strength = below(load * 6**2 / 8 / (5.2e-4 + 2.08e-5 * z), *ratio)
        needed_modulus = 5 * load * 6**4 / 384 / (6 / 250) / (9.5e-5 + 2.85e-6 * z)
        deflection = below(needed_modulus, *log_moments(210e6, 6e6))
        either = strength + deflection - strength * deflection
        return either * stats.norm.pdf(load, 19, np.hypot(1, 1.8))

    return integrate.quad(failing, 5, 40)[0]


def parallel_bars_probability():
    def failing(load):
        return stats.norm.cdf(load, 150, 15) ** 2 * stats.norm.pdf(load, 100, 10)

    return integrate.quad(failing, 50, 200, epsabs=1e-14)[0]


def hundred_probability():
    def failing(squares):
        return special.ndtr(4.5 - 0.1 * squares) * stats.chi2.pdf(squares, 99)

    return integrate.quad(failing, 10, 200, epsabs=1e-14)[0]


def test_the_likelier_mode_is_found_whatever_its_units(cli):
    run = cli("reliability", TWO_MODES, "--json")
    # OpenTURNS gives these for each mode alone.
    assert [mode["beta"] for mode in run.json["modes"]] == pytest.approx([3.2688, 3.976], abs=5e-4)
    assert run.json["beta"] == pytest.approx(3.2688, abs=5e-5)
    assert run.json["fails_with"] == "1 or 2"
    assert "more design points" in run.err


@pytest.mark.parametrize(("method", "error_of_method"), [("form", 0.05), ("sorm", 0.005)])
def test_two_modes_together(method, error_of_method):
    result = ef.reliability(ef.load(TWO_MODES), method=method)
    assert result.system_probability == pytest.approx(two_modes_probability(), rel=error_of_method)


def test_two_modes_miss_the_target(cli):
    result = cli("reliability", TWO_MODES, "--target-beta", 3.8, "--json").json
    x = result["design_point"]
    strength = x["tr"] * x["fy"] * x["Z"] - x["te"] * (x["dead"] + x["live"]) * 6**2 / 8
    assert result["margin"] == pytest.approx(strength)
    assert strength < 0


@pytest.mark.parametrize("method", ["form", "sorm"])
def test_parallel_bars_fail_at_a_corner(method):
    result = ef.reliability(ef.load(PARALLEL_BARS), method=method)
    assert result.system_probability == pytest.approx(parallel_bars_probability(), rel=1e-5)
    # At the corner both bars act as one with half the variance.
    assert result.form_beta == pytest.approx(50 / np.sqrt(15**2 / 2 + 10**2), abs=1e-7)
    assert "7.7347e-05" in result.warnings[0]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("path", "probability"),
    [
        (TWO_MODES, two_modes_probability),
        (PARALLEL_BARS, parallel_bars_probability),
        (HUNDRED, hundred_probability),
    ],
)
def test_importance_sampling_finds_the_probability(path, probability, seed):
    result = ef.reliability(ef.load(path), method="importance", samples=20_000, seed=seed)
    assert abs(result.failure_probability - probability()) < 4 * result.standard_error
    assert result.standard_error < 0.04 * probability()
    assert not result.warnings


def test_importance_sampling_adapts_where_safety_is_rare():
    model = ef.load(HUNDRED)
    variables = dict.fromkeys(model.parameters, STANDARD)
    result = ef.reliability(
        f"-({model.limit_state})", variables, method="importance", samples=20_000
    )
    assert 1 - result.failure_probability == pytest.approx(hundred_probability(), rel=0.1)


@pytest.mark.parametrize("seed", range(3))
def test_too_few_effective_samples_are_never_called_right(seed):
    result = ef.reliability(ef.load(HUNDRED), method="importance", samples=1500, seed=seed)
    assert result.effective_samples < 30
    assert 0 < result.failure_probability < 0.05
    (warning,) = result.warnings
    assert "bound" in warning or "neither it nor its interval can be trusted" in warning


@pytest.mark.parametrize("options", [{}, {"method": "inverse", "target_beta": 3.8}])
def test_form_says_that_it_is_wrong_on_a_hundred_variables(options):
    assert "is wrong here" in ef.reliability(ef.load(HUNDRED), **options).warnings[0]


@pytest.mark.parametrize("method", ["form", "sorm", "mc", "importance"])
def test_the_terminal_and_jupyter_show_the_modes_and_the_system(cli, method):
    result = ef.reliability(ef.load(PARALLEL_BARS), method=method)
    for shown in (cli("reliability", PARALLEL_BARS, "--method", method).out, result._repr_html_()):
        assert "failure probability of the system" in shown
        assert f"{result.system_probability:.6g}" in shown
        assert "fails with 1 and 2" in shown
        assert "R2 - S" in shown
