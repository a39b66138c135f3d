"""The float64 member stiffness against the closed forms in mpmath."""

import mpmath
import numpy as np
import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

import exactframe as ef
from exactframe.frame.assembly.building import build_frame
from exactframe.generated.mp import member_slope_deflection as exact
from exactframe.member.actions import Forces, Use
from exactframe.member.bending import Bending
from exactframe.member.loading import PartLoad
from exactframe.member.methods import Method, choose_methods
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import resolve
from exactframe.verify.precise.member import PreciseMember
from exactframe.verify.precise.numbers import PRECISE
from exactframe.verify.precise.series import Cell, Cells, Force


def unit_member(n, ratio):
    """Its length is 1, and so is EI at its start."""
    return ef.Model(
        nodes={"A": [0, 0], "B": [1, 0]},
        sections={"s": {"E": 1, "I": [1, ratio], "taper": n, "A": "rigid"}},
        members={"m": {"from": "A", "to": "B", "section": "s"}},
    )


def tables(n, ratio, p, method=None, copies=1):
    ranges = Ranges(model := unit_member(n, ratio))
    spans = build_frame(resolve(model, ranges), ranges).parts
    use = Use(axial=True, loads=False)
    methods = choose_methods(spans, use) if method is None else np.array([method])
    forces = Forces(np.full((copies, 1), p, float), np.ones((1, 2)))
    return Bending(spans, methods, use, 3).stiffness(forces)[0, 0]


def reference(n, ratio, p):
    with mpmath.workdps(120):
        # A load of 1e-30 is zero to float64, and spares the unloaded forms' special cases.
        n, p = mpmath.mpf(n), mpmath.mpf(p or 1e-30)
        eta, regime = mpmath.mpf(ratio) ** (1 / n) - 1, "compression" if p > 0 else "tension"
        if not eta:
            found = getattr(exact, f"prismatic_{regime}")(p)
        elif n == 2:
            found = (exact.quadratic_oscillating if p > eta**2 / 4 else exact.quadratic_monotone)(
                p, eta
            )
        else:
            found = getattr(exact, f"power_{regime}")(p, eta, n)
    a, b, c = map(float, found)
    return np.array([[a, b], [b, c]])


def load_for(n, ratio, phase):
    """The p at which the solution turns by `phase` over the member; negative is tension."""
    r = np.linspace(0, 1, 2001)
    x = np.expm1(r * np.log(ratio) / n) / np.expm1(np.log(ratio) / n) if ratio != 1 else r
    return np.sign(phase) * (phase / np.trapezoid(ratio ** (-r / 2), x)) ** 2


# Bessel functions of an order past 20 are slow in mpmath; the last test covers n near 2.
EXPONENTS = st.sampled_from([0.5, 2, 2, 4, 6]) | st.floats(0.5, 1.95) | st.floats(2.05, 6)
RATIOS = st.sampled_from([1e-3, 1e3, 1, 1 - 1e-9, 1 + 1e-9]) | st.floats(-3, 3).map(
    lambda e: 10 ** round(e, 6)
)
# The third clamped mode is at a phase of 4 pi.
PHASES = st.sampled_from([0, 1e-6, -1e-6, 1, -1, -2000]) | st.floats(-14, 14) | st.floats(-300, 0)


@settings(max_examples=400)
@given(EXPONENTS, RATIOS, PHASES)
@example(0.5, 1e3, 13.9)
@example(0.5, 1e-3, -2000)
@example(6, 1e3, 0)
@example(3, 1 + 1e-9, 5)
def test_stiffness_holds_to_1e_11(n, ratio, phase):
    p = load_for(n, ratio, round(phase, 9))
    expected = reference(n, ratio, p)
    assume(p <= 0 or np.linalg.norm(expected) < 30 * np.linalg.norm(tables(n, ratio, 0)))

    found = tables(n, ratio, p)

    assert np.linalg.norm(found[:2, :2] - expected) <= 1e-11 * np.linalg.norm(expected)
    assert found[2, 2] == pytest.approx(-p, rel=1e-14)


@pytest.mark.parametrize("copies", [1, 50])
@pytest.mark.parametrize("ratio", [1, 1 + 1e-9, 4, 54, 1 / 54])
@pytest.mark.parametrize("y", [-1e4, -1.001, -0.999, 0, "threshold", 0.999, 1.001, 8])
def test_closed_forms_meet_the_series_on_both_sides_of_each_switch(y, ratio, copies):
    t = np.log(ratio) / 2
    p = (t * t / 4 if y == "threshold" else y) * (np.expm1(t) / t if t else 1) ** 2

    found, series = (tables(2, ratio, p, method, copies)[:2] for method in (None, Method.GENERAL))

    assert abs(found - series).max() <= 1e-13 * abs(series).max()


@pytest.mark.parametrize("n", [1.995, 2 - 1e-9, 2.001])
@pytest.mark.parametrize(("ratio", "phase"), [(1e-3, 13.5), (1e3, -8), (1e3, 0), (1 + 1e-9, 2)])
def test_near_n_2_against_the_series_in_mpmath(n, ratio, phase):
    p = load_for(n, ratio, phase)
    with mpmath.workdps(30):
        model = unit_member(n, ratio)
        data = resolve(model, Ranges(model, arithmetic=PRECISE.arithmetic))
        transfer, force = mpmath.eye(4), Force(mpmath.mpf(p), (0, 0))
        member = PreciseMember(data.members["m"], data.sections["s"])
        (part,) = member.loading.pieces
        for piece in Cells(Cell(part, [PartLoad()] * 2, 1), force).pieces(force, is_loaded=False):
            transfer = piece.end * piece.start**-1 * transfer
        # The start's moment and shear that turn the end alone by one radian.
        forces = mpmath.lu_solve(transfer[:2, 2:], [0, 1])
        expected = np.array([-forces[0], (transfer[2, 2:] * forces)[0]], dtype=float)

    assert np.linalg.norm(tables(n, ratio, p)[:2, 1] - expected) <= 1e-11 * np.linalg.norm(expected)
