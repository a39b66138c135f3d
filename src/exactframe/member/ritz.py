"""Short cells of any member: the energy of derive/member/density.py, minimised over polynomials.

A cell's motion is a sum of shapes: one for each of its four strains, and inner shapes of rising
degree that leave its ends at rest. Eliminating the inner ones gives the cell's table, and the share
of the last of them shows whether it is exact to rounding.
"""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from exactframe.generated.float64 import member_density
from exactframe.member import gauss
from exactframe.member.actions import Forces, Use, actions_at
from exactframe.member.cells import Cells, Terms, terms_at
from exactframe.member.elimination import FEWEST_MATRICES, eliminate
from exactframe.member.gauss import INTEGRAL, LEGENDRE, NODES, POINTS, WEIGHTS
from exactframe.member.spans import Catalogue

DEFLECTION, SLOPE, ROTATION, CURVATURE, SHEAR_STRAIN, UNIT = range(6)
"""The variables of the energy."""
# The power of the cell's length in each variable of a shape.
_LENGTH_POWERS = (1, 0, 0, -1, 0, 0)
# After the inner shapes come those of the strains, and a last one that is the loads' unit.
_OUTER, _OFFSET = 5, 3
# Of a table: the error that is allowed, and the share of its last shapes that predicts it well.
_TOLERANCE, _LAST_SHARE = 4e-13, 1e-9
# Cholesky's method must not fail on the outer shapes, whose own pivots are not used.
_HUGE_PIVOT = 1e280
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


class _Basis(NamedTuple):
    """The shapes that some entries of the form need."""

    products: np.ndarray
    """From those entries at the nodes to the matrix of the shapes, both flattened."""
    size: int
    outer: int
    """The offset and the unit are left out where nothing acts on them."""


@cache
def _basis(places: Places, has_shear: bool) -> _Basis:
    shapes, found = _shapes(has_shear), []
    used = {variable for place in places for variable in place}
    left_out = 0 if UNIT in used else 1 if DEFLECTION in used else 2
    shapes = shapes[..., : shapes.shape[-1] - left_out]
    for row, column in places:
        product = WEIGHTS[:, None, None] * shapes[row, :, :, None] * shapes[column, :, None]
        found.append(product if row == column else product + product.mT)
    products = np.reshape(found, (len(places) * POINTS, -1))
    return _Basis(products, shapes.shape[-1], _OUTER - left_out)


class Solution(NamedTuple):
    """Both have the axes (variables, cells, nodes)."""

    fields: np.ndarray
    forces: np.ndarray
    """The energy's derivatives by the variables."""


