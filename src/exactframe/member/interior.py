"""The state anywhere along a span, exactly: split the span there, and solve for that point."""

from typing import NamedTuple

import numpy as np

from exactframe.generated.float64 import member_ends, member_keys
from exactframe.member import collocation
from exactframe.member.bending import CHORD, OFFSET, Bending
from exactframe.member.cells import Cells, Terms, system_at, terms_at
from exactframe.member.collocation import MOMENT, SHEAR
from exactframe.member.joining import join

# The shortest part of a split: as a share of its span, and of the length sqrt(EI/GAs). Below the
# second, a part's stiffness in shear is lost in the rounding of its stiffness in bending.
_SHORTEST_SHARE, _SHORTEST_IN_SHEAR = 1e-14, 1e-5


class Loaded(NamedTuple):
    """What acts on each of some spans of a single frame."""

    amounts: np.ndarray
    """(spans, 5): the four strains, and the load across."""
    compression: np.ndarray
    rise: np.ndarray

    def select(self, chosen: np.ndarray) -> "Loaded":
        """Some of the spans, which may repeat."""
        return Loaded(*(array[chosen] for array in self))


class PointValues(NamedTuple):
    """Values at points of spans, in the members' own axes."""

    deflection: np.ndarray
    rotation: np.ndarray
    moment: np.ndarray
    shear: np.ndarray
    moment_rate: np.ndarray
    """dM/dx."""


def _whole_tables(bending: Bending, compression: np.ndarray, rise: np.ndarray) -> np.ndarray:
    with_offset = Bending(bending.spans, bending.methods, strain_count=4)
    return with_offset.tables(compression[None], rise[None])[0]


def _end_forces(tables: np.ndarray, amounts: np.ndarray, length: np.ndarray) -> np.ndarray:
    """(spans, start and end, moment and shear)."""
    on_strains = np.einsum("sij,sj->is", tables, amounts)
    on_start, on_end, on_chord, on_offset = on_strains
    shear_start, start, shear_end, end = member_ends.end_forces(
        on_start, on_end, on_chord, on_offset, amounts[:, -1], length
    )
    return np.array([[start, shear_start], [end, shear_end]]).transpose(2, 0, 1)


def end_states(bending: Bending, loaded: Loaded) -> np.ndarray:
    """(spans, start and end, 4): the deflection, the rotation, the moment and the shear."""
    length, amounts = bending.spans.shapes.length[0], loaded.amounts
    chord, offset = amounts[:, CHORD, None], amounts[:, OFFSET, None]
    motion = np.stack(
        [offset + chord * length[:, None] * (0, 1), chord + amounts[:, :CHORD]], axis=2
    )
    tables = _whole_tables(bending, loaded.compression, loaded.rise)
    return np.concatenate([motion, _end_forces(tables, amounts, length)], axis=2)


def _split_states(bending: Bending, loaded: Loaded, fractions: np.ndarray) -> np.ndarray:
    """(spans, 4): the state at a fraction of each span, which is not at its end."""
    spans = bending.spans.split(fractions)
    lengths = [part.shapes.length[0] for part in spans]
    rise = loaded.rise * fractions
    forces = (loaded.compression, rise), (loaded.compression + rise, loaded.rise - rise)
    first, second = (
        _whole_tables(Bending(part, bending.methods, strain_count=4), *force)
        for part, force in zip(spans, forces, strict=True)
    )
    pair, amounts = join(first, second, *lengths), loaded.amounts[..., None]

    def forces_of(table: np.ndarray, strains: np.ndarray, length: np.ndarray) -> np.ndarray:
        own = np.concatenate([strains @ amounts, amounts[:, -1:]], axis=1)
        return _end_forces(table, own[..., 0], length)

    # The longer part is the softer, and so magnifies rounding the least.
    at_split = np.where(
        fractions[:, None] > 0.5,
        forces_of(first, pair.first_strains, lengths[0])[:, 1],
        forces_of(second, pair.second_strains, lengths[1])[:, 0],
    )
    return np.concatenate([(pair.middle @ amounts)[..., 0], at_split], axis=1)


def values_at(
    bending: Bending, loaded: Loaded, ends: np.ndarray, numbers: np.ndarray, fractions: np.ndarray
) -> PointValues:
    """At a fraction of each of the numbered spans. `ends` are the `end_states` of all spans."""
    points = Bending(bending.spans.select(numbers), bending.methods[numbers], strain_count=4)
    loaded, length, general = (
        loaded.select(numbers),
        points.spans.shapes.length[0],
        points.general_numbers,
    )
    margin = np.full(len(numbers), _SHORTEST_SHARE)
    terms: Terms | None = None
    if len(general):
        cells = Cells.of(points.spans.select(general), 1)
        terms = terms_at(points.spans.catalogue, cells, fractions[general, None])
        shortest = _SHORTEST_IN_SHEAR * np.sqrt(terms.rigidity * terms.shear_compliance)[:, 0]
        margin[general] = np.clip(shortest / length[general], _SHORTEST_SHARE, 0.5)

    # A point that is too near to an end takes the end's state, and one step along its rates.
    side = (fractions > 0.5).astype(int)
    states, step = ends[numbers, side], (fractions - side) * length
    if len(inside := np.flatnonzero(abs(fractions - side) > margin)):
        within = Bending(points.spans.select(inside), points.methods[inside], strain_count=4)
        states[inside] = _split_states(within, loaded.select(inside), fractions[inside])
        step[inside] = 0
    compression = loaded.compression + loaded.rise * fractions
    rate = member_keys.moment_rate(states[:, SHEAR], compression, states[:, collocation.ROTATION])
    if terms is not None:
        system = system_at(terms, 0.0, compression[general, None])[:, 0, collocation.STATE]
        rates = np.einsum("sij,sj->si", system[..., collocation.STATE], states[general])
        rates += system[..., collocation.LOAD] * loaded.amounts[general, -1:]
        states[general] += step[general, None] * rates
        rate[general] = rates[:, MOMENT]
    deflection, rotation, moment, shear = states.T
    return PointValues(deflection, rotation, moment, shear, rate)
