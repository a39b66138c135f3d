"""From a model to its elastic system and first-order axial forces: the start of every analysis."""

import warnings

import numpy as np

from exactframe.errors import InputError
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.building import build_frame
from exactframe.frame.assembly.elastic import Elastic, elastic_system
from exactframe.frame.assembly.first_order import AxialForces, axial_forces, refuse_unsettled
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.assembly.problem import Problem
from exactframe.inputs.tables import keyword
from exactframe.member.closed_forms import require_closed_forms
from exactframe.member.loading import UNEVEN_ACROSS, UNEVEN_ALONG

ELEMENTS = ("exact", "quintic")


def prepare(problem: Problem) -> tuple[Elastic, AxialForces]:
    """Check the model, refuse a mechanism, and solve it to first order."""
    element = problem.element
    quintic = element != "exact" and keyword(element, ELEMENTS, "element") == "quintic"
    frame = build_frame(*problem.resolve())
    if quintic:
        _check_quintic(frame)
    elastic = elastic_system(Mesh(frame, quintic=quintic))
    forces = axial_forces(elastic)
    refuse_unsettled(elastic.mesh, forces.indeterminate, forces.unsettled)
    return elastic, forces


def _check_quintic(frame: Frame) -> None:
    require_closed_forms("the quintic element")
    catalogue = frame.parts.catalogue
    parts = zip(
        catalogue.member_names, catalogue.is_plain, frame.parts.shapes.growth[0], strict=True
    )
    for name, is_plain, growth in parts:
        if growth:
            raise InputError(
                f"members.{name}: the member is tapered, but the quintic element is prismatic"
            )
        if not is_plain:
            raise InputError(
                f"members.{name}: the quintic element takes no shear deformation, foundation or "
                "written law"
            )
    if frame.data.bows or frame.data.mode:
        raise InputError(
            "imperfections: the quintic element takes no bow and no mode as an imperfection"
        )
    if catalogue.loads is None:
        return
    is_uneven = np.bincount(frame.part_members)[frame.part_members] > 1
    for kind in UNEVEN_ALONG | UNEVEN_ACROSS:
        is_uneven |= catalogue.load(kind)[0].any(axis=1)
    loads_along = catalogue.load("along")[0]
    for name, uneven, along in zip(catalogue.member_names, is_uneven, loads_along, strict=True):
        if uneven:
            raise InputError(
                f"members.{name}: the quintic element takes only uniform loads on a whole member"
            )
        if along.any():
            cause = "its axial force varies, and the quintic element takes the mean"
            warnings.warn(f"member {name!r}: {cause}, which may be unsafe", stacklevel=5)
