"""The members' tables and the generated Jacobian, each against another way to get it."""

import math
from itertools import product

import mpmath
import numpy as np
import pytest
from scipy.integrate import solve_ivp

from exactframe.generated.mp import two_bar_beam, two_bar_column
from exactframe.generated.scalar import two_bar_equilibrium
from exactframe.twobar import TwoBarFrame
from exactframe.twobar.equations import Equations
from exactframe.twobar.members import Column, beam_table


def flat(matrices):
    return np.array([float(entry.real) for matrix in matrices for entry in matrix])


@pytest.mark.parametrize("n", [0, 2, 3, 4])
@pytest.mark.parametrize(
    ("alpha", "phase_squared"), [*product([1e-3, 1, 1e7], [1e-6, 60]), (1e-3, -9), (1, -9)]
)
def test_the_columns_series_equals_its_closed_form(n, alpha, phase_squared):
    column = Column(n, 1 / alpha)
    force = phase_squared * column.unit_force
    with mpmath.workdps(60):
        exact = flat(getattr(two_bar_column, f"closed_form_{n}")(force, 1 / alpha))
    assert column.table(force) == pytest.approx(exact, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    "force", [-1e6, -900, -4.001, -4, -1e-9, 1e-9, 4, 4.001, math.pi**2, 20.1907285564, 50]
)
def test_the_beams_table_holds_in_tension_and_across_its_switches(force):
    with mpmath.workdps(120):
        exact = flat(two_bar_beam.compression(force))
    assert beam_table(force) == pytest.approx(exact, rel=1e-11, abs=1e-13)


def test_the_shortening_is_the_integral_of_the_squared_slope():
    n, eta, force, base = 3, 1.5, 14.0, [0.3, -0.8, 1.1]

    def rates(x, state):
        _, slope, moment, _ = state
        return [slope, moment / (1 + eta * x) ** n, base[2] - force * slope, slope**2]

    top = solve_ivp(rates, (0, 1), [0, *base[:2], 0], method="DOP853", rtol=1e-12, atol=1e-14).y
    table = Column(n, eta).table(force)[:18]
    sway, rotation, square, _ = two_bar_equilibrium.response(*base, *[0] * 6, *table)
    assert [sway, rotation, square] == pytest.approx(top[[0, 1, 3], -1], rel=1e-10)


@pytest.mark.parametrize("beam_force", [-30, 0, 12])
def test_the_jacobian_is_the_derivative_of_the_residuals(beam_force):
    equations = Equations(TwoBarFrame(n=4, r=1.6, rho=0.7, e=0.02, cr=2, ct=7, joint=3))
    state = np.array([0.1, -0.4, 0.6, 5.0, 0.05, -0.2, beam_force, 0.03, 6.0])
    differences = [
        (equations.evaluate(state + step)[0] - equations.evaluate(state - step)[0]) / 2e-5
        for step in 1e-5 * np.eye(9)
    ]
    assert equations.evaluate(state)[1] == pytest.approx(np.transpose(differences), abs=1e-8)
