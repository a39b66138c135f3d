"""FORM, SORM and inverse FORM against closed forms."""

import pickle

import numpy as np
import pytest
from scipy import optimize, special, stats
from support.reliability import R_AND_S, STANDARD, variable

import exactframe as ef
from exactframe.probability import Distribution
from exactframe.probability.form.batches import form

XY = {"x": STANDARD, "y": STANDARD}


def exact(value):
    return pytest.approx(value, abs=1e-8)


def test_linear_normal_problem_in_full():
    result = ef.reliability("R - S", R_AND_S, nominal={"S": 4})
    assert result.beta == exact(np.sqrt(5))
    assert result.failure_probability == pytest.approx(special.ndtr(-np.sqrt(5)), rel=1e-8)
    assert result.design_point == exact({"R": 9, "S": 9})
    assert result.sensitivities == exact({"R": -(0.2**0.5), "S": 0.8**0.5})
    assert result.partial_factors == exact({"R": 0.9, "S": 2.25})
    assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(TypeError):
        result.design_point["R"] = 0


@pytest.mark.parametrize("beta", [-30, -3, -1e-9, 0, 0.5, 8.5, 12, 37, 1000])
@pytest.mark.parametrize("scale", [1e-200, 1, 1e200])
def test_beta_keeps_its_sign_at_any_size_and_in_any_units(beta, scale):
    result = ef.reliability(lambda x, y: scale * (beta - 0.6 * x + 0.8 * y), XY)
    assert result.beta == exact(beta)
    assert bool(result.warnings) == (beta == 1000)


@pytest.mark.parametrize("limit_state", ["R - S", "R / S - 1", "log(R) - log(S)", "R^3 - S^3"])
@pytest.mark.parametrize("pearson", [0, 0.6, -0.4])
@pytest.mark.parametrize("mean", [0.5, 3, 40])
def test_lognormals_in_any_form_of_the_limit_state(limit_state, pearson, mean):
    variables = {"R": variable("lognormal", mean, 0.15), "S": variable("lognormal", 1, 0.3)}
    r, s, both = np.log1p([0.15**2, 0.3**2, pearson * 0.15 * 0.3])
    result = ef.reliability(limit_state, variables, correlation=[("R", "S", pearson)])
    assert result.beta == exact((np.log(mean) - r / 2 + s / 2) / np.sqrt(r + s - 2 * both))


@pytest.mark.parametrize(
    ("family", "same"),
    [
        ("gumbel", stats.gumbel_r(2, 0.5)),
        ("frechet", stats.invweibull(2.3)),
        ("gamma", stats.gamma(1.5625, scale=3)),
        ("weibull", stats.weibull_min(1.7, scale=2)),
        ("lognormal", stats.lognorm(0.6)),
    ],
)
@pytest.mark.parametrize("beta", [-2, 3, 9, 15])
def test_one_variable_gives_its_own_tail(family, same, beta):
    limit = same.isf(special.ndtr(-beta))
    for x in (variable(family, same.mean(), std=same.std()), same):
        assert ef.reliability("limit - x", {"x": x, "limit": limit}).beta == exact(beta)


def test_sensitivities_of_correlated_variables_do_not_depend_on_their_order():
    backwards = dict(reversed(R_AND_S.items()))
    for variables in (R_AND_S, backwards):
        result = ef.reliability("R - S", variables, correlation=[("R", "S", 0.5)])
        assert result.beta == exact(5 / np.sqrt(3))
        assert result.sensitivities == exact({"R": -(0.2**0.5), "S": 0.8**0.5})


@pytest.mark.parametrize(
    ("limit_state", "beta"),
    [
        # The search from the origin ends on the saddle at distance 3.
        ("3 - x - y^2 / 2", np.sqrt(5)),
        ("3 - x * y", np.sqrt(6)),
        ("4 - x * y * z", np.sqrt(3) * 4 ** (1 / 3)),
        ("9 - x^2 - y^2", 3),
        ("x^2 + y^2 - 4", -2),
        ("min(4 - x, 100 * (3.7 - (y + z) / sqrt(2)))", 3.7),
        ("(x - 1.2)^2 - 0.04", 1),
        ("sqrt(x + 3) - 0.5", 2.75),
        ("min(1, 30 - 5 * x)", 6),
        ("3 - x + 5 * (y - 1)^2", None),
    ],
)
def test_the_nearest_point_is_found_where_the_plain_iteration_fails(limit_state, beta):
    if beta is None:
        beta = optimize.minimize_scalar(lambda y: np.hypot(y, 3 + 5 * (y - 1) ** 2), tol=1e-12).fun
    assert ef.reliability(limit_state, XY | {"z": STANDARD}).beta == exact(beta)


