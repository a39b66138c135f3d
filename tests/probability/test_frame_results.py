"""Limit states on displacements, stresses and first yield."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy import optimize, special
from support.reliability import EXAMPLES, variable

import exactframe as ef

EULER = 2 * np.pi**2


def cantilever(limit_state, loads=None, **more):
    """EI = 200 and L = 5, under P and a side load H. It buckles under P = 2 pi^2."""
    parameters = {"P": "10 kN", "H": "0.1 kN", "fy": "30 kPa", "L": "5 m"} | more.pop("given", {})
    return ef.Model(
        limit_state=limit_state,
        parameters=parameters,
        nodes={"base": [0, 0], "top": [0, "$L"]},
        sections={"bar": {"E": 200, "I": 1, "A": 10, "W": 0.5, "fy": "$fy"}},
        members={"bar": {"from": "base", "to": "top", "section": "bar"}},
        supports={"base": "fixed"},
        loads=loads or [{"node": "top", "Fx": "$H", "Fy": "-$P"}],
        **more,
    )


def base_moment(P):
    k = np.sqrt(P / 200)
    return 0.1 * np.tan(5 * k) / k


RANDOM_P = {"P": variable("normal", "10 kN", std=2)}


@pytest.mark.parametrize(
    ("limit_state", "margin"),
    [
        ("L/50 - ux(top)", lambda P: 0.1 - (base_moment(P) - 0.5) / P),
        ("L/50 - abs(ux(top))", lambda P: 0.1 - (base_moment(P) - 0.5) / P),
        ("0.05 + rz(top)", lambda P: 0.05 - 0.1 / P * (1 / np.cos(5 * np.sqrt(P / 200)) - 1)),
        ("3 - max_moment(bar)", lambda P: 3 - base_moment(P)),
        ("fy/3 - max_stress(bar)", lambda P: 10 - P / 10 - 2 * base_moment(P)),
        ("first_yield_factor - 1", lambda P: 30 - P / 10 - 2 * base_moment(P)),
    ],
)
def test_form_finds_the_load_at_which_the_closed_form_reaches_its_limit(limit_state, margin):
    result = ef.reliability(cantilever(limit_state, given=RANDOM_P))
    failing_load = optimize.brentq(margin, 1, EULER - 1e-6)
    assert result.beta == pytest.approx((failing_load - 10) / 2, rel=1e-6)
    assert result.failure_probability == pytest.approx(special.ndtr(-result.beta), rel=2e-3)


def straight_column():
    """It never moves sideways, and its drift gives no sign of the buckling load."""
    return cantilever("L/50 - ux(top)", given={"P": variable("normal", 14, std=2), "H": 0})


STRAIGHT = special.ndtr(-(EULER - 14) / 2)


@pytest.mark.parametrize("method", ["form", "sorm"])
def test_instability_is_a_mode_of_its_own(method):
    result = ef.reliability(straight_column(), method=method)
    assert result.failure_probability == pytest.approx(STRAIGHT, rel=1e-4)
    assert [mode.limit_state for mode in result.modes] == ["L/50 - ux(top)", "stability limit - 1"]


@pytest.mark.parametrize(
    ("method", "samples"), [("mc", 4000), ("importance", 500), ("subset", 3000)]
)
def test_a_sample_past_its_stability_limit_is_counted_as_a_failure(method, samples):
    result = ef.reliability(straight_column(), method=method, samples=samples, confidence=0.99)
    low, high = result.confidence_interval
    assert 0 < low < STRAIGHT < high
    assert result.counts == {"past_limit": result.failures} and result.invalid_samples == 0
    assert any("past the stability limit; these count as failures" in w for w in result.warnings)
    assert ["past the stability limit, counted as failures", result.failures] in result.tables()[
        0
    ].rows


def test_a_shallow_truss_snaps_through_well_below_its_buckling_load():
    """With N = EA sin(a) v/L, the load is 2 N (sin(a) - cos(a)^2 v/L), which has a peak."""
    pinned = {"section": "bar", "to": "C", "joints": ["pinned", "pinned"]}
    truss = ef.Model(
        limit_state="1 + uy(A)",
        parameters={"E": variable("lognormal", 1e4, 0.1), "P": variable("lognormal", 2.5, 0.2)},
        nodes={"A": [-10, 0], "B": [10, 0], "C": [0, 1]},
        sections={"bar": {"E": "$E", "I": 10, "A": 1}},
        members={"left": {"from": "A", **pinned}, "right": {"from": "B", **pinned}},
        supports={"A": "pinned", "B": "pinned"},
        loads=[{"node": "C", "Fy": "-$P"}],
    )
    peak = 1e4 * np.sin(np.arctan(0.1)) ** 3 / (2 * np.cos(np.arctan(0.1)) ** 2)
    of_e, of_p = np.log1p([0.1**2, 0.2**2])
    beta = (np.log(peak / 2.5) - (of_e - of_p) / 2) / np.sqrt(of_e + of_p)
    assert ef.reliability(truss).beta == pytest.approx(beta, rel=1e-5)


def test_a_frame_that_is_unstable_at_its_medians():
    model = cantilever("L/50 - ux(top)", given={"P": variable("normal", 40, std=2)})
    with pytest.raises(ef.AnalysisError, match=r"medians.* past the stability limit"):
        ef.reliability(model)
    assert ef.reliability(model, method="mc", samples=50).bound == "lower"


def test_first_yield_is_no_later_than_the_stability_limit():
    given = {"P": variable("normal", 7, std=1), "H": 0}
    result = ef.reliability(cantilever("first_yield_factor - 2", given=given))
    assert result.beta == pytest.approx(EULER / 2 - 7, rel=1e-6)


def test_a_combination_is_chosen_by_name(cli):
    model = cantilever(
        "3 - max_moment(bar)",
        loads=[{"node": "top", "Fx": "$H", "case": "wind"}],
        given={"H": variable("normal", 0.1, std=0.05)},
        combinations={"service": {"wind": 1}, "storm": {"wind": 2}},
    )
    with pytest.raises(ef.InputError, match=r"needs one.*; choose from service, storm"):
        ef.reliability(model)
    with pytest.raises(ef.InputError, match="did you mean 'storm'"):
        ef.reliability(model, combination="strom")
    with pytest.raises(ef.InputError, match="only a model has combinations"):
        ef.reliability("H", {"H": variable("normal", 1, 0.1)}, combination="storm")
    assert ef.reliability(model, combination="storm").beta == pytest.approx((0.3 - 0.1) / 0.05)
    run = cli("reliability", EXAMPLES / "reliability-gable.toml", "--combination", "storm")
    assert run.code and "unknown combination 'storm'" in run.err


def test_one_seed_gives_one_result_on_workers(monkeypatch):
    monkeypatch.setattr("exactframe.probability.simulation.sampler.frames_per_chunk", lambda _: 100)
    model = cantilever("L/80 - ux(top)", given=RANDOM_P)
    with ThreadPoolExecutor(2) as pool:
        shared = ef.reliability(model, method="mc", samples=350, executor=pool)
    assert shared == ef.reliability(model, method="mc", samples=350) and shared.failures


@pytest.mark.parametrize(
    ("limit_state", "given", "message"),
    [
        ("1 - ux(tpo)", {}, r"limit_state: unknown node 'tpo' in ux\(...\); did you mean 'top'"),
        (["P", "1 - max_stress(top)"], {}, r"limit_state\[2\]: unknown member 'top'"),
        ("first_yeild_factor - 1", {}, "did you mean 'first_yield_factor'"),
        ("1 - 2ux(top)", {}, "product needs its"),
        ("1 - drift", {"drift": "$L*ux(top)"}, "only a limit_state may use"),
    ],
)
def test_a_mistake_in_a_result_is_named(limit_state, given, message):
    with pytest.raises(ef.InputError, match=message):
        ef.reliability(cantilever(limit_state, given=RANDOM_P | given))


def test_a_result_needs_a_frame():
    with pytest.raises(ef.InputError, match=r"ux\(B\) needs a frame"):
        ef.reliability("R - ux(B)", {"R": variable("normal", 1, 0.1)})


@pytest.mark.parametrize(
    ("limit_state", "mismatch"),
    [
        ("fy - max_moment(bar)", "force/length^2 with force*length"),
        ("L/200 - rz(top)", "length with a pure number"),
        ("load_factor - P", "a pure number with force"),
        ("min(L - ux(top), 1.5*fy - P)", "force/length^2 with force"),
        ("P*L - max_moment(bar)", None),
        ("0.02 - abs(ux(top))", None),
        ("1 - max_stress(bar)/fy", None),
        ("log(fy) - log(P)", None),
    ],
)
def test_dimensions_are_checked_where_the_units_settle_them(limit_state, mismatch):
    result = ef.reliability(cantilever(limit_state, given=RANDOM_P), method="mc", samples=5)
    found = [warning for warning in result.warnings if "dimension" in warning]
    assert [mismatch in warning for warning in found] == ([True] if mismatch else [])


@pytest.mark.parametrize(
    ("mean", "unit", "size"),
    [("355 MPa", "MPa", 1e3), ("3.55e2N/mm²", "N/mm^2", 1e3), ("3.55 x 10^5 kPa", "kPa", 1)],
)
def test_design_values_are_shown_in_the_units_of_the_file(mean, unit, size):
    parameters = {"fy": variable("normal", mean, 0.1), "factor": variable("normal", 1, 0.1)}
    model = ef.Model(limit_state="fy - factor*S", parameters=parameters | {"S": "200 MPa"})
    result = ef.reliability(model, method="inverse", target_beta=3, solve_for="S")
    assert result.to_dict()["units"] == {"fy": "kN/m^2", "factor": "", "S": "kN/m^2"}
    summary, point = result.tables()
    assert point.rows[0][:3] == ["fy", pytest.approx(result.design_point["fy"] / size), unit]
    assert summary.rows[-1] == ["required S [MPa]", pytest.approx(result.solved["S"] / 1e3)]


def test_at_the_design_points_of_the_gable_analyze_reaches_each_limit():
    gable = ef.load(EXAMPLES / "reliability-gable.toml")
    at_yield, at_drift = (
        ef.Model(**gable.model_dump(by_alias=True, exclude_unset=True) | {"parameters": given})
        for mode in ef.reliability(gable).modes
        for given in [dict(gable.parameters) | dict(mode.design_point)]
    )
    assert ef.analyze(at_yield, first_yield=True).first_yield_factor == pytest.approx(1, rel=1e-6)
    assert ef.analyze(at_drift).nodes["D"].ux == pytest.approx(6 / 150, rel=1e-6)


def test_the_manual_gives_the_figures_of_the_gable():
    result = ef.reliability(ef.load(EXAMPLES / "reliability-gable.toml"))
    page = (EXAMPLES.parent / "docs/frame-reliability.md").read_text(encoding="utf-8")
    at_yield, at_drift = (mode.beta for mode in result.modes)
    betas = f"{at_yield:.2f} against first yield, {at_drift:.2f} against drift, and "
    assert f"{betas}{result.system_beta:.2f} for both" in page
    assert f"{result.design_point['snow']:.1f} kN/m" in page
