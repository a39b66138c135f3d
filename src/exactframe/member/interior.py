"""The state anywhere along a span, exactly: split the span there, and solve for that point."""

from typing import NamedTuple

import numpy as np

from exactframe.generated.float64 import member_ends
from exactframe.member.actions import Forces, actions_at, system_at
from exactframe.member.bending import CHORD, OFFSET, Bending
from exactframe.member.cells import Cells, terms_at
from exactframe.member.collocation import DEFLECTION, LOAD, MOMENT, ROTATION
from exactframe.member.joining import join
from exactframe.member.spans import Spans

# The shortest part of a split: as a share of its span, and of the length sqrt(EI/GAs). Below the
# second, a part's stiffness in shear is lost in the rounding of its stiffness in bending.
_SHORTEST_SHARE, _SHORTEST_IN_SHEAR = 1e-14, 1e-5


class PointValues(NamedTuple):
    """Values at points of spans, in the members' own axes."""

    deflection: np.ndarray
    rotation: np.ndarray
    moment: np.ndarray
    shear: np.ndarray
    slope: np.ndarray
    curvature: np.ndarray
    moment_rate: np.ndarray
    """These three are the rates of the first three."""


def _end_forces(tables: np.ndarray, strains: np.ndarray, length: np.ndarray) -> np.ndarray:
    """(spans, start and end, moment and shear)."""
    on_strains = np.einsum("sij,sj->is", tables[..., :-1], strains) + tables[..., -1].T
    on_start, on_end, on_chord, on_offset = on_strains
    shear_start, start, shear_end, end = member_ends.end_forces(
        on_start, on_end, on_chord, on_offset, length
    )
    return np.array([[start, shear_start], [end, shear_end]]).transpose(2, 0, 1)


class Interior:
    """The spans of a single frame, with their `strains` (spans, 4) under these forces."""

    def __init__(self, bending: Bending, strains: np.ndarray, forces: Forces) -> None:
        self._bending, self._strains, self._forces = bending, strains, forces
        length = bending.spans.shapes.length[0]
        chord, offset = strains[:, CHORD, None], strains[:, OFFSET, None]
        deflections = offset + chord * length[:, None] * (0, 1)
        motion = np.stack([deflections, chord + strains[:, :CHORD]], axis=2)
        end_forces = _end_forces(bending.tables(forces)[0], strains, length)
        # (spans, start and end, state).
        self._ends = np.concatenate([motion, end_forces], axis=2)

    def values_at(self, numbers: np.ndarray, fractions: np.ndarray) -> PointValues:
        """At a fraction of each of the numbered spans."""
        spans = self._bending.spans.select(numbers)
        cells, places = Cells.of(spans, 1), fractions[:, None]
        terms = terms_at(spans.catalogue, cells, places)
        shortest = _SHORTEST_IN_SHEAR * np.sqrt(terms.rigidity * terms.shear_compliance)[:, 0]
        margin = np.clip(shortest / cells.length, _SHORTEST_SHARE, 0.5)

        # A point that is too near to an end takes the end's state, and one step along its rates.
        side = (fractions > 0.5).astype(int)
        states, step = self._ends[numbers, side], (fractions - side) * cells.length
        if len(inside := np.flatnonzero(abs(fractions - side) > margin)):
            states[inside] = self._split_states(numbers[inside], fractions[inside])
            step[inside] = 0
        actions = actions_at(spans.catalogue, cells, places, self._bending.use)
        forces = Forces(self._forces.compression[0, numbers], self._forces.factors)
        # The state includes the motion as a rigid body, so that has no amount of its own.
        amounts, rates = dict(enumerate(states.T[..., None])) | {LOAD: 1}, np.zeros_like(states)
        for (row, column), entry in system_at(terms, actions, 0.0, forces).items():
            if row < len(rates.T) and column in amounts:
                rates[:, row, None] += entry * amounts[column]
        deflection, rotation, moment, shear = (states + step[:, None] * rates).T
        slope, curvature, moment_rate = rates.T[[DEFLECTION, ROTATION, MOMENT]]
        return PointValues(deflection, rotation, moment, shear, slope, curvature, moment_rate)

    def _tables(self, pieces: Spans, numbers: np.ndarray) -> np.ndarray:
        bending = Bending(pieces, self._bending.methods[numbers], self._bending.use)
        compression, factors = self._forces
        return bending.tables(Forces(compression[:, numbers], factors))[0]

    def _split_states(self, numbers: np.ndarray, fractions: np.ndarray) -> np.ndarray:
        """(spans, 4): the state at a fraction of each span, which is not at its end."""
        pieces = self._bending.spans.select(numbers).split(fractions)
        lengths = [piece.shapes.length[0] for piece in pieces]
        first, second = (self._tables(piece, numbers) for piece in pieces)
        pair = join(first, second, *lengths)
        amounts = np.column_stack([self._strains[numbers], np.ones(len(numbers))])[..., None]
        # The longer piece is the softer, and so magnifies rounding the least.
        at_split = np.where(
            fractions[:, None] > 0.5,
            _end_forces(first, (pair.first_strains @ amounts)[..., 0], lengths[0])[:, 1],
            _end_forces(second, (pair.second_strains @ amounts)[..., 0], lengths[1])[:, 0],
        )
        return np.concatenate([(pair.middle @ amounts)[..., 0], at_split], axis=1)