def test_a_second_design_point_is_reported():
    result = ef.reliability("min(3 - x, 3.1 + x)", XY)
    assert result.other_betas == exact((3.1,))
    assert "more design points" in result.warnings[0]


def test_the_nearer_of_two_competing_tails_wins_in_a_batch():
    """Held to a scan along the surface, on which either load gives the other."""
    light, heavy = stats.gumbel_r(1, 0.6), stats.invweibull(5, scale=0.4)
    variables = {
        "a": Distribution("gumbel", light.mean(), std=light.std()),
        "b": Distribution("frechet", heavy.mean(), std=heavy.std()),
        "limit": np.linspace(6, 14, 9),
    }
    expected = []
    for limit in variables["limit"]:
        a = np.linspace(0.5, limit - 0.3, 100_001)
        expected.append(
            np.hypot(special.ndtri(light.sf(a)), special.ndtri(heavy.sf(limit - a))).min()
        )

    def margin(a, b, limit):
        return limit - a - b

    assert form(margin, variables).beta == pytest.approx(expected, abs=1e-7)
    assert np.any(form(margin, variables, starts="origin").beta > np.add(expected, 0.1))


def test_screened_starts_find_what_all_starts_find():
    random = np.random.default_rng(1)
    variables = {
        "R": Distribution("lognormal", random.uniform(2, 25, 300), 0.14),
        "W": Distribution("gumbel", random.uniform(0.05, 3, 300), 0.37),
        "E": Distribution("frechet", random.uniform(0.05, 1, 300), 0.26),
        "S": Distribution("lognormal", random.uniform(0.05, 0.3, 300), 0.73),
    }
    screened, thorough = (
        ef.reliability("R - W - E - S", variables, starts=starts) for starts in ("tails", "axes")
    )
    assert screened.beta == exact(thorough.beta)


def test_a_batch_broadcasts_moments_constants_and_correlations():
    means, stds = np.linspace(1, 30, 3000), np.array([[1.0], [2.0]])
    factors, pearson = np.linspace(0.5, 2, 3000), np.array([[0.0], [0.4]])
    variables = {"R": stats.norm(means, scale=1.5), "S": Distribution("normal", 5, std=stds)}
    result = ef.reliability(
        "R - c * S", variables | {"c": factors}, correlation=[("R", "S", pearson)], starts="origin"
    )
    spread = np.sqrt(1.5**2 + (factors * stds) ** 2 - 3 * pearson * factors * stds)
    assert result.converged.all()
    np.testing.assert_allclose(result.beta, (means - 5 * factors) / spread, atol=1e-8)
    assert not result.beta.flags.writeable


@pytest.mark.parametrize("method", ["form", "sorm"])
def test_a_batch_flags_its_failures_and_may_be_empty(method):
    result = ef.reliability("exp(x) - c", {"x": STANDARD, "c": [0.5, -1, np.nan]}, method=method)
    assert result.converged.tolist() == [True, False, False]
    assert result.beta[0] == exact(np.log(2))
    assert np.isnan([result.beta[1:], result.design_point["x"][1:]]).all()
    assert ef.reliability("x - c", {"x": STANDARD, "c": []}, method=method).beta.shape == (0,)


@pytest.mark.parametrize(
    ("limit_state", "message"),
    [
        ("1 + x^2", "no change of sign"),
        ("exp(x)", "no change of sign"),
        ("(x - 3)^2", "no change of sign"),
        ("5", "no change of sign"),
        ("log(x - 1)", "cannot start.*NaN"),
        (lambda x, y: np.maximum(2 - x, 1 - y), "a corner"),
        (lambda x, y: np.where(x > 1, -1.0, 1.0), "a jump"),
    ],
)
def test_no_design_point_is_an_error(limit_state, message):
    with pytest.raises(ef.AnalysisError, match=message):
        ef.reliability(limit_state, XY)


@pytest.mark.parametrize("side", [1, -1])
def test_sorm_on_a_turned_paraboloid(side):
    def margin(x, y, z):
        along, across = 0.6 * x + 0.8 * y, 0.8 * x - 0.6 * y
        return side * (3 - along - 0.1 * (across + z) ** 2 / 4 + 0.4 * (across - z) ** 2 / 4)

    result = ef.reliability(margin, XY | {"z": STANDARD}, method="sorm")
    rare = special.ndtr(-3) / np.sqrt((1 - 3 * 0.1) * (1 + 3 * 0.4))
    assert result.curvatures == pytest.approx((-0.4, 0.1), abs=1e-7)
    assert result.form_beta == exact(3 * side)
    assert result.beta == pytest.approx(-side * special.ndtri(rare), abs=1e-7)


