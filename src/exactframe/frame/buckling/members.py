"""The members' forces and effective lengths at the first buckling load."""

import math
from dataclasses import dataclass

import numpy as np

from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.division import largest_compressions
from exactframe.frame.assembly.first_order import AxialForces
from exactframe.frame.assembly.mesh import Mesh
from exactframe.immutable import Named
from exactframe.member.actions import Forces
from exactframe.member.laws import Place, rigidity_at


@dataclass(frozen=True)
class BucklingMember:
    """A member at the first buckling load."""

    compression: float
    """The largest along it; negative if the whole member is in tension."""
    effective_length_factor: float | None
    """(pi/L) sqrt(EI/N), with I at mid-length; None without compression."""


def members_at(mesh: Mesh, forces: AxialForces, load_factor: float) -> Named[BucklingMember]:
    """Of a single frame."""
    frame, factors = mesh.frame, np.array([1.0, load_factor])
    compression = largest_compressions(mesh, Forces(forces.mean @ factors, factors[None]))
    compression[abs(compression) <= forces.rounding[0] @ factors] = 0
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
    rigidities = {n: rigidity_at(law, Place(0.5, 0.5)) for n, law in laws.items()}
    return [float(rigidities[number]) for number in middle_laws.values()]
