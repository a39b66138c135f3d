"""The direct analysis method of AISC 360-22, C2.2 and C2.3, for LRFD. It is model-transcribed."""

from typing import Any

import numpy as np

from exactframe.errors import AnalysisError, InputError
from exactframe.frame.assembly.division import Division
from exactframe.member.areas import area_at
from exactframe.member.laws import Law, Place
from exactframe.model.schema import Model
from exactframe.model.sections import SectionData
from exactframe.situations.responses import Response

SWAY, STIFFNESS_FACTOR = 1 / 500, "0.8"
_FULL_STIFFNESS = 0.5


def _has_squash_load(section: SectionData) -> bool:
    return section.fy is not None and section.has_area


def tau_b(response: Response) -> dict[str, float]:
    """Of each member, from its largest compression over fy A. It is 1 where that is not known."""
    mesh, division = response.mesh, Division.of(response.mesh)

    def share_of_squash_load(law: Law, place: Place, compression: np.ndarray) -> Any:
        return (
            compression / (law.section.fy * area_at(law, place))
            if _has_squash_load(law.section)
            else 0
        )

    (along,) = division.by_law(share_of_squash_load, division.compression(response.forces))
    shares = division.greatest(along).values[0].tolist()
    found = {}
    for name, r in zip(mesh.frame.data.members, shares, strict=True):
        if r >= 1:
            raise AnalysisError(
                f"member {name!r} carries {r:.3g} times its squash load fy A, so the stiffness "
                "reduction factor tau_b leaves it no stiffness"
            )
        found[name] = 1.0 if r <= _FULL_STIFFNESS else 4 * r * (1 - r)
    return found


def lacking_strengths(model: Model, response: Response) -> tuple[str, ...]:
    """A warning for each section whose tau_b cannot be found. It is an error if none can."""
    data = response.mesh.frame.data
    known = {
        model.members[name].section: _has_squash_load(data.sections[member.section])
        for name, member in data.members.items()
    }
    if not any(known.values()):
        raise InputError(
            f"sections.{next(iter(known))}: direct_analysis needs its fy and its area, to find "
            "the stiffness reduction factor tau_b"
        )
    return tuple(
        f"sections.{name}: tau_b is taken as 1, because the section lacks fy or an area"
        for name, is_known in known.items()
        if not is_known
    )
