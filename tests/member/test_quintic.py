"""The quintic element: its kernels, its error, its limits and its plots."""

from pathlib import Path

import mpmath
import numpy as np
import pytest
import sympy as sp
from scipy.optimize import brentq
from support.frames import column

import exactframe as ef
from exactframe.derive.member import quintic as derivation
from exactframe.generated.float64 import member_quintic
from exactframe.generated.mp import member_quintic as mp_quintic
from exactframe.plots import quintic as plots
from exactframe.plots.figure import render
from exactframe.verify.papers.semirigid_printed import eqs_45_to_49

GABLE = Path(__file__).parents[2] / "examples" / "gable.toml"
# S1, S2 and S3 by rho = -p, computed independently: the quintic's, then the exact ones.
TABLE = {
    100: ((11.578343, 1.051090, 0.0426363), (11.249745, 1.248837, 0.0400045)),
    10: ((5.189084, 1.746640, 0.0721222), (5.188741, 1.746917, 0.0720912)),
    -10: ((2.444464, 2.475199, 0.1015367), (2.443421, 2.476128, 0.1016354)),
    -20: ((0.100349, 3.532808, 0.1358115), (0.060895, 3.569674, 0.1377195)),
    -30: ((-4.606984, 6.646984, 0.2208995), (-5.413753, 7.434229, 0.2474664)),
}
HALF_DIGIT = np.array([5e-7, 5e-7, 5e-8])


def stability_functions(rho):
    """The textbook's S1, S2 and S3, for tension positive."""
    u = mpmath.sqrt(rho) / 2
    g = mpmath.re(u / mpmath.tanh(u))
    S3 = (g - 1) / rho
    return 1 / (4 * S3) + g, 1 / (4 * S3) - g, S3


def critical_load(ends, element="quintic", weight=0):
    """Of a unit column, under a unit load on its top or else under its own weight."""
    base, top = ends.split("-")
    tops = {"fixed": {"x": "fixed", "rotation": "fixed"}, "pinned": {"x": "fixed"}, "free": {}}
    load = {"member": "c", "qy": -weight} if weight else {"node": "B", "Fy": -1}
    model = column(base, tops[top], [load], E=1, I=1, A=1) | {"nodes": {"A": [0, 0], "B": [0, 1]}}
    return ef.buckle(ef.Model(**model), element=element).load_factors[0]


@pytest.mark.parametrize("rho", TABLE)
def test_coefficients_match_the_independent_table(rho):
    found = np.array(member_quintic.coefficients(-float(rho))[:3])
    assert (abs(found - TABLE[rho][0]) <= HALF_DIGIT).all()


def test_the_leading_errors_are_of_fourth_and_third_order():
    with mpmath.workdps(80):
        rho = mpmath.mpf("1e-10")
        pairs = zip(
            mp_quintic.coefficients(-rho), stability_functions(rho), (4, 4, 3), strict=False
        )
        leading = [float((quintic - exact) / rho**power) for quintic, exact, power in pairs]
    expected = [521 / 9313920000, -883 / 18627840000, 1 / 19353600]
    assert leading == pytest.approx(expected, rel=1e-9, abs=0)


def test_the_derived_deflection_meets_the_papers_eqs_6_and_7():
    """The paper's rho is -p, and its load acts the other way."""
    x, p, q = derivation.x, derivation.p, derivation.q
    w = derivation.deflection()
    mi, mj = -w.diff(x, 2).subs(x, 0), w.diff(x, 2).subs(x, 1)
    moment = w.diff(x, 2) - ((mj - mi) / 2 - q / 8 - p * w)
    shear = w.diff(x, 3) - (mi + mj - p * w.diff(x))
    assert [sp.cancel(gap.subs(x, sp.S.Half)) for gap in (moment, shear)] == [0, 0]


def test_springs_reach_the_rigid_the_propped_and_the_pinned_member():
    bare = member_quintic.coefficients(0.0)[:3]
    expected = {
        (1, 1): [[4, 2, -1 / 12], [2, 4, 1 / 12]],
        (1, 0): [[3, 0, -1 / 8], [0, 0, 0]],
        (0, 0): [[0, 0, 0], [0, 0, 0]],
    }
    for fixities, moments in expected.items():
        assert member_quintic.with_springs(*bare, *fixities) == pytest.approx(np.array(moments))


def test_a_member_between_springs_buckles_at_the_pole():
    def flexibility(p):
        return 1 / member_quintic.with_springs(*member_quintic.coefficients(p)[:3], 0.5, 0.5)[0, 2]

    assert brentq(flexibility, 18, 20, xtol=1e-6) == pytest.approx(19.042, abs=5e-4)


def test_the_pinned_column_is_a_little_too_stiff():
    assert critical_load("pinned-pinned") == pytest.approx(9.8770, abs=5e-5)


@pytest.mark.parametrize(
    ("ends", "condition"),
    [
        ("fixed-free", lambda S1, S2, rho: (2 * (S1 + S2) + rho) * S1 - (S1 + S2) ** 2),
        ("pinned-pinned", lambda S1, S2, rho: S1 - S2),
        ("fixed-pinned", lambda S1, S2, rho: S1),
    ],
)
def test_columns_buckle_where_the_papers_functions_say_and_too_late(ends, condition):
    exact = critical_load(ends, "exact")
    root = mpmath.findroot(lambda p: condition(*eqs_45_to_49(-p)[:2], -p), exact)
    assert critical_load(ends) == pytest.approx(float(root), rel=1e-11)
    assert exact < root


def test_a_varying_force_is_taken_at_its_mean():
    with pytest.warns(UserWarning, match="member 'c'.*takes the mean"):
        found = critical_load("fixed-free", weight=1)

    assert found == pytest.approx(2 * critical_load("fixed-free"))


def test_clamped_buckling_is_refused():
    with pytest.raises(ef.AnalysisError, match="clamped-end"):
        critical_load("fixed-fixed")


def test_a_tapered_member_is_refused(cli):
    run = cli("buckle", GABLE, "--element", "quintic")
    assert run.code == 2
    assert "prismatic" in run.err


def test_the_error_plot_shows_the_independent_tables_differences():
    figure = plots.error_against_force()
    for rho, (quintic, exact) in TABLE.items():
        drawn = [np.interp(-rho, *line.get_data()) for line in figure.axes[0].lines[:3]]
        expected = abs(np.subtract(quintic, exact)) / (4, 2, 1 / 12)
        # The table's rounding is 0.3% of its smallest difference.
        assert drawn == pytest.approx(expected, rel=5e-3)
    assert render(figure, "png").startswith(b"\x89PNG")


def test_stability_functions_end_where_the_member_buckles():
    exact, quintic = plots.stability_functions([0.5]).axes[0].lines
    step = np.diff(exact.get_xdata())[0]
    assert 0 < 18.916 - exact.get_xdata()[-1] < step
    assert 0 < 19.042 - quintic.get_xdata()[-1] < step


@pytest.mark.parametrize("fixities", [[], [0], [1.1], [float("nan")]])
def test_bad_fixities_are_refused(fixities):
    with pytest.raises(ef.InputError, match="fixities"):
        plots.stability_functions(fixities)
