"""The two-bar frame's linear load and path, against closed forms and Ritz's method."""

import math
from dataclasses import FrozenInstanceError, asdict

import numpy as np
import pytest
from scipy.optimize import brentq
from support.two_bar_ritz import Ritz, random_frame

import exactframe as ef

INF = math.inf
RANDOM_FRAMES = [random_frame(np.random.default_rng(seed)) for seed in range(48)]


def ritz_load(result):
    return Ritz(**asdict(result.frame)).last_stable_load()


@pytest.mark.parametrize("frame", RANDOM_FRAMES)
def test_random_frames_agree_with_ritz(frame):
    result = ef.two_bar(**frame)
    expected = Ritz(**frame).last_stable_load()
    if expected is None:
        assert result.outcome == "none"
    else:
        assert (result.limit_load or result.bifurcation_load) == pytest.approx(expected, rel=1e-8)


def test_the_random_frames_hold_limit_points_of_every_taper_and_beam_force():
    peaks = [r for r in (ef.two_bar(**frame) for frame in RANDOM_FRAMES) if r.limit_load]
    assert {result.frame.n for result in peaks} == {0, 2, 3, 4}
    assert {np.sign(round(r.critical_point["beam_force"], 12)) for r in peaks} == {-1, 0, 1}


def test_roorda_frame_is_the_default():
    """tan u = 3u/(3 + u^2); Kounadis, Giri and Simitses (1977) print a limit load of 13.5479."""
    u = brentq(lambda u: math.tan(u) - 3 * u / (3 + u**2), math.pi, 4.4, xtol=1e-15)
    result = ef.two_bar()
    assert result.linear_load == pytest.approx(u**2, rel=1e-13)
    # Their value is good to about 1e-4: see the audit.
    assert result.limit_load == pytest.approx(13.5479, rel=2e-4)


@pytest.mark.parametrize(
    ("frame", "expected"),
    [
        ({"cr": INF, "ct": 0}, math.pi**2 / 4),
        ({"cr": 0, "ct": INF}, math.pi**2),
        # A rigid bar on a spring, then that load equal to Euler's, then just above it.
        ({"cr": 0, "ct": 24, "r": 2, "rho": 3}, 1.0),
        ({"cr": 0, "ct": 1e-8}, 1e-8),
        ({"cr": 0, "ct": math.pi**2}, math.pi**2),
        ({"cr": 0, "ct": math.pi**2 + 1e-5}, math.pi**2),
        # Timoshenko and Gere's pinned column with I ~ x^2, and with I ~ x^4.
        ({"n": 2, "alpha": 0.01}, (0.25 + (math.pi / math.log(101)) ** 2) / 0.51**2),
        ({"n": 4, "alpha": 0.01}, (math.pi * 0.01 * 1.01 / 0.51**2) ** 2),
    ],
)
def test_linear_load_with_a_hinged_joint(frame, expected):
    assert ef.two_bar(joint=0, **frame).linear_load == pytest.approx(expected, rel=1e-11, abs=0)


def test_the_linear_load_ignores_eccentricity_and_slenderness():
    other = ef.two_bar(n=3, e=-0.1, lambda1=20, lambda2=INF)
    assert other.linear_load == ef.two_bar(n=3).linear_load


def test_the_path_runs_from_zero_load_over_the_limit_point_to_the_theorys_edge():
    result = ef.two_bar(n=3, cr=2, joint=5, e=-0.002)
    path, peak = result.path, result.critical_index
    assert set(path[0].values()) == {0.0}
    assert np.all(np.diff(path.load[: peak + 1]) > 0)
    assert np.all(np.diff(path.load[peak:]) < 0)
    assert (result.limit_load, result.bifurcation_load) == (path.load[peak], None)
    assert result.path_end == "rotation limit"
    assert max(path.column_slope[-1], path.beam_slope[-1]) == pytest.approx(0.5, abs=1e-9)


def test_the_displacements_on_the_path_are_those_of_ritz():
    result = ef.two_bar(n=4, r=1.7, rho=0.6, cr=3, ct=8, joint=6, e=-0.01)
    ritz = Ritz(**asdict(result.frame))
    u = np.zeros(len(ritz.load))
    for load in result.path.load[:40]:
        u = ritz.minimum_near(u, load)
    state = result.path[39]
    (column, lift, column_bow), (beam, extension, beam_bow) = ritz.members
    expected = {
        "drop": -lift @ u,
        "column_slope": math.sqrt(u @ column_bow @ u),
        "beam_slope": math.sqrt(u @ beam_bow @ u),
        "column_force": -column * (lift @ u + u @ column_bow @ u / 2),
        "beam_force": -beam * 0.6 * 1.7 * (extension @ u + u @ beam_bow @ u / 2),
    }
    # The spring at the roller gives way by the beam's force over its stiffness.
    expected["sway"] = 1.7 * (extension @ u - expected["beam_force"] / 8)
    assert {key: state[key] for key in expected} == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("frame", [{"cr": INF, "ct": 0}, {"cr": 0, "ct": INF, "lambda1": INF}])
@pytest.mark.parametrize("n", [0, 3])
def test_a_hinged_frame_bifurcates_at_its_linear_load_and_the_path_takes_the_branch(frame, n):
    result = ef.two_bar(n=n, joint=0, **frame)
    assert (result.outcome, result.limit_load) == ("bifurcation", None)
    assert result.bifurcation_load == pytest.approx(result.linear_load, rel=1e-11)
    assert result.path.column_slope[-1] == pytest.approx(0.5)


