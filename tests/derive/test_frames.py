"""The symbolic frames, and the agreement of the three forms of their buckling condition."""

import math
import re
from pathlib import Path

import mpmath
import numpy as np
import pytest
import sympy as sp
from scipy.optimize import brentq
from support.one_bay import whole_frame

import exactframe as ef
from exactframe.derive.codegen.kernel import DerivationError
from exactframe.derive.frames import equivalence
from exactframe.derive.frames.statement import member, member_of_basis, stability_matrix
from exactframe.derive.member.equation import x
from exactframe.derive.member.solutions import p
from exactframe.generated.float64 import frames_one_bay
from exactframe.generated.mp import frames_condensed, frames_gable, member_slope_deflection
from exactframe.precision import lowest_zero
from exactframe.verify.papers.portal_gable_determinant import OneBayFrame, critical_load


@pytest.mark.parametrize(
    ("shape", "tapered"), [("portal", False), ("gable", False), ("gable", True)]
)
def test_the_determinant_is_the_product_of_the_two_modes(shape, tapered):
    assert not (equivalence.determinant_over_modes(shape, tapered) / p**4).has(p)


@pytest.mark.parametrize("sway", [True, False])
def test_the_slope_deflection_equation_is_the_condensed_one_with_poles(sway):
    assert not (sp.numer(equivalence.slope_deflection_over_condensed(sway)) / p**2).has(p)


def test_the_proof_fails_for_a_wrong_restraint(monkeypatch):
    monkeypatch.setattr(equivalence.condensed, "roof_restraint", lambda *_: sp.Integer(4))
    with pytest.raises(DerivationError):
        equivalence.determinant_over_modes("portal")


@pytest.mark.parametrize("mode", ["sway", "braced"])
@pytest.mark.parametrize(("base", "fixity"), [("pinned", 0), ("semi_rigid", 0.75), ("fixed", 1)])
def test_the_generated_forms_share_their_lowest_zero_to_50_digits(base, fixity, mode):
    eta, rafter_eta, g = 2, 1.5, 1.25
    brace_held, brace_free = (1, 0) if mode == "braced" else (0, 1)

    def rafter():
        return member_slope_deflection.quadratic_unloaded(rafter_eta)

    def condensed(load):
        t = mpmath.log1p(eta)
        phase = mpmath.sqrt(frames_condensed.phase(load, t, t / eta))
        waves = mpmath.cos(phase).real, mpmath.sinc(phase).real
        transfer = frames_condensed.column_transfer(load, t, t / eta, mpmath.exp(t / 2), *waves)
        top = frames_condensed.gable_restraint(*rafter())[0]
        springs = (3 * fixity, 1 - fixity, top, g, brace_held, brace_free)
        return frames_condensed.characteristic(load, *transfer, *springs)

    def slope_deflection(load):
        column = frames_gable.member_coefficients(mpmath.sqrt(load / eta**2 - 0.25), eta)
        extra = [fixity] if base == "semi_rigid" else []
        equation = getattr(frames_gable, f"{base}_{mode}")
        return equation(load, g, *column, *(value / 2 for value in rafter()), *extra)

    Kf = {0: 0, 0.75: 9, 1: "inf"}[fixity]
    sizes = {"E": 1, "Ic": 1, "lc": 1, "Ib": 1, "lb": g, "eta_c": eta, "eta_b": rafter_eta}
    frame = OneBayFrame("gable", **sizes, Kf=Kf, Kb="inf" if mode == "braced" else 0)
    with mpmath.workdps(70):
        root = critical_load(frame, 52)
        assert abs(lowest_zero(condensed, 52) / root - 1) < 1e-50
        hair = mpmath.mpf(10) ** -50
        assert 1e-40 > slope_deflection(root * (1 - hair)) > 0 > slope_deflection(root * (1 + hair))


@pytest.mark.parametrize(
    ("rho", "expected"),
    [
        ("1e-12", [3.714399810, 3.121027915, 11.14319943]),
        ("1.000000000001", [3.677433537, 3.137450920, 11.03230061]),
        ("2", [3.564712252, 3.188629523, 10.69413676]),
    ],
)
def test_the_coefficients_match_direct_integration_of_the_equation(rho, expected):
    with mpmath.workdps(80):
        found = frames_gable.member_coefficients(mpmath.sqrt(mpmath.mpf(rho) ** 2 - 1) / 2, 2)
    assert [complex(value) for value in found] == pytest.approx(expected, rel=5e-10)


