"""Short cells of a rod with large rotations: derive/member/rod.py, on polynomials.

Each variable of the Lagrangian is a sum of shapes. The inner shapes leave the cell's ends at rest.
The outer ones are its four strains, the forces H and F, and the factors on the groups of loads.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from exactframe.generated.float64 import member_rod
from exactframe.member import areas
from exactframe.member.actions import Use, actions_at
from exactframe.member.cells import Cells, terms_at
from exactframe.member.gauss import INTEGRAL, LEGENDRE, NODES, POINTS, WEIGHTS
from exactframe.member.laws import Place
from exactframe.member.spans import Spans

DEFLECTION, SLOPE, ROTATION, CURVATURE, SHEAR_STRAIN, ALONG, ACROSS, LOAD, FREE_STRAIN = range(9)
"""The variables. `ALONG` and `ACROSS` are the forces H and F."""
VARIABLES, OUTER = 9, 8
_GROUPS = slice(-2, None)
_ROWS, _COLUMNS = np.transpose(member_rod.PLACES)
_HAS_DEFLECTION_TERM = any(
    row == DEFLECTION and column != LOAD for row, column in member_rod.PLACES
)


@cache
def _shapes(has_shear: bool, has_foundation: bool) -> np.ndarray:
    """(nodes, variables, shapes) on a cell of unit length, with no loads."""
    waves = LEGENDRE.T[1:]
    shapes: list[dict[int, Any]] = [{ROTATION: INTEGRAL @ one, CURVATURE: one} for one in waves]
    if has_foundation:
        # Otherwise F is known but for a constant, and only the ends' deflections count.
        for polynomial in waves:
            shapes += [{DEFLECTION: INTEGRAL @ polynomial, SLOPE: polynomial}, {ACROSS: polynomial}]
    if has_shear:
        shapes += [{SHEAR_STRAIN: polynomial} for polynomial in LEGENDRE.T]
    shapes += [{ROTATION: 1 - NODES, CURVATURE: -1}, {ROTATION: NODES, CURVATURE: 1}]
    shapes += [{ROTATION: 1, DEFLECTION: NODES, SLOPE: 1}, {DEFLECTION: 1}]
    shapes += [{ALONG: 1}, {ACROSS: 1}, {}, {}]
    found = np.zeros((POINTS, VARIABLES, len(shapes)))
    for number, shape in enumerate(shapes):
        for variable, values in shape.items():
            found[:, variable, number] = values
    return found


class Derivatives(NamedTuple):
    """Of the Lagrangian, by the variables or by amounts of the shapes."""

    first: np.ndarray
    second: np.ndarray


class RodCells:
    """The spans of a single frame. Values have the axes (cells, nodes, variables).

    `free_strains` (cells, groups) come from temperature, and `initial_stretch` from a mode.
    """

    def __init__(self, spans: Spans, free_strains: np.ndarray, initial_stretch: np.ndarray) -> None:
        catalogue, cells = spans.catalogue, Cells.of(spans, 1)
        self.length = length = cells.length[:, None]
        self.terms = terms = terms_at(catalogue, cells, NODES)
        actions = actions_at(catalogue, cells, NODES, Use(True, True))
        compliance, (s, rest) = np.zeros(terms.s.shape), cells.places(NODES)
        for rows, law in cells.by_law(catalogue):
            if not law.section.axially_rigid:
                compliance[rows] = areas.compliance_at(law, Place(s[rows], rest[rows]))
        self._of_axis: Sequence[Any] = (
            initial_stretch[:, None],
            actions.initial_fields[SLOPE],
            compliance,
        )
        self._of_section: Sequence[Any] = (
            terms.rigidity,
            terms.shear_stiffness(length),
            *terms.arguments[2:],
        )

        has_foundation = _HAS_DEFLECTION_TERM and not catalogue.is_plain.all()
        if has_foundation:
            values = np.zeros((*s.shape, VARIABLES))
            has_foundation = bool(self.at_nodes(values).second[..., DEFLECTION, :LOAD].any())
        shapes = _shapes(bool(terms.shear_compliance.any()), has_foundation)
        self.shapes = shapes = np.repeat(shapes[None], len(length), axis=0)
        """(cells, nodes, variables, shapes)."""
        # The offset is a length already.
        shapes[:, :, DEFLECTION, : -OUTER + 3] *= length[..., None]
        shapes[:, :, CURVATURE] /= length[..., None]
        shapes[:, :, FREE_STRAIN, _GROUPS] = free_strains[:, None]
        if actions.gain is not None and actions.across is not None:
            shapes[:, :, ALONG, _GROUPS] = -actions.gain.transpose(1, 2, 0)
            shapes[:, :, LOAD, _GROUPS] = across = actions.across.transpose(1, 2, 0)
            shapes[:, :, ACROSS, _GROUPS] = -length[..., None] * (INTEGRAL @ across)
        self.weights = length * WEIGHTS

    def at_nodes(self, values: np.ndarray) -> Derivatives:
        """By the variables."""
        found = np.empty((VARIABLES + len(_ROWS), *values.shape[:2]))
        outputs = member_rod.derivatives(
            *values.transpose(2, 0, 1), *self._of_axis, *self._of_section
        )
        for array, output in zip(found, outputs, strict=True):
            array[:] = output
        first, entries = np.split(found.transpose(1, 2, 0), [VARIABLES], axis=2)
        second = np.zeros((*values.shape, VARIABLES))
        second[..., _ROWS, _COLUMNS] = second[..., _COLUMNS, _ROWS] = entries
        return Derivatives(first, second)

    def by_amounts(self, shapes: np.ndarray, amounts: np.ndarray) -> Derivatives:
        """Of each cell's integral, for `amounts` (cells, shapes) of any sums of its shapes."""
        flat = shapes.reshape(len(shapes), POINTS * VARIABLES, -1)
        first, second = self.at_nodes((flat @ amounts[..., None]).reshape(shapes.shape[:-1]))
        first = (first * self.weights[..., None]).reshape(len(flat), 1, -1) @ flat
        weighted = (second * self.weights[..., None, None]) @ shapes
        return Derivatives(first[:, 0], flat.mT @ weighted.reshape(flat.shape))

    def axis(self, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The strain of the axis and the tension along it, at the nodes."""
        return member_rod.axis(*values.transpose(2, 0, 1), *self._of_axis)
