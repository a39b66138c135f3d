"""The maps from a standard normal variable, against quadrature, mpmath and scipy.stats."""

import mpmath
import numpy as np
import pytest
from scipy import special, stats

import exactframe as ef
from exactframe.model.schema import DISTRIBUTIONS
from exactframe.probability import Distribution
from exactframe.probability.variables.distributions import as_variable
from exactframe.probability.variables.space import Space

Z, WEIGHTS = special.roots_hermitenorm(200)
WEIGHTS = WEIGHTS / WEIGHTS.sum()


@pytest.mark.parametrize("family", DISTRIBUTIONS)
@pytest.mark.parametrize("cov", [1e-5, 0.004, 0.02, 0.3, 0.8])
def test_moments_are_the_stated_ones(family, cov):
    x = Distribution(family, 7.0, cov).from_normal(Z)
    assert WEIGHTS @ x == pytest.approx(7.0, rel=1e-11)
    assert np.sqrt(WEIGHTS @ (x - 7.0) ** 2) == pytest.approx(7.0 * cov, rel=1e-9)


@pytest.mark.parametrize("family", DISTRIBUTIONS)
@pytest.mark.parametrize("cov", [0.004, 0.3])
def test_slope_is_the_derivative(family, cov):
    variable, z = Distribution(family, 7.0, cov), np.linspace(-4, 4, 9)
    difference = (variable.from_normal(z + 1e-4) - variable.from_normal(z - 1e-4)) / 2e-4
    assert variable.transform(z, *variable.parameters)[1] == pytest.approx(difference, rel=1e-6)


@pytest.mark.parametrize("family", DISTRIBUTIONS)
def test_no_scatter_gives_the_mean(family):
    x = Distribution(family, 7.0, [0.0, 0.1]).from_normal([[-3], [3]])
    assert x[:, 0] == pytest.approx(7.0, rel=1e-15)
    assert x[0, 1] < 7 < x[1, 1]


def test_frechet_shapes_are_those_of_the_thesis_loads():
    """Snow and earthquake of Shakibamehr (2014), and a cov beside the pole at shape 2."""
    scale, exponent = Distribution("frechet", [0.82, 0.75, 1], [0.26, 1.38, 2.488]).parameters
    assert 1 / exponent == pytest.approx([5.8186, 2.3001, 2.099], abs=5e-4)
    assert scale[:2] == pytest.approx([0.72307, 0.47629], abs=5e-6)


@pytest.mark.parametrize("z", [9.0, 29.0, 31.0, 60.0])
def test_gumbel_tail_past_the_rounding_of_the_distribution_function(z):
    variable = Distribution("gumbel", np.euler_gamma, std=np.pi / np.sqrt(6))
    with mpmath.workdps(40):
        expected = -mpmath.log(-mpmath.log1p(-mpmath.ncdf(-z)))
    assert variable.from_normal(z) == pytest.approx(float(expected), rel=1e-13)


@pytest.mark.parametrize("cov", [0.0049, 0.0051, 0.8])
@pytest.mark.parametrize("z", [-8.0, 8.0])
def test_gamma_tails_on_both_sides_of_the_series(cov, z):
    x = float(Distribution("gamma", 1.0, cov).from_normal(z)) / cov**2
    with mpmath.workdps(40):
        upper = mpmath.gammainc(cov**-2, x, regularized=True)
        tail = float(upper if z > 0 else 1 - upper)
    assert -special.ndtri(tail) == pytest.approx(8.0, abs=1e-8)


@pytest.mark.parametrize("given", [stats.norm(3, scale=2), stats.Normal(mu=3, sigma=2)])
def test_scipy_distributions_keep_their_far_tails(given):
    assert as_variable(given).from_normal([-12, 0, 12]) == pytest.approx([-21, 3, 27])


@pytest.mark.parametrize(
    ("first", "second", "pearson"),
    [
        (("normal", 0.1), ("normal", 0.3), -0.7),
        (("lognormal", 0.9), ("lognormal", 0.5), 0.6),
        (("gumbel", 0.3), ("weibull", 0.4), -0.5),
        (("frechet", 0.26), ("gamma", 0.8), 0.4),
        (("uniform", 0.2), ("uniform", 0.3), 0.95),
    ],
)
def test_nataf_gives_the_pearson_correlation_of_the_physical_variables(first, second, pearson):
    variables = {
        "a": Distribution(first[0], 1, first[1]),
        "b": Distribution(second[0], 1, second[1]),
    }
    space = Space.of(lambda a, b: a, variables, [("a", "b", pearson)])
    z, weights = special.roots_hermitenorm(80)
    a, b = space.physical(np.array(np.meshgrid(z, z)).reshape(2, -1))[0] - 1
    covariance = np.outer(weights, weights).ravel() @ (a * b) / weights.sum() ** 2
    assert covariance / (first[1] * second[1]) == pytest.approx(pearson, abs=1e-9)


def test_nataf_of_scipy_uniforms_has_its_closed_form():
    """For two uniform variables the normal coefficient is 2 sin(pi r / 6)."""
    variables = {"a": stats.uniform(), "b": stats.beta(1, 1)}
    space = Space.of(lambda a, b: a, variables, [("a", "b", 0.6)])
    assert space.cholesky[1, 0, 0] == pytest.approx(2 * np.sin(np.pi * 0.1), abs=1e-12)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("gumble", 1, 0.1), "did you mean 'gumbel'"),
        (("normal", 1), "either cov or std"),
        (("normal", 1, 0.1, 0.1), "either cov or std"),
        (("normal", 0, 0.1), "give std"),
        (("normal", np.nan, 0.1), "mean must be finite"),
        (("normal", 1, [0.1, -0.1]), "not negative, got -0.1"),
        (("normal", "1", 0.1), "expected numbers"),
        (("normal", [1, 2], [1, 2, 3]), "shape"),
        (("lognormal", -1, 0.1), "must be positive"),
        (("frechet", 1, 1e9), "too much scatter"),
    ],
)
def test_bad_distributions_are_refused(arguments, message):
    with pytest.raises(ef.InputError, match=message):
        Distribution(*arguments)


@pytest.mark.parametrize(
    ("correlation", "message"),
    [
        ([("a", "b", 1.0)], "strictly between"),
        ([("a", "b", np.nan)], "strictly between"),
        ([("a", "a", 0.5)], "two different"),
        ([("a", "fixed", 0.5)], "'fixed' is not random"),
        ([("a", "b", 0.5), ("b", "a", 0.4)], "two coefficients"),
        ([("a", "b")], "two names and a coefficient"),
        # Two lognormals of cov 1 reach (1/2 - 1)/(2 - 1) at the least.
        ([("a", "b", -0.6)], "between -0.5 and 1"),
        ([("a", "b", 0.9), ("b", "c", 0.9), ("a", "c", -0.4)], "contradict"),
    ],
)
def test_impossible_correlations_are_refused(correlation, message):
    variables = dict.fromkeys("abc", Distribution("lognormal", 1, 1)) | {"fixed": 1}
    with pytest.raises(ef.InputError, match=message):
        ef.reliability("a + b - c", variables, correlation=correlation)
