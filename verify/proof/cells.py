"""A span's stiffness. It is halved until each piece has a bounded series and no root of its own."""

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations_with_replacement
from operator import mul
from typing import Any, NamedTuple

from flint import arb, fmpq

from exactframe.generated.ball import member_axial, member_clamped, member_series
from exactframe.member.laws import Part, properties_at
from exactframe.verify.proof import expansions
from exactframe.verify.proof.doubts import TooLongError, UndecidedError
from exactframe.verify.proof.expansions import Expansion, along, integral, size_of, values_of
from exactframe.verify.proof.numbers import BALLS
from exactframe.verify.proof.reals import ball
from exactframe.verify.proof.spans import Span, area_at
from exactframe.verify.proof.stiffness import ENDS, Stiffness, in_series, joined, stiffness_of
from exactframe.verify.proof.transfer import System, end_states

_MOST_CELLS, _MOST_HALVINGS = 5000, 200
# The system's column of the load across the member.
_LOAD = 6
_STRAIGHT = (0, 0, 0, 0)
_FORM_PLACES = tuple(combinations_with_replacement(range(4), 2))
# The test for roots takes a piece as this much longer. Its limit then misses the Euler load,
# where a root often lies, and the pieces stay the same on both sides of such a root.
_MARGIN = fmpq(33, 32)


class Force(NamedTuple):
    """A member's compression at its start, and the factors on the groups of loads along it."""

    first: arb
    factors: Sequence[arb]


class Divider:
    """Makes the cells of one member, and keeps their number within a limit."""

    def __init__(self, length: arb) -> None:
        self.length, self._made = length, 0

    def cells(self, span: Span, gains: Sequence[arb], depth: int = 0) -> list["Cell"]:
        """`gains` is the compression that each group of loads has added before the span."""
        self._made += 1
        if self._made > _MOST_CELLS or depth > _MOST_HALVINGS:
            raise UndecidedError(
                "it needs too many pieces. Its compression may reach its shear stiffness, its "
                "tension may be very great, or one of its laws may not be smooth"
            )
        try:
            return [Cell(self, span, gains, depth)]
        except TooLongError:
            return self.halves(span, gains, depth)

    def halves(self, span: Span, gains: Sequence[arb], depth: int) -> list["Cell"]:
        """The cells of both halves of a span."""
        law, start, share, rest = span.part
        half, found = share / 2, []
        for part in Part(law, start, half, rest + half), Part(law, start + half, half, rest):
            found += self.cells(span._replace(part=part), gains, depth + 1)
            gains = found[-1].last_gains
        return found


class Cell:
    """A stretch whose properties and loads all have expansions. `half` is half of its length."""

    def __init__(self, divider: Divider, span: Span, gains: Sequence[arb], depth: int) -> None:
        self._divider, self._origin = divider, (span, gains, depth)
        law, length = span.part.law, divider.length
        place = span.part.place((expansions.variable() + 1) / 2)
        self.s, self.half = place.s, length * ball(span.part.share) / 2
        rigidity, shear_compliance, coefficients = properties_at(law, place, BALLS)
        self._member = [*map(along, (rigidity, shear_compliance, place.s, length, *coefficients))]
        self._rigidity = values_of(rigidity).mid()
        pushes, self.across = span.intensities(place)
        self.gains = [
            first + expansions.running_integral(member_axial.gain(push, 0, self.half))
            for first, push in zip(gains, pushes, strict=True)
        ]
        self.last_gains = [expansions.at_end(gain) for gain in self.gains]
        # Any EA will do for a rigid member, since a multiplier holds its length.
        compliance = arb(1)
        if not law.section.axially_rigid:
            compliance = along(1 / (law.section.E * area_at(law, place)))
        self.flexibility = self.half * integral(compliance)
        self.shortenings = [self.half * integral(gain * compliance) for gain in self.gains]
        for function in (*self._member, *self.across):
            size_of(function)

    @cached_property
    def _halves(self) -> list["Cell"]:
        return self._divider.halves(*self._origin)

    def compression(self, force: Force) -> Any:
        """Along the cell."""
        return along(sum(map(mul, self.gains, force.factors), force.first))

    def stiffness(self, force: Force, is_loaded: bool) -> Stiffness:
        """With a column for each group of loads, if it `is_loaded`."""
        compression, is_uniform = self.compression(force), False
        try:
            system, units = self._system(compression, self.across if is_loaded else [])
            form = self._form(compression)
            is_uniform = not any(isinstance(one, Expansion) for one in (*system.values(), *form))
            if self._has_no_root(form):
                return stiffness_of(*end_states(system, len(units)), units)
        except TooLongError:
            pass
        if is_uniform and len(self._halves) == 2:
            half = self._halves[0].stiffness(force, is_loaded)
            return joined(half, half)
        return in_series([cell.stiffness(force, is_loaded) for cell in self._halves])

    def _entries(self, compression: Any, load: Any) -> System:
        values = member_series.system(0, compression, load, *_STRAIGHT, *self._member)
        entries = zip(member_series.PLACES, values, strict=True)
        return {at: one for at, one in entries if at[0] < ENDS and not expansions.is_zero(one)}

    def _units(self, entries: System) -> list[arb]:
        """For w, theta, M and V. Any would be sound; these keep the system's entries near 1."""
        moment = self._rigidity / self.half
        shear = moment / self.half / (size_of(entries.get((2, 3), 1)).max(arb(1)))
        # In a short piece, the shear strain outweighs the rotation.
        slope = size_of(entries.get((0, 1), 1)) + size_of(entries.get((0, 3), 0)) * shear
        return [unit.mid() for unit in (self.half * slope.max(arb(1)), arb(1), moment, shear)]

    def _system(self, compression: Any, loads: Sequence[Any]) -> tuple[System, list[arb]]:
        """The system in t, and the units of its state and of its loads."""
        entries = {at: one for at, one in self._entries(compression, 0).items() if at[1] < ENDS}
        units = self._units(entries)
        for load in loads:
            size = size_of(load)
            if not size.is_zero():
                own = self._entries(compression, load).items()
                entries |= {(row, len(units)): one for (row, column), one in own if column == _LOAD}
            units.append(arb(1) if size.is_zero() else (units[3] / self.half / size).mid())
        return {
            (row, column): along(entry) * (self.half * units[column] / units[row])
            for (row, column), entry in entries.items()
        }, units

    @cached_property
    def _form_parts(self) -> list[tuple[Any, Any]]:
        parts = member_clamped.unloaded(*self._member), member_clamped.per_load(*self._member)
        return list(zip(*(map(along, part) for part in parts), strict=True))

    def _form(self, compression: Any) -> list[Any]:
        return [unloaded + compression * per_load for unloaded, per_load in self._form_parts]

    def _has_no_root(self, form: list[Any]) -> bool:
        """Whether the energy is positive with both ends clamped: see derive/member/clamped.py."""
        worst = []
        for (row, column), values in zip(_FORM_PLACES, map(values_of, form), strict=True):
            if row != column:
                worst.append(-values.abs_upper())
            else:
                worst.append(values.lower() if row >= 2 else values.lower().min(arb(0)))
        root_compliance = values_of(self._member[1]).abs_upper().sqrt()
        sizes = [2 * self.half * _MARGIN, root_compliance]
        m11, m12, m22 = member_clamped.reduced(*worst, *sizes)
        return m11 > 0 and m11 * m22 > m12 * m12
