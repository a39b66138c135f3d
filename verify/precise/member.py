"""One member in mpmath: closed forms where they hold, and the series everywhere else."""

from typing import Any

import mpmath

from exactframe.generated.mp import member_sections
from exactframe.member import areas
from exactframe.member.laws import Part, Place, inertia_at, parts_of
from exactframe.model.resolve import MemberData
from exactframe.model.sections import SectionData
from exactframe.model.varying import Ends
from exactframe.model.written_laws import Written
from exactframe.verify.precise.closed_forms import LARGEST_PHASE, NEAR_TWO, Piece, closed_form
from exactframe.verify.precise.series import PRECISE, Cells, Force


class PreciseMember:
    """A member at the working precision. Members that are alike may share one."""

    def __init__(self, member: MemberData, section: SectionData) -> None:
        self._length, self._parts = member.length, parts_of(member, section)
        self.flexibility = areas.in_series([_flexibility(part) for part in self._parts])
        self.end_rigidities = (
            _rigidity(self._parts[0], Place(0, 1)),
            _rigidity(self._parts[-1], Place(1, 0)),
        )
        self._cells: dict[tuple[int, Force], Cells] = {}

    def pieces(self, force: Force, near: Force, is_loaded: bool) -> list[Piece]:
        """The general solution, piece by piece.

        The pieces and their constants depend on `near` and not on the force itself, so that they
        stay the same while a root is being refined.
        """
        found = []
        for number, part in enumerate(self._parts):
            taper = _taper_with_closed_form(part)
            if taper is not None and not force.rise and not is_loaded:
                found.append(self._closed_form(part, taper, force.start, near.start))
                continue
            if (number, near) not in self._cells:
                self._cells[number, near] = Cells(part, self._length, near)
            found += self._cells[number, near].pieces(force, is_loaded)
        return found

    def _closed_form(self, part: Part, taper: tuple[Any, Any], force: Any, near: Any) -> Piece:
        length = self._length * part.share
        first, last = (_rigidity(part, part.place(end)) for end in (0, 1))
        is_taut = -near * length**2 / min(first, last) > LARGEST_PHASE**2
        return closed_form(force * length**2 / first, *taper, is_taut).in_units(length, first)


def _rigidity(part: Part, place: Place) -> Any:
    return part.law.section.E * inertia_at(part.law, place, PRECISE)


def _taper_with_closed_form(part: Part) -> tuple[Any, Any] | None:
    """eta and n of a plain part whose I is a power law; both are 0 if it is prismatic."""
    section = part.law.section
    if not part.law.is_plain:
        return None
    if not isinstance(section.inertia, Ends):
        assert section.plates is not None
        return (0, 0) if section.plates.depths.start == section.plates.depths.end else None
    eta = mpmath.expm1(member_sections.growth(*section.inertia, section.taper))
    if not eta:
        return 0, 0
    return None if 0 < abs(section.taper - 2) < NEAR_TWO else (eta, section.taper)


def _flexibility(part: Part) -> areas.Flexibility:
    section = part.law.section
    if section.axially_rigid:
        return areas.RIGID
    if isinstance(section.area, Written):
        at_start, mean, moment = _written_integrals(section.area)
    else:
        ends, growth = areas.area_law(part, PRECISE)
        at_start, mean, moment = ends.start, 1, mpmath.mpf(1) / 2
        if ends.start != ends.end:
            mean, moment = _power_integrals(ends.end / ends.start, growth or mpmath.eps**2)
    total = part.share * mean / (at_start * section.E)
    return areas.Flexibility(total, part.start + part.share * moment / mean)


def _power_integrals(ratio: Any, growth: Any) -> tuple[Any, Any]:
    """Of A(0)/A and of s A(0)/A, in the coordinate r, where the integrands are smooth."""

    def density(r: Any) -> Any:
        return member_sections.axial_flexibility(growth, ratio, r)

    def moment(r: Any) -> Any:
        return member_sections.graded_place(growth, r) * density(r)

    return mpmath.quad(density, [0, 1]), mpmath.quad(moment, [0, 1])


def _written_integrals(area: Written) -> tuple[Any, Any, Any]:
    """A(0), and the same two integrals."""
    at_start = area.at(mpmath.mpf(0), PRECISE.arithmetic)
    breaks = mpmath.linspace(0, 1, area.cells + 1)

    def integral(power: int) -> Any:
        return mpmath.quad(lambda s: s**power * at_start / area.at(s, PRECISE.arithmetic), breaks)

    return at_start, integral(0), integral(1)