def test_an_eccentric_load_on_a_hinged_frame_bifurcates_by_the_lever_rule():
    result = ef.two_bar(cr=INF, ct=0, joint=0, e=0.1)
    assert result.bifurcation_load == pytest.approx(math.pi**2 / 4 / 0.9, rel=1e-11)


def test_two_bifurcations_at_one_load_are_not_stepped_over():
    result = ef.two_bar(joint=0, ct=math.pi**2, lambda1=INF, lambda2=INF)
    assert result.bifurcation_load == pytest.approx(math.pi**2, rel=1e-6)


def test_the_perfect_roorda_frame_follows_its_falling_branch():
    result = ef.two_bar(lambda1=INF, lambda2=INF)
    assert result.bifurcation_load == pytest.approx(result.linear_load, rel=1e-11)
    assert np.all(np.diff(result.path.load[result.critical_index :]) < 0)


def test_a_load_on_the_span_gives_no_critical_point():
    result = ef.two_bar(e=0.01)
    assert result.outcome == "none"
    assert result.limit_load is result.bifurcation_load is result.critical_point is None
    assert result.path.load[-1] > result.linear_load
    assert ritz_load(result) is None


@pytest.mark.parametrize(
    "frame",
    [
        pytest.param({"n": 3, "cr": INF, "joint": 0}, id="peak 0.02% below the linear load"),
        pytest.param({"e": 0.000469}, id="beside a bifurcation"),
        pytest.param({"r": 3, "rho": 20, "e": 0.05}, id="the beam buckles"),
        pytest.param({"n": 3, "cr": 20, "ct": 10}, id="beam in tension"),
        pytest.param({"n": 2, "alpha": 0.2, "ct": 0, "joint": 0.05}, id="below n = 2's threshold"),
    ],
)
def test_hard_limit_points_agree_with_ritz(frame):
    result = ef.two_bar(**frame)
    assert result.limit_load == pytest.approx(ritz_load(result), rel=1e-8)


@pytest.mark.parametrize("n", [2, 3, 4])
@pytest.mark.parametrize("alpha", [1e7, 1e13, 1e300, INF])
def test_a_faint_taper_tends_to_the_prismatic_frame(n, alpha):
    found = ef.two_bar(n=n, alpha=alpha).limit_load
    assert found == pytest.approx(ef.two_bar().limit_load, rel=max(1 / alpha, 1e-12))


@pytest.mark.parametrize("spring", ["cr", "ct", "joint"])
@pytest.mark.parametrize(("near", "edge"), [(1e-13, 0), (1e300, INF)])
def test_each_spring_tends_to_its_extremes(spring, near, edge):
    frame = {"n": 2, "cr": 1, "ct": 30, "joint": 4, "e": -0.003}
    one, other = (ef.two_bar(**frame | {spring: value}) for value in (near, edge))
    assert one.limit_load is not None
    assert one.limit_load == pytest.approx(other.limit_load, rel=1e-10)


def test_a_mechanism_is_refused():
    with pytest.raises(ef.MechanismError, match="cr, ct and joint"):
        ef.two_bar(cr=0, ct=0, joint=0)


def test_a_path_that_cannot_be_followed_is_an_error_and_not_an_outcome():
    with pytest.raises(ef.AnalysisError, match="too heavy a tension"):
        ef.two_bar(n=4, alpha=0.3, r=0.01, rho=0.01, e=-0.01)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("n", value) for value in (1, 2.5, -2, INF, True)],
        *[("alpha", value) for value in (0, -1, None)],
        *[("r", value) for value in (0, INF, [1, 2], np.ones(1))],
        *[("e", value) for value in (math.nan, -INF, 1j, "", 10**400)],
        ("rho", 1e300),
        ("lambda1", 0),
        ("lambda2", -80),
        ("cr", -1),
        ("ct", "stiff"),
        ("joint", -INF),
    ],
)
def test_bad_input_is_named(name, value):
    with pytest.raises(ef.InputError, match=f"^{name}: "):
        ef.two_bar(**{name: value})


def test_an_unknown_keyword_gets_a_suggestion():
    with pytest.raises(ef.InputError, match="did you mean 'cr'"):
        ef.two_bar(Cr=1)


def test_results_are_immutable_and_show_in_a_notebook():
    result = ef.two_bar()
    with pytest.raises(FrozenInstanceError):
        result.linear_load = 1
    with pytest.raises(ValueError, match="read-only"):
        result.path.load[0] = 1
    assert "13.5493" in result._repr_html_()


def test_a_peak_that_the_theory_does_not_cover_gets_a_warning(cli):
    """A separate spectral solution of the exact rod rises on to 12.333."""
    inputs = {"n": 2, "r": 1.5, "rho": 2, "lambda1": 150, "lambda2": 150, "cr": 1, "ct": 2000}
    inputs |= {"joint": 10, "e": -0.001}

    run = cli("two-bar", *(f"--{name}={value}" for name, value in inputs.items()), "--json")

    (warning,) = run.json["warnings"]
    assert ("peak at 11.34" in warning, "at 12.333" in warning, warning in run.err) == (True,) * 3
    assert ef.two_bar().warnings == ef.two_bar(e=-0.005).warnings == ()
    assert "does not cover" in ef.two_bar(e=-0.1).warnings[0]
