"""Reliability of models: units, parameters, and frames with a closed-form buckling load."""

import numpy as np
import pytest
from scipy import special, stats
from support.reliability import PORTAL, column, variable

import exactframe as ef

EULER = np.pi**2 * 200 / 25


def share(result, kind):
    return pytest.approx(result.counts[kind] / result.samples, abs=0.02)


def simulate(model, **options):
    return ef.reliability(model, method="mc", samples=5000, **options)


def test_units_derived_parameters_and_awkward_names():
    model = ef.Model(
        limit_state="lambda - total",
        parameters={
            "lambda": variable("normal", "0.02 MN", "10 %"),
            "self": variable("normal", "4 kN", std="500 N"),
            "total": "2 * $self + $gamma",
            "gamma": "1 kN",
        },
    )
    assert ef.reliability(model).beta == pytest.approx(11 / np.sqrt(5), abs=1e-8)


def test_a_mean_follows_the_parameter_that_inverse_form_changes():
    model = ef.Model(
        limit_state="R - 6",
        parameters={"nominal": 5, "R": variable("normal", "1.25 * $nominal", 0.1)},
    )
    result = ef.reliability(model, method="inverse", target_beta=4, solve_for="nominal")
    assert result.solved["nominal"] == pytest.approx(8, abs=1e-8)


def test_form_on_a_frame_finds_the_nearer_of_two_modes():
    """Sway governs at the means, but Euler's mode is the likelier to fail."""
    model = column(k=variable("normal", 10, 0.05), I=variable("normal", 1, 0.2), P=35.0)
    result = ef.reliability(model, method="sorm")
    assert result.beta == pytest.approx((1 - 35 / EULER) / 0.2, abs=1e-5)
    assert result.form_beta == pytest.approx((1 - 35 / EULER) / 0.2, abs=1e-8)
    assert result.other_betas == pytest.approx((6,), abs=1e-8)


def test_variables_replace_parameters_with_scipy_distributions_and_batches():
    result = ef.reliability(column(), {"k": stats.norm(10, 1), "P": [30, 40, 60]})
    assert result.beta == pytest.approx([4, 2, -2], abs=1e-8)


def test_the_paper_s_first_frame_as_a_model_file():
    """0.2765718 is an independent quadrature of the frame's characteristic equation."""
    result = ef.reliability(ef.load(PORTAL), method="mc", samples=20_000)
    assert abs(result.failure_probability - 0.2765718) < 3 * result.standard_error


def test_a_clipped_spring_that_leaves_a_mechanism_is_a_failure():
    result = simulate(column(k=variable("normal", 10, 1.0), P=1e-3))
    assert special.ndtr(-1) == share(result, "mechanism")
    assert result.counts["clipped"] == result.invalid_samples == result.failures
    assert "free to move" in result.warnings[0]


def test_a_negative_spring_is_clipped_or_else_a_failure():
    model = column(k=variable("normal", 10, 1.0), top="fixed")
    clipped, strict = simulate(model), simulate(model, clip_springs=False)
    assert special.ndtr(-1) == share(clipped, "clipped")
    assert (clipped.failures, clipped.bound) == (0, "upper")
    assert strict.failures == strict.counts["invalid"] == clipped.counts["clipped"]


def test_a_negative_inertia_is_a_failure_whatever_the_limit_state():
    result = simulate(column("1 + load_factor^0", I=variable("normal", 1, 1.0)))
    assert special.ndtr(-1) == share(result, "invalid")
    assert result.failures == result.invalid_samples == result.counts["invalid"]


def test_buckling_under_constant_loads_is_a_failure():
    result = simulate(column("load_factor", constant="$G", G=variable("normal", 40, std=10)))
    assert special.ndtr(-1) == share(result, "unstable")
    assert result.failures == result.counts["unstable"]


def test_a_frame_in_tension_does_not_buckle():
    result = simulate(column(P=variable("normal", 25, 1.0)))
    assert special.ndtr(-1) == share(result, "no_compression")
    assert result.failure_probability == pytest.approx(special.ndtr(-1), abs=0.02)
    assert result.invalid_samples == 0


@pytest.mark.parametrize("method", ["form", "mc"])
@pytest.mark.parametrize(
    ("changes", "error", "message"),
    [
        ({"k": 0.0}, ef.MechanismError, "mechanism"),
        ({"k": -1.0}, ef.InputError, "supports.top.x"),
        ({"k": variable("normal", "1 kN/m", std="1 m")}, ef.InputError, "k.std: wrong dimension"),
        ({"k": variable("gamma", -1, 0.1)}, ef.InputError, "parameters.k: the mean"),
        ({"load_factor": 1}, ef.InputError, "buckling factor's name"),
        ({"limit_state": None}, ef.InputError, "no limit_state"),
        ({"limit_state": "loadfactor - 1"}, ef.InputError, "did you mean 'load_factor'"),
    ],
)
def test_a_faulty_model_is_an_error(method, changes, error, message):
    with pytest.raises(error, match=message):
        ef.reliability(column(P=variable("normal", 1, 0.1), **changes), method=method)