def test_sorm_of_one_variable_is_form():
    result = ef.reliability("x", {"x": STANDARD}, method="sorm")
    assert (result.beta, result.curvatures) == (0, ())


def test_sorm_takes_a_batch():
    k = np.array([-0.5, 0, 0.05])
    result = ef.reliability("10 - x - k * y^2 / 2", XY | {"k": k}, method="sorm")
    expected = special.ndtr(-10) / np.sqrt(1 - 10 * k)
    assert result.failure_probability == pytest.approx(expected, rel=1e-7, abs=0)


def test_sorm_refuses_a_surface_that_wraps_the_origin():
    with pytest.raises(ef.AnalysisError, match="Breitung"):
        ef.reliability("9 - x^2 - y^2", XY, method="sorm")


@pytest.mark.parametrize("target", [-1, 0, 3.8, 9])
def test_inverse_form_gives_the_worst_point_at_the_target(target):
    result = ef.reliability("R - S", R_AND_S, method="inverse", target_beta=target)
    assert result.beta == exact(target)
    assert result.margin == exact(5 - target * np.sqrt(5))
    assert result.partial_factors["R"] == exact(1 - 0.1 * target / np.sqrt(5))


@pytest.mark.parametrize("start", [0.01, 1, 500])
@pytest.mark.parametrize("name", ["z", "R"])
def test_inverse_form_solves_for_a_constant_or_a_mean(start, name):
    variables = {"z": 1, "R": variable("lognormal", 1, 0.15), "S": variable("lognormal", 1, 0.3)}
    variables[name] = start if name == "z" else variable("lognormal", start, 0.15)
    result = ef.reliability("z * R - S", variables, method="inverse", target_beta=3, solve_for=name)
    r, s = np.log1p([0.15**2, 0.3**2])
    assert result.solved == exact({name: np.exp(3 * np.sqrt(r + s) + r / 2 - s / 2)})


def test_inverse_form_starts_where_failure_is_impossible():
    variables = {"R": stats.uniform(10, 2), "S": 1}
    result = ef.reliability("R - S", variables, method="inverse", target_beta=2, solve_for="S")
    assert result.solved == exact({"S": 10 + 2 * special.ndtr(-2)})


def test_a_target_out_of_reach_is_an_error():
    """However large its mean, a normal resistance of cov 0.3 gives beta below 1/0.3."""
    variables = {"R": variable("normal", 10, 0.3), "S": 1}
    with pytest.raises(ef.AnalysisError, match=r"no value of 'R'.*beta = 3\.33"):
        ef.reliability("R - S", variables, method="inverse", target_beta=4, solve_for="R")


@pytest.mark.parametrize(
    ("problem", "options", "message"),
    [
        ("R - s", {}, "unknown name 's'; did you mean 'S'"),
        ("load_factor - S", {}, "needs a frame"),
        ("__import__('os')", {}, "limit_state"),
        (3, {}, "expected a model"),
        (lambda R: R, {}, "by name"),
        (lambda R, S: 1.0, {}, "one real number for each"),
        (lambda R, S: R > S, {}, "returned bool"),
        ("R - S", {"method": "from"}, "did you mean 'form'"),
        ("R - S", {"method": "inverse"}, "needs a target"),
        ("R - S", {"method": "inverse", "target_beta": np.inf}, "target beta"),
        ("R - S", {"method": "inverse", "target_beta": 3, "solve_for": "T"}, "unknown name"),
        ("R - S", {"target_beta": 3}, "go with the method inverse"),
        ("R - S", {"samples": 0}, "at least 1"),
        ("R - S", {"samples": 10**13}, "past the limit"),
        ("R - S", {"seed": -1}, "seed"),
        ("R - S", {"confidence": 95}, "between 0 and 1"),
        ("R - S", {"nominal": {"R": 0}}, "not zero"),
        ("R - S", {"variables": {"R": 2, "S": 1}}, "no variable is random"),
        ("R - S", {"variables": {"R": stats.norm(0, -1), "S": 1}}, "R: .*invalid parameters"),
        ("R - S", {"variables": {"R": STANDARD, "S": [1, 2]}, "method": "mc"}, "one problem"),
    ],
)
def test_bad_input_is_named(problem, options, message):
    with pytest.raises(ef.InputError, match=message):
        ef.reliability(problem, **({"variables": R_AND_S} | options))
