"""Limit states of several modes, against closed forms and quadrature."""

import itertools
import pickle
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np
import pytest
from scipy import integrate, special, stats
from support.reliability import STANDARD, column, variable

import exactframe as ef
from exactframe.inputs.expressions import parse_expression
from exactframe.probability.limit_states.trees import expression_of

XYZ = dict.fromkeys("xyz", STANDARD)


def tail(beta):
    return special.ndtr(-beta)


def either(*probabilities):
    return -np.expm1(np.log1p(-np.array(probabilities)).sum())


def close(probability):
    """The integration over a few planes is good to about 0.1%."""
    return pytest.approx(probability, rel=1e-3, abs=0)


def over_x(conditional, low=-10, high=10):
    return integrate.quad(lambda x: conditional(x) * stats.norm.pdf(x), low, high, epsabs=0)[0]


EITHER = either(tail(3), tail(3.2))
BOTH = tail(2) * tail(2.5)
CORNER = np.hypot(2, 2.5)
# Each is a limit state with plane modes, its nearest design point's beta, and its probability.
PLANES = [
    ("min(3 - x, 3.2 - y)", 3, EITHER),
    (["3 - x", "3.2 - y"], 3, EITHER),
    (("3 - x", lambda x, y, z: 1e-9 * (3.2 - y)), 3, EITHER),
    ("2*min(3 - x, 3.2 - y)", 3, EITHER),
    ("-max(x - 3, y - 3.2)", 3, EITHER),
    ("3 - max(x, y - 0.2)", 3, EITHER),
    ("min(5 - x, 5.2 - y) - 2", 3, EITHER),
    ("exp(z)*min(3 - x, 3.2 - y)", 3, EITHER),
    ("exp(min(3 - x, 3.2 - y)) - 1", 3, EITHER),
    ("4/max(1 + x, 0.8 + y, 0.5) - 1", 3, EITHER),
    ("3 - abs(x)", 3, 2 * tail(3)),
    ("8 - abs(x)^1.5", 4, 2 * tail(4)),
    ("16/abs(1 + x)^2 - 1", 3, tail(3) + tail(5)),
    ("4 - abs(x) - abs(y)", 8**0.5, either(2 * tail(8**0.5), 2 * tail(8**0.5))),
    (["3 - x", "min(3.2 - y, 3.4 - z)"], 3, either(tail(3), tail(3.2), tail(3.4))),
    ("min(9 - x, 9.1 - y)", 9, tail(9) + tail(9.1)),
    ("max(2 - x, 2.5 - y)", CORNER, BOTH),
    ("-3*min(x - 2, y - 2.5)", CORNER, BOTH),
    ("max(2 - x, 2 - y, 2 - z)", 12**0.5, tail(2) ** 3),
    ("max(12 - x, 16 - y)", 20, tail(12) * tail(16)),
    ("max(3 - x, -1 - y)", 3, tail(3) * tail(-1)),
    ("max(4 - x^2, 4 - y^2)", 8**0.5, 4 * tail(2) ** 2),
    ("abs(x - 3) - 0.01", 2.99, tail(2.99) - tail(3.01)),
    ("min(max(2 - x, 2.5 - y), 3.5 - z)", CORNER, either(BOTH, tail(3.5))),
    ("max(min(3 - x, 3.2 - y), 1 - z)", 10**0.5, EITHER * tail(1)),
    ("min(x - 1, y - 2)", -(5**0.5), 1 - tail(1) * tail(2)),
    ("max(x - 1, y - 2)", -1, tail(-1) * tail(-2)),
    ("max(x, y)", 0, 0.25),
    ("min(3 - x, 1e6*(3 - x), 3.2 - y, 3.2 - y)", 3, EITHER),
    ("max(3 - x, 1e6*(3 - x))", 3, tail(3)),
    ("min(3 - x, 1e-9)", 3, tail(3)),
    ("min(3 - x, 0)", 3, tail(3)),
    ("max(3 - x, -1e-9)", 3, tail(3)),
    ("min(3 - x, 1e-9*(1 + y^2))", 3, tail(3)),
    ("min(3 - x, max(1 - y, 1 + y))", 3, tail(3)),
]


