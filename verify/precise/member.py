"""One member in mpmath: closed forms where they hold, and the series everywhere else."""

from collections.abc import Sequence
from typing import Any

import mpmath

from exactframe.generated.mp import member_sections
from exactframe.member import areas
from exactframe.member.laws import Part, Place, parts_of, rigidity_at
from exactframe.member.loading import LoadedMember, PartLoad
from exactframe.model.loads import OnMember
from exactframe.model.members import MemberData
from exactframe.model.sections import SectionData
from exactframe.model.varying import Ends
from exactframe.verify.precise.closed_forms import LARGEST_PHASE, NEAR_TWO, Piece, closed_form
from exactframe.verify.precise.numbers import PRECISE
from exactframe.verify.precise.series import Cell, Cells, Force


class PreciseMember:
    """A member with its loads, at the working precision. Members that are alike may share one."""

    def __init__(
        self, member: MemberData, section: SectionData, loads: Sequence[OnMember] = ()
    ) -> None:
        self._length, parts = member.length, parts_of(member, section)
        flexibilities = [areas.flexibility_of(part, PRECISE) for part in parts]
        self.flexibility = areas.in_series(flexibilities).total * member.length
        self.loading = LoadedMember(parts, flexibilities, member.length, PRECISE).loading(loads)
        self.end_rigidities = (
            rigidity_at(parts[0].law, Place(0, 1), PRECISE),
            rigidity_at(parts[-1].law, Place(1, 0), PRECISE),
        )
        self._wholes: dict[int, Cell] = {}
        self._cells: dict[tuple[int, Force], Cells] = {}

    def pieces(self, force: Force, near: Force, is_loaded: bool) -> list[list[Piece]]:
        """The general solution of each part, piece by piece.

        The pieces and their constants depend on `near` and not on the force itself, so that they
        stay the same while a root is being refined.
        """
        found = []
        for number, part in enumerate(self.loading.pieces):
            loads = [group.pieces[number] for group in self.loading.groups]
            is_bent = is_loaded and any(q.across or q.across_rate or q.weight_across for q in loads)
            varies = any(force.factors) and any(map(_has_load_along, loads))
            taper = _taper_with_closed_form(part)
            if taper is not None and not varies and not is_bent:
                gains = [load.gain for load in loads]
                own, own_near = (f.mean + mpmath.fdot(f.factors, gains) for f in (force, near))
                found.append([self._closed_form(part, taper, own, own_near)])
                continue
            if (number, near) not in self._cells:
                if number not in self._wholes:
                    self._wholes[number] = Cell(part, loads, self._length)
                self._cells[number, near] = Cells(self._wholes[number], near)
            found.append(self._cells[number, near].pieces(force, is_bent))
        return found

    def _closed_form(self, part: Part, taper: tuple[Any, Any], force: Any, near: Any) -> Piece:
        length = self._length * part.share
        first, last = (rigidity_at(part.law, part.place(end), PRECISE) for end in (0, 1))
        is_taut = -near * length**2 / min(first, last) > LARGEST_PHASE**2
        return closed_form(force * length**2 / first, *taper, is_taut).in_units(length, first)


def _has_load_along(load: PartLoad) -> bool:
    return bool(load.along or load.along_rate or load.weight_along)


def _taper_with_closed_form(part: Part) -> tuple[Any, Any] | None:
    """eta and n of a plain part whose I is a power law; both are 0 if it is prismatic."""
    section = part.law.section
    if not part.law.is_plain:
        return None
    if not isinstance(section.inertia, Ends):
        assert section.plates is not None
        return (0, 0) if section.plates.depths.start == section.plates.depths.end else None
    if section.inertia.start == section.inertia.end:
        return 0, 0
    first, last = (rigidity_at(part.law, part.place(end), PRECISE) for end in (0, 1))
    eta = mpmath.expm1(member_sections.growth(first, last, section.taper))
    return None if 0 < abs(section.taper - 2) < NEAR_TWO else (eta, section.taper)
