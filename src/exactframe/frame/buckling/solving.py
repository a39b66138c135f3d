"""`buckle`: the buckling loads of any plane frame."""

import math

import numpy as np

from exactframe import limits
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.first_order import AxialForces
from exactframe.frame.assembly.prepare import prepare
from exactframe.frame.buckling.lowest_factors import lowest_roots
from exactframe.frame.buckling.results import Buckling, BucklingMember
from exactframe.frame.buckling.roots import Roots
from exactframe.immutable import Named
from exactframe.member.laws import Place, inertia_at
from exactframe.model.schema import Model, require_model

__all__ = ["Buckling", "buckle"]


def buckle(model: Model, modes: int = 1, *, element: str = "exact") -> Buckling:
    """The lowest `modes` buckling factors of the model's loads.

    The factor multiplies the first-order axial forces of the loads that are not constant.
    `element` is "exact", or "quintic" for the approximate element of that name.

    Raises `InputError` for bad input, `MechanismError` for a mechanism, and `AnalysisError` if
    nothing is in compression or the constant loads alone buckle the frame.
    """
    limits.check_count("modes", modes, limits.MODES)
    require_model(model)
    limits.check_count(
        "modes times members", modes * len(model.members), limits.MODES_TIMES_MEMBERS, 0
    )
    elastic, forces = prepare(model, element)
    roots = lowest_roots(elastic, forces, modes)
    return Buckling(tuple(roots.factors.tolist()), _members(roots, forces), model, roots)


def _members(roots: Roots, forces: AxialForces) -> Named[BucklingMember]:
    frame, cases = roots.mesh.frame, np.array([1.0, roots.factors[0]])
    compression = np.maximum(forces.start[0] @ cases, forces.end[0] @ cases)
    compression[abs(compression) <= forces.rounding[0] @ cases] = 0
    rows = zip(
        compression.tolist(), _middle_rigidities(frame), frame.length[0].tolist(), strict=True
    )
    return Named(
        {
            name: BucklingMember(N, math.pi / L * math.sqrt(EI / N) if N > 0 else None)
            for name, (N, EI, L) in zip(frame.data.members, rows, strict=True)
        }
    )


def _middle_rigidities(frame: Frame) -> list[float]:
    """EI at the middle of each member."""
    catalogue = frame.parts.catalogue
    starts, law_numbers = frame.parts.shapes.start[0].tolist(), catalogue.law_numbers.tolist()
    parts = zip(frame.part_members.tolist(), starts, law_numbers, strict=True)
    # Of a member's parts, the last that starts before the middle holds it.
    middle_laws = {member: law for member, start, law in parts if start <= 0.5}
    laws = {number: catalogue.laws[number] for number in middle_laws.values()}
    rigidities = {n: law.section.E * inertia_at(law, Place(0.5, 0.5)) for n, law in laws.items()}
    return [float(rigidities[number]) for number in middle_laws.values()]