@pytest.mark.parametrize("method", ["form", "sorm"])
@pytest.mark.parametrize(("limit_state", "beta", "probability"), PLANES)
def test_plane_modes_give_the_exact_probability(limit_state, beta, probability, method):
    result = ef.reliability(limit_state, XYZ, method=method)
    assert result.beta == pytest.approx(beta, abs=1e-6)
    assert result.failure_probability == result.system_probability
    assert result.system_probability == close(probability)
    assert tail(result.system_beta) == close(probability)


@pytest.mark.parametrize(("limit_state", "beta", "probability"), PLANES)
def test_importance_sampling_agrees(limit_state, beta, probability):
    result = ef.reliability(limit_state, XYZ, method="importance", samples=20_000)
    assert abs(result.system_probability - probability) < 4 * result.standard_error
    assert result.effective_samples > 30


@pytest.mark.parametrize("scales", list(itertools.permutations([1e-9, 1, 1e9])))
def test_no_method_depends_on_the_scales_of_the_modes(scales):
    variables = XYZ | dict(zip("abc", scales, strict=True))
    limit_state = "min(max(a*(2 - x), b*(2.5 - y)), c*(3.5 - z))"
    result = ef.reliability(limit_state, variables)
    assert [mode.beta for mode in result.modes] == pytest.approx([2, 2.5, 3.5], abs=1e-8)
    assert result.fails_with == "(1 and 2) or 3"
    assert result.system_probability == close(either(BOTH, tail(3.5)))
    worst = ef.reliability(limit_state, variables, method="inverse", target_beta=3.3)
    unscaled = ef.reliability("max(2 - x, 2.5 - y)", XYZ, method="inverse", target_beta=3.3)
    assert worst.design_point == pytest.approx(dict(unscaled.design_point), abs=1e-6)
    assert worst.margin < 0


@pytest.mark.parametrize("pearson", [-0.95, -0.5, 0.5, 0.999])
def test_correlated_modes(pearson):
    both = over_x(lambda x: tail((2.5 - pearson * x) / np.sqrt(1 - pearson**2)), low=2)
    options = {"variables": XYZ, "correlation": [("x", "y", pearson)]}
    assert ef.reliability("max(2 - x, 2.5 - y)", **options).system_probability == close(both)
    series = ef.reliability("min(2 - x, 2.5 - y)", **options)
    assert series.system_probability == close(tail(2) + tail(2.5) - both)


def test_many_modes_under_one_load():
    bars = {f"r{number}": STANDARD for number in range(20)}
    limit_state = [f"5 + {name} - x" for name in bars]
    result = ef.reliability(limit_state, bars | {"x": STANDARD}, starts="origin")
    assert result.system_probability == pytest.approx(
        over_x(lambda x: 1 - tail(x - 5) ** 20), rel=3e-3
    )


def test_a_factor_of_either_sign_is_split_into_cases():
    def failing(x):
        """Given the size of x, which is positive or negative."""
        return either(tail(6 / x), tail(6 / x)) + tail(6 / x) ** 2

    result = ef.reliability("6 + x*min(y, z)", XYZ, method="sorm")
    assert result.fails_with == "(1 and 2) or (3 and 4)"
    # Breitung's formula is asymptotic: for 6 + x*y alone it is 2% out.
    assert result.system_probability == pytest.approx(over_x(failing, low=0), rel=0.03)


def test_sorm_bends_the_edge_of_a_corner():
    """Both multipliers are 3, so the Lagrangian's curvature along z is 1 + 3 (0.2 + 0.1)."""
    result = ef.reliability("max(3 - x + z^2/10, 1e6*(3 - y + z^2/20))", XYZ, method="sorm")
    assert result.curvatures == pytest.approx((-0.9 / 18**0.5,), abs=1e-5)
    exact = over_x(lambda z: tail(3 + z**2 / 10) * tail(3 + z**2 / 20))
    # FORM is 41% too high here.
    assert result.system_probability == pytest.approx(exact, rel=0.03)