class RitzCells:
    """Cells, with all that is known of them before their forces are."""

    def __init__(self, catalogue: Catalogue, cells: Cells, terms: Terms | None = None) -> None:
        self.terms = terms = terms or terms_at(catalogue, cells, NODES)
        self._actions = actions = actions_at(catalogue, cells, NODES, Use(True, True))
        self._length = length = cells.length[:, None]
        in_shear = terms.shear_stiffness(length)
        self._has_shear = isinstance(in_shear, np.ndarray)
        flexibility = length / terms.rigidity
        if self._has_shear:
            flexibility += terms.shear_compliance / length
        stiffness = 1 / (flexibility @ WEIGHTS)

        arguments = (*actions.initial_fields, terms.rigidity, in_shear, *terms.arguments[2:])
        kernels = member_density.unloaded, member_density.per_compression, member_density.per_load
        outputs = [kernel(*arguments) for kernel in kernels[: 2 if actions.across is None else 3]]
        present = {
            place: parts
            for place, *parts in zip(member_density.PLACES, *outputs, strict=True)
            if any(map(_is_present, parts))
        }
        # Those of the loads come last, so that they are easy to leave out.
        self._places = tuple(sorted(present, key=lambda place: UNIT in place))
        self._unloaded_places = tuple(place for place in self._places if UNIT not in place)
        self._parts = np.zeros((len(outputs), len(self._places), len(length), POINTS))
        """(unloaded, per compression and per load; places; cells; nodes)."""
        for number, (row, column) in enumerate(self._places):
            scale = length ** (1 + _LENGTH_POWERS[row] + _LENGTH_POWERS[column])
            for kind, part in enumerate(present[row, column]):
                if _is_present(part):
                    np.multiply(scale, part, out=self._parts[kind, number])
        self.resolves_laws = cells.share <= 1 / catalogue.fewest_cells(cells.part)
        """Whether the nodes follow what the solution itself would not show."""
        if shapes := [*actions.shapes(catalogue), *_coefficient_shapes(present)]:
            self.resolves_laws &= gauss.is_smooth(np.array(shapes))
        self._tolerance = _TOLERANCE * stiffness
        self._most_last = np.where(self.resolves_laws, _LAST_SHARE * stiffness, -1)

    def compression(self, forces: Forces, use: Use) -> np.ndarray:
        """At the nodes; a single column if it is the same along each cell."""
        return self._actions.compression(forces) if use.axial else forces.compression[:, None]

    def _entries(self, forces: Forces, use: Use) -> tuple[Places, np.ndarray]:
        """The places of the form that this use needs, and their entries (cells, places, nodes)."""
        places = self._places if use.loads else self._unloaded_places
        parts = self._parts[:, : len(places)]
        entries = parts[0] + self.compression(forces, use) * parts[1]
        if use.loads and len(parts) > 2:
            entries += self._actions.load(forces) * parts[2]
        return places, entries.transpose(1, 0, 2)

    def tables(self, forces: Forces, use: Use) -> tuple[np.ndarray, np.ndarray]:
        """The tables (cells, 4, 5), and whether each is exact."""
        places, entries = self._entries(forces, use)
        basis, count = _basis(places, self._has_shear), len(entries)
        condense = _condensed_across if count >= FEWEST_MATRICES else _condensed_by_lapack
        outer, tail = condense(entries.reshape(count, -1), basis, 8 if self._has_shear else 4)
        whole = np.zeros((count, _OUTER, _OUTER))
        whole[:, : basis.outer, : basis.outer] = outer
        if basis.outer > _OFFSET:
            whole[:, _OFFSET] /= self._length
            whole[:, :, _OFFSET] /= self._length
        total, last = _sums_by_degree(len(tail)) @ tail
        is_exact = (last <= self._most_last) & (last * last <= self._tolerance * total)
        return whole[:, :-1], is_exact

    def has_no_stiffness(self, forces: Forces, use: Use) -> np.ndarray:
        """Whether the axial force has used up each cell's stiffness in shear or bending."""
        places, values = self._entries(forces, use)
        entries = dict(zip(places, values.transpose(1, 0, 2), strict=True))
        wanted = [(SHEAR_STRAIN, SHEAR_STRAIN), (SLOPE, SLOPE), (SLOPE, CURVATURE)]
        shear, slope, coupling = (entries.get(place, 0.0) for place in wanted)
        bending = entries[CURVATURE, CURVATURE]
        is_stiff = bending > 0
        if self._has_shear:
            is_stiff &= (shear + slope) * bending > coupling**2
        return ~is_stiff.all(axis=1)

    def solution(self, forces: Forces, use: Use, strains: np.ndarray) -> Solution:
        """Under these strains (cells, 4), and the loads."""
        places, entries = self._entries(forces, use)
        products, size, outer = _basis(places, self._has_shear)
        matrices = (entries.reshape(len(entries), -1) @ products).reshape(-1, size, size)
        amounts, inner = np.ones((len(strains), _OUTER)), size - outer
        amounts[:, :-1] = strains
        amounts[:, _OFFSET] /= self._length[:, 0]
        pushes = matrices[:, :inner, inner:] @ amounts[:, :outer, None]
        following = np.linalg.solve(matrices[:, :inner, :inner], -pushes)[..., 0]
        fields = np.concatenate([following, amounts], axis=1) @ _shapes(self._has_shear).mT
        derivatives = np.zeros_like(fields)
        for (row, column), entry in zip(places, entries.transpose(1, 0, 2), strict=True):
            derivatives[row] += entry * fields[column]
            if row != column:
                derivatives[column] += entry * fields[row]
        units = self._length ** np.reshape(_LENGTH_POWERS, (-1, 1, 1))
        return Solution(fields * units, derivatives / (units * self._length))


def _condensed_by_lapack(
    entries: np.ndarray, basis: _Basis, last: int
) -> tuple[np.ndarray, np.ndarray]:
    """The outer shapes' matrices; and the `last` inner shapes' shares in the two end rotations.

    Those have the axes (shapes and rotations, cells). They are NaN for a cell that would buckle
    with its ends held.
    """
    size, inner, flat = basis.size, basis.size - basis.outer, entries @ basis.products
    matrices = flat.reshape(-1, size, size)
    outer = matrices[:, inner:, inner:].copy()
    flat[:, inner * (size + 1) :: size + 1] = _HUGE_PIVOT
    try:
        shares = np.linalg.cholesky(matrices)[:, inner:, :inner]
    except np.linalg.LinAlgError:
        return _condensed_across(entries, basis, last)
    return outer - shares @ shares.mT, shares[:, :2, -last:].T.reshape(2 * last, -1) ** 2


def _condensed_across(
    entries: np.ndarray, basis: _Basis, last: int
) -> tuple[np.ndarray, np.ndarray]:
    """The same, for many cells."""
    inner = basis.size - basis.outer
    matrices = (basis.products.T @ entries.T).reshape(basis.size, basis.size, -1)
    pivots = eliminate(matrices, inner)
    rows = matrices[:inner, inner:]
    ratios = rows / np.where((pivots > 0).all(axis=0), pivots, np.nan)[:, None]
    outer = matrices[inner:, inner:] - np.einsum("kic,kjc->ijc", rows, ratios)
    return outer.transpose(2, 0, 1), (rows[-last:, :2] * ratios[-last:, :2]).reshape(2 * last, -1)


@cache
def _sums_by_degree(count: int) -> np.ndarray:
    """Adds up all the shares, and their second half."""
    return np.repeat([[1.0, 1.0], [0.0, 1.0]], count // 2, axis=1)


def _is_present(part: Any) -> bool:
    return bool(np.count_nonzero(part) if isinstance(part, np.ndarray) else part)


def _coefficient_shapes(entries: dict[tuple[int, int], list[Any]]) -> list[np.ndarray]:
    """The entries that vary, scaled to 1. A rough EI or G As shows in the solution instead."""
    found = []
    for (row, column), parts in entries.items():
        if column != UNIT and (row < CURVATURE or row != column):
            for part in parts:
                if isinstance(part, np.ndarray) and part.shape[1] == POINTS and _is_present(part):
                    found.append(part / np.maximum(abs(part).max(axis=1, keepdims=True), 1e-300))
    return found
