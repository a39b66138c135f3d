"""Short cells of any member: the energy of derive/member/density.py, minimised over polynomials.

A cell's motion is a sum of shapes: one for each of its four strains, and inner shapes of rising
degree that leave its ends at rest. Eliminating the inner ones gives the cell's table, and the share
of the last of them shows whether it is exact to rounding.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from exactframe.generated.float64 import member_density
from exactframe.member import gauss
from exactframe.member.actions import Forces, Use, actions_at
from exactframe.member.cells import Cells, terms_at
from exactframe.member.gauss import INTEGRAL, LEGENDRE, NODES, POINTS, WEIGHTS
from exactframe.member.spans import Catalogue

DEFLECTION, SLOPE, ROTATION, CURVATURE, SHEAR_STRAIN, UNIT = range(6)
"""The variables of the energy."""
# The power of the cell's length in each variable of a shape.
_LENGTH_POWERS = (1, 0, 0, -1, 0, 0)
# After the inner shapes come those of the strains, and a last one that is the loads' unit.
_OUTER, _OFFSET = 5, 3
# Of a table: the error that is allowed, and the share of its last shapes that predicts it well.
_TOLERANCE, _LAST_SHARE = 2e-14, 1e-9
# Cholesky's method must not fail on the outer shapes, whose own pivots are not used.
_HUGE_PIVOT = 1e280
# So many matrices stay in the processor's cache.
_MATRICES_AT_ONCE = 128
Places = tuple[tuple[int, int], ...]


@cache
def _shapes(has_shear: bool) -> np.ndarray:
    """(variables, nodes, shapes) on a cell of unit length."""

    def shape(rotation: float, curvature: np.ndarray, shear_strain: np.ndarray) -> np.ndarray:
        theta = rotation + INTEGRAL @ curvature
        slope = theta + shear_strain
        return np.array([INTEGRAL @ slope, slope, theta, curvature, shear_strain, 0 * theta])

    def at_end(fields: np.ndarray) -> np.ndarray:
        """What the deflection and the rotation gain over the cell."""
        return fields[[SLOPE, CURVATURE]] @ WEIGHTS

    zero = np.zeros(POINTS)
    bending = [shape(0, polynomial, zero) for polynomial in LEGENDRE.T]

    def ending(fields: np.ndarray, turn: float = 0) -> np.ndarray:
        """With a linear curvature added, so that the end is on the chord and has so much turn."""
        gains = np.column_stack([at_end(one) for one in bending[:2]])
        amounts = np.linalg.solve(gains, np.array([0, turn]) - at_end(fields))
        return fields + np.tensordot(amounts, bending[:2], 1)

    inner = []
    for degree, polynomial in enumerate(LEGENDRE.T):
        inner += [bending[degree]] * (degree >= 2) + [
            ending(shape(0, zero, polynomial))
        ] * has_shear
    still, turned = shape(0, zero, zero), shape(1, zero, zero)
    offset, unit = still.copy(), still.copy()
    offset[DEFLECTION] = unit[UNIT] = 1
    return np.stack([*inner, ending(turned, -1), ending(still, 1), turned, offset, unit], axis=-1)


@cache
def _products(places: Places, has_shear: bool) -> np.ndarray:
    """From the form's entries at the nodes to the matrix of the shapes, both flattened."""
    shapes, found = _shapes(has_shear), []
    for row, column in places:
        product = WEIGHTS[:, None, None] * shapes[row, :, :, None] * shapes[column, :, None]
        found.append(product if row == column else product + product.mT)
    return np.reshape(found, (len(places) * POINTS, -1))


class Solution(NamedTuple):
    """Both have the axes (variables, cells, nodes)."""

    fields: np.ndarray
    forces: np.ndarray
    """The energy's derivatives by the variables."""