@pytest.mark.parametrize("shape", ["portal", "gable"])
def test_left_and_right_springs_are_independent(shape):
    """Against `buckle`; the gable's matrix holds once a tie keeps the eaves from spreading."""
    tapers = {"eta_c": 1.0, "eta_b": 0.5} if shape == "gable" else {"eta_c": 1.0}
    model = whole_frame(
        shape, E=1, Ic=1, lc=1, Ib=3, lb=1.5, Kf=0, Kc=0, Kb=5, **tapers, braced="D"
    )
    parts = model.model_dump(by_alias=True)
    parts["supports"]["A"]["rotation"], parts["supports"]["E"]["rotation"] = 0.25, "fixed"
    if shape == "portal":
        parts["members"]["beam"]["joints"] = [6, 0.5]
    else:
        parts["members"]["B"]["joints"] = ["rigid", 6]
        parts["members"]["D"]["joints"] = ["rigid", 0.5]
        parts["members"]["tie"] = {
            "from": "B",
            "to": "D",
            "section": "roof",
            "joints": ["pinned"] * 2,
        }
    expected = ef.buckle(ef.Model(**parts)).load_factors[0]

    fixities = (0.2, 1, 0.75, 0.2, 5 / 6)
    shape_of = (0.5, *tapers.values()) if shape == "gable" else tapers.values()
    matrix = getattr(frames_one_bay, f"tapered_{shape}")
    loads = np.linspace(0.01, expected * (1 - 1e-9), 50) + 0j
    loads = np.append(loads, expected * (1 + 1e-9))
    signs = np.sign(np.linalg.det(matrix(loads, 3, 1.5, *fixities, *shape_of)).real)
    # The scan crosses m = 0, at p = 1/4, where the sign must not change.
    assert list(signs * signs[0]) == [1] * 50 + [-1]


@pytest.mark.parametrize("exponent", [1, 2, 3, 4, sp.Rational(5, 2)])
def test_a_member_of_any_exponent_matches_buckle(exponent):
    column = member(P=p, taper=1, exponent=exponent)
    conditions = [column.start.w, column.start.slope, column.end.moment, column.end.shear]
    matrix = sp.lambdify(p, stability_matrix([column], conditions), "mpmath")
    section = {"E": 1, "I": [1, 2 ** float(exponent)], "taper": float(exponent), "A": 1}
    model = ef.Model(
        nodes={"A": [0, 0], "B": [0, 1]},
        sections={"column": section},
        members={"column": {"from": "A", "to": "B", "section": "column"}},
        supports={"A": "fixed"},
        loads=[{"node": "B", "Fy": -1}],
    )
    root = brentq(lambda load: float(mpmath.det(matrix(load))), 2, 8)
    assert root == pytest.approx(ef.buckle(model).load_factors[0], rel=1e-9)


def test_a_wrong_statement_is_refused():
    column, other = member(P=p), member()
    ends = [column.start.w, column.start.moment, column.end.w]
    with pytest.raises(DerivationError, match="need 4 conditions, got 3"):
        stability_matrix([column], ends)
    for last in column.end.moment - 1, column.end.moment**2, other.end.moment:
        with pytest.raises(DerivationError, match="condition 4"):
            stability_matrix([column], [*ends, last])
    with pytest.raises(DerivationError, match="solves the governing equation"):
        member_of_basis([sp.S.One, x, x**2, x**4], (0, 1), sp.S.One)


def test_the_fifth_frame_of_the_manual(tmp_path, monkeypatch):
    page = (Path(__file__).parents[2] / "docs" / "new-frame.md").read_text(encoding="utf-8")
    blocks = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    assert len(blocks[0].splitlines()) <= 32
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in blocks:
        exec(block, names)
    assert r"\mathrm{K}_{8,8}" in names["files"]["latex/knee.tex"]

    def determinant(load, *frame):
        return np.linalg.det(names["generated"].knee(load, *frame))

    # Roorda's frame: equal prismatic members, a rigid joint and a pinned base.
    roorda = brentq(lambda u: math.tan(u) - 3 * u / (3 + u**2), math.pi, 4.4) ** 2
    assert brentq(determinant, 10, 19, args=(1e-7, 1, 1, 0, 1)) == pytest.approx(roorda, rel=1e-6)
    assert names["load"] == pytest.approx(ef.buckle(names["model"]).load_factors[0], rel=1e-9)
