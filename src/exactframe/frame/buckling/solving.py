"""The buckling loads of one frame under one set of loads."""

import math

import numpy as np

from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.extremes import largest_compressions
from exactframe.frame.assembly.first_order import AxialForces
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.assembly.prepare import prepare
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.lowest_factors import has_compression, lowest_roots
from exactframe.frame.buckling.results import Buckling, BucklingMember
from exactframe.immutable import Named
from exactframe.member.actions import Forces
from exactframe.member.laws import Place, rigidity_at


def solve_buckling(problem: Problem, modes: int) -> Buckling:
    """A combination that compresses nothing has no factor; for a plain model that is an error."""
    elastic, forces = prepare(problem)
    if problem.situation.combination is not None and not has_compression(forces)[0]:
        return Buckling((), Named(), elastic.mesh.frame, problem, None)
    roots = lowest_roots(elastic, forces, modes)
    factors = tuple(roots.factors.tolist())
    members = _members(elastic.mesh, forces, np.array([1.0, factors[0]]))
    return Buckling(factors, members, elastic.mesh.frame, problem, roots)


def _members(mesh: Mesh, forces: AxialForces, factors: np.ndarray) -> Named[BucklingMember]:
    frame = mesh.frame
    compression = largest_compressions(mesh, Forces(forces.mean[0] @ factors, factors))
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