def test_modes_that_never_fail_are_reported():
    result = ef.reliability(["3 - x", "c", "exp(y)"], XYZ | {"c": 1})
    assert [(mode.beta, mode.failure_probability) for mode in result.modes[1:]] == [(np.inf, 0)] * 2
    (warning,) = result.warnings
    assert "'exp(y)', so it is taken as never failing" in warning
    assert pickle.loads(pickle.dumps(result)).modes == result.modes


def test_a_mode_that_cannot_be_searched_is_an_error_that_names_it():
    def step(x, y, z):
        return np.where(y > 2, -1.0, 1.0)

    with pytest.raises(ef.AnalysisError, match=r"entry 2 \(step\).*a jump"):
        ef.reliability(["3 - x", step], XYZ)


@pytest.mark.parametrize("limit_state", ["max(3 - x, 1)", "abs(x - 3)", "min(3 - x, -1)"])
def test_a_system_that_never_changes_its_state_is_an_error(limit_state):
    with pytest.raises(ef.AnalysisError, match="no change of sign"):
        ef.reliability(limit_state, XYZ)


@pytest.mark.parametrize("limit_state", ["max(2, c) - x", "min(3 - x, 3 - x)", ["3 - x"]])
def test_one_mode_is_no_system(limit_state):
    result = ef.reliability(limit_state, XYZ | {"c": 3})
    assert result.beta == pytest.approx(3)
    assert (result.modes, result.system_probability, result.warnings) == ((), None, ())


@pytest.mark.parametrize(
    ("limit_state", "warning"),
    [
        ("3 - sqrt(abs(x))*y", "a branch alone is undefined"),
        ("70 - " + " - ".join(f"abs(x + y/{n} + 5)" for n in range(1, 9)), "more than 64 branches"),
        (lambda x, y, z: np.maximum(3 - x - z, 3 - y - z), "is a corner"),
    ],
)
def test_what_cannot_be_split_gets_a_warning(limit_state, warning):
    assert any(warning in given for given in ef.reliability(limit_state, XYZ).warnings)


@pytest.mark.parametrize(
    "options", [{}, {"method": "importance"}, {"method": "inverse", "target_beta": 3.8}]
)
def test_a_mode_hidden_in_a_function_gets_a_warning(options):
    def margin(**x):
        return np.minimum(1e9 * (3.3 - sum(x.values()) / np.sqrt(8)), 4 - x["a"])

    result = ef.reliability(margin, dict.fromkeys("abcdefgh", STANDARD), starts="tails", **options)
    assert any("missed a failure mode" in warning for warning in result.warnings)


def test_a_choice_inside_a_parameter_is_split():
    parameters = XYZ | {"a": "3 - $x", "least": "min($a, 1e-9*(3.2 - $y))", "g": "2*$least"}
    model = ef.Model(limit_state="g", parameters=parameters)
    assert ef.reliability(model).system_probability == close(EITHER)
    sampled = ef.reliability(model, method="mc", samples=400_000)
    # Four standard errors of the rarer mode's share.
    shares = [mode.failure_probability for mode in sampled.modes]
    assert shares == pytest.approx([tail(3), tail(3.2)], rel=0.24)


def test_inverse_form_reports_the_governing_mode_and_warns_of_the_system():
    result = ef.reliability(["1e9*(3 - x)", "3.1 - y"], XYZ, method="inverse", target_beta=2.95)
    assert result.margin == pytest.approx(0.05e9)
    assert result.system_probability == close(either(tail(3), tail(3.1)))
    assert "misses the target" in result.warnings[0]


def test_inverse_form_of_a_system_that_cannot_fail():
    variables = {"a": stats.uniform(1, 1), "b": stats.uniform(2, 1)}
    result = ef.reliability(["a", "b"], variables, method="inverse", target_beta=2)
    assert result.margin == pytest.approx(1 + tail(2))