class RitzCells:
    """Cells, with all that is known of them before their forces are."""

    def __init__(self, catalogue: Catalogue, cells: Cells, use: Use) -> None:
        self.terms = terms = terms_at(catalogue, cells, NODES)
        self.actions = actions = actions_at(catalogue, cells, NODES, use)
        self._length = length = cells.length[:, None]
        self._has_shear = bool(terms.shear_compliance.any())
        self._flexibility = (length / terms.rigidity + terms.shear_compliance / length) @ WEIGHTS

        of_section = terms.rigidity, terms.shear_stiffness(length), *terms.arguments[2:]
        arguments = (*actions.initial_fields, *of_section)
        kernels = member_density.unloaded, member_density.per_compression, member_density.per_load
        by_place = zip(*(kernel(*arguments) for kernel in kernels), strict=True)
        entries = {
            place: parts
            for place, parts in zip(member_density.PLACES, by_place, strict=True)
            if any(map(np.count_nonzero, parts[: 2 if actions.across is None else 3]))
        }
        self._places = tuple(entries)
        self._parts = np.empty((len(kernels), len(length), len(entries), POINTS))
        """(unloaded, per compression and per load; cells; entries; nodes)."""
        for number, ((row, column), parts) in enumerate(entries.items()):
            scale = length ** (1 + _LENGTH_POWERS[row] + _LENGTH_POWERS[column])
            for array, part in zip(self._parts, parts, strict=True):
                array[:, number] = scale * part
        self.resolves_laws = cells.share <= 1 / catalogue.fewest_cells(cells.part)
        """Whether the nodes follow what the solution itself would not show."""
        if shapes := [*actions.shapes(catalogue), *_coefficient_shapes(entries)]:
            self.resolves_laws &= gauss.is_smooth(np.array(shapes))

    def _entries(self, forces: Forces) -> np.ndarray:
        unloaded, per_compression, per_load = self._parts
        entries = unloaded + self.actions.compression(forces)[:, None] * per_compression
        if self.actions.across is not None:
            entries += self.actions.load(forces)[:, None] * per_load
        return entries

    def _matrices(self, entries: np.ndarray) -> np.ndarray:
        size = _shapes(self._has_shear).shape[-1]
        flat = entries.reshape(len(entries), -1) @ _products(self._places, self._has_shear)
        return flat.reshape(-1, size, size)

    def tables(self, forces: Forces) -> tuple[np.ndarray, np.ndarray]:
        """The tables (cells, 4, 5), and whether each is exact."""
        entries = self._entries(forces)
        tables, before, last = np.empty((len(entries), 4, 5)), *np.empty((2, len(entries)))
        for first in range(0, len(entries), _MATRICES_AT_ONCE):
            block = slice(first, first + _MATRICES_AT_ONCE)
            tables[block], (before[block], last[block]) = self._condensed(entries[block])
        tables[:, _OFFSET] /= self._length
        tables[:, :, _OFFSET] /= self._length
        before, last = before * self._flexibility, last * self._flexibility
        is_exact = (last <= _LAST_SHARE) & (last * last <= _TOLERANCE * (before + last))
        return tables, is_exact & self.resolves_laws

    def _condensed(self, entries: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Also gives the end rotations' shares of the last two degrees, and of the two before."""
        matrices = self._matrices(entries)
        size = matrices.shape[1]
        outer = matrices[:, -_OUTER:-1, -_OUTER:].copy()
        matrices.reshape(-1, size * size)[:, (size - _OUTER) * (size + 1) :: size + 1] = _HUGE_PIVOT
        try:
            lower = np.linalg.cholesky(matrices)
        except np.linalg.LinAlgError:
            # Such a cell would buckle with its ends held. It gets no table, so it is halved.
            is_stable = _is_definite(matrices[:, :-_OUTER, :-_OUTER])
            lower = np.full(matrices.shape, np.nan)
            lower[is_stable] = np.linalg.cholesky(matrices[is_stable])
        shares = lower[:, -_OUTER:, :-_OUTER]
        outer -= shares[:, :-1] @ shares.mT.copy()
        tail = shares[:, :2, -8 if self._has_shear else -4 :].reshape(len(shares), 2, 2, -1)
        return outer, np.einsum("cidj,cidj->dc", tail, tail)

    def has_no_stiffness(self, forces: Forces) -> np.ndarray:
        """Whether the axial force has used up each cell's stiffness in shear or bending."""
        places = [(SHEAR_STRAIN, SHEAR_STRAIN), (SLOPE, SLOPE), (SLOPE, CURVATURE)]
        entries = dict(zip(self._places, self._entries(forces).transpose(1, 0, 2), strict=True))
        shear, slope, coupling = (entries.get(place, 0.0) for place in places)
        bending = entries[CURVATURE, CURVATURE]
        is_stiff = bending > 0
        if self._has_shear:
            is_stiff &= (shear + slope) * bending > coupling**2
        return ~is_stiff.all(axis=1)

    def solution(self, forces: Forces, strains: np.ndarray) -> Solution:
        """Under these strains (cells, 4), and the loads."""
        entries = self._entries(forces)
        matrices, outer = self._matrices(entries), np.ones((len(strains), _OUTER))
        outer[:, :-1] = strains
        outer[:, _OFFSET] /= self._length[:, 0]
        pushes = matrices[:, :-_OUTER, -_OUTER:] @ outer[..., None]
        inner = np.linalg.solve(matrices[:, :-_OUTER, :-_OUTER], -pushes)[..., 0]
        fields = np.concatenate([inner, outer], axis=1) @ _shapes(self._has_shear).mT
        derivatives = np.zeros_like(fields)
        for (row, column), entry in zip(self._places, entries.transpose(1, 0, 2), strict=True):
            derivatives[row] += entry * fields[column]
            if row != column:
                derivatives[column] += entry * fields[row]
        units = self._length ** np.reshape(_LENGTH_POWERS, (-1, 1, 1))
        return Solution(fields * units, derivatives / (units * self._length))


def _coefficient_shapes(entries: dict[tuple[int, int], tuple[np.ndarray, ...]]) -> list[np.ndarray]:
    """The entries that vary, scaled to 1. A rough EI or G As shows in the solution instead."""
    found = []
    for (row, column), parts in entries.items():
        if column != UNIT and (row < CURVATURE or row != column):
            for part in parts:
                if np.shape(part)[-1:] == (POINTS,) and part.any():
                    found.append(part / np.maximum(abs(part).max(axis=1, keepdims=True), 1e-300))
    return found


def _is_definite(matrices: np.ndarray) -> np.ndarray:
    scale = np.maximum(abs(matrices.diagonal(axis1=1, axis2=2)), 1e-300)[..., None] ** -0.5
    return np.linalg.eigvalsh(np.nan_to_num(matrices * scale * scale.mT))[:, 0] > 1e-9
