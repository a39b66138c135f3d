"""One frame's equilibrium equations in float64, and its linear buckling load."""

import math
from dataclasses import asdict
from typing import NamedTuple

import numpy as np

from exactframe.climb import climb_one
from exactframe.errors import AnalysisError
from exactframe.generated.scalar import two_bar_column, two_bar_equilibrium
from exactframe.member.closed_forms import require_closed_forms
from exactframe.twobar.coefficients import Coefficients
from exactframe.twobar.frame import TwoBarFrame
from exactframe.twobar.members import Array, beam_table, column

# A state is a vector of the kernel's unknowns. These are their places in it.
UNKNOWNS = 9
BASE_SLOPE, BASE_MOMENT, BASE_SHEAR, COLUMN_FORCE = 0, 1, 2, 3
CHORD, BOW, BEAM_FORCE, ROLLER_MOVEMENT, LOAD = 4, 5, 6, 7, 8
# A member's table is a flat list: a block of end values, then a block for each rate by the force.
COLUMN_BLOCK, BEAM_BLOCK = 3 * 3, 3 * 2
# A double zero is approached slowly, and so needs many steps.
_SECANT_STEPS, _SECANT_TOLERANCE = 300, 1e-15


class Response(NamedTuple):
    """How far a state is from the straight frame."""

    sway: float
    rotation: float
    column_slope: float
    """The root mean square of the slope along the column."""
    beam_slope: float
    """The same along the beam."""


class Equations:
    """Eight equations in the nine entries of a state."""

    def __init__(self, frame: TwoBarFrame) -> None:
        coefficients = Coefficients.of(asdict(frame), two_bar_column)
        self._parameters = coefficients.parameters
        self._base_rigidity = coefficients.base_rigidity
        require_closed_forms("the two-bar frame")
        self._column = column(coefficients.n, coefficients.eta)
        self.linear_load = self._lowest_linear_load()
        self._least_scales = self._natural_scales(frame)

    def evaluate(self, state: Array) -> tuple[Array, Array]:
        """The residuals and their Jacobian."""
        values = state.tolist()
        (residuals,), jacobian = two_bar_equilibrium.equilibrium(
            *values,
            *self._parameters,
            *self.column_table(values[COLUMN_FORCE]),
            *self.beam_table(values[BEAM_FORCE]),
        )
        return np.array(residuals), np.array(jacobian)

    def response(self, state: Array) -> Response:
        """The displacements of a state."""
        values = state.tolist()
        table_and_rate = self.column_table(values[COLUMN_FORCE])[: 2 * COLUMN_BLOCK]
        sway, rotation, *squares = two_bar_equilibrium.response(*values, *table_and_rate)
        return Response(sway, rotation, *(math.sqrt(max(square, 0.0)) for square in squares))

    def scales(self, state: Array) -> Array:
        """The size against which a change in each unknown counts, in measuring the path."""
        return np.maximum(self._least_scales, np.abs(state))

    def column_table(self, force: float) -> list[float]:
        """The column's table at the force q1."""
        return self._column.table(force / self._base_rigidity)

    def beam_table(self, force: float) -> list[float]:
        """The beam's table at the force q2."""
        return beam_table(force)

    def _lowest_linear_load(self) -> float:
        """The lowest zero of the linear problem's determinant."""

        def determinant(load: float) -> float:
            ends = self.column_table(load)[:COLUMN_BLOCK]
            matrix = two_bar_equilibrium.linear(*self._parameters, *ends)
            return float(np.linalg.det(matrix))

        # The first secant starts in tension, so it is certainly below the lowest zero.
        step = self._column.unit_force * self._base_rigidity
        end = climb_one(
            determinant, 0.0, step, tolerance=_SECANT_TOLERANCE, most_steps=_SECANT_STEPS
        )
        # The tolerance is at rounding level, so a climb that rounding stops has arrived too.
        if math.isnan(end.load):
            raise AnalysisError("the search for the linear load did not converge")
        return end.load

    def _natural_scales(self, frame: TwoBarFrame) -> Array:
        """One radian for slopes and the linear load for forces, each in its own units."""
        load = self.linear_load
        scales = np.ones(UNKNOWNS)
        scales[[COLUMN_FORCE, LOAD]] = load
        for unknown in BASE_MOMENT, BASE_SHEAR:
            # At the base of a sharp taper, far less than the load bends the column by a radian.
            slope_per_unit = self.response(np.eye(UNKNOWNS)[unknown]).column_slope
            scales[unknown] = min(load / self._base_rigidity, 1 / slope_per_unit)
        # The linear load in the beam's units, but no more than the beam's own Euler load.
        scales[BEAM_FORCE] = min(math.pi**2, load * frame.rho * frame.r**2)
        scales[ROLLER_MOVEMENT] = max(1, 1 / frame.r)
        return scales