@pytest.mark.parametrize("start", [1, 3.4, 9])
@pytest.mark.parametrize(
    ("limit_state", "needed"), [("min(1e9*(c - x), 3.5 - y)", 3), ("max(c - x, 1.8 - y)", 2.4)]
)
def test_inverse_form_solves_for_a_parameter_of_one_mode(limit_state, needed, start):
    options = {"method": "inverse", "target_beta": 3, "solve_for": "c"}
    result = ef.reliability(limit_state, XYZ | {"c": start}, **options)
    assert result.solved["c"] == pytest.approx(needed, abs=1e-6)


def test_a_batch_of_systems():
    c = np.array([[2.0, 4.0], [np.nan, 3.0]])
    result = ef.reliability("min(1e9*(c - x), 3.2 - y)", XYZ | {"c": c})
    np.testing.assert_allclose(result.beta, np.minimum(c, 3.2), atol=1e-8)
    expected = 1 - tail(-c) * tail(-3.2)
    np.testing.assert_allclose(result.system_probability, expected, rtol=1e-3)
    assert "system" in result._repr_html_()


def frame_and_strength():
    """The column sways if 5 k < 35, at beta = 3. Its strength fails at beta = 2.5."""
    return column(
        ["load_factor - 1", "1e9*(R - P)"],
        k=variable("normal", 10, std=1),
        R=variable("normal", 40, std=2),
        P=35.0,
    )


def test_a_mode_may_use_the_load_factor():
    result = ef.reliability(frame_and_strength())
    assert [mode.beta for mode in result.modes] == pytest.approx([3, 2.5], abs=1e-7)
    assert result.system_probability == close(either(tail(3), tail(2.5)))


@pytest.mark.parametrize("method", ["mc", "importance"])
def test_workers_give_the_same_result(method):
    options = {"method": method, "samples": 12_000}
    here = ef.reliability(frame_and_strength(), **options)
    with ProcessPoolExecutor(1, get_context("spawn")) as executor:
        assert ef.reliability(frame_and_strength(), executor=executor, **options) == here
    assert abs(here.system_probability - either(tail(3), tail(2.5))) < 4 * here.standard_error


def test_a_list_in_a_file(cli, tmp_path):
    path = tmp_path / "list.toml"
    path.write_text(
        'limit_state = ["3 - x", "1e-9*(3.2 + x)", "1"]\n[parameters]\n'
        'x = { distribution = "normal", mean = 0, std = 1 }\n'
    )
    result = cli("reliability", path, "--json").json
    assert result["system_probability"] == close(tail(3) + tail(3.2))
    assert [mode["limit_state"] for mode in result["modes"]] == ["3 - x", "1e-9*(3.2 + x)", "1"]
    assert result["modes"][2]["beta"] is None


@pytest.mark.parametrize(
    ("limit_state", "message"),
    [
        ([], "expected a model"),
        (["3 - x", 3], r"limit_state\[2\]: expected an expression"),
        (["3 - x", "3 - w"], r"limit_state\[2\]: unknown name 'w'"),
        ([lambda x: x, "3 - x"], r"limit_state\[1\]: .*by name"),
        (["3 - x", lambda x, y, z: 1.0], "one real number for each"),
    ],
)
@pytest.mark.parametrize("method", ["form", "mc"])
def test_a_bad_entry_is_named(limit_state, message, method):
    with pytest.raises(ef.InputError, match=message):
        ef.reliability(limit_state, XYZ, method=method)


@pytest.mark.parametrize(
    "text",
    ["a - (b - c)", "a/(b*c)", "(a^b)^c", "a^(b^c)", "(-a)^2 + -a^2", "-(a*b)/max(1e-09, c)"],
)
def test_a_mode_is_written_with_the_brackets_it_needs(text):
    assert expression_of(parse_expression(text).tree).text == text
