"""From a model to its elastic system and first-order axial forces: the start of every analysis."""

import warnings
from collections.abc import Mapping

from exactframe.errors import InputError
from exactframe.frame.assembly.arrays import Frame, build_frame
from exactframe.frame.assembly.first_order import (
    AxialForces,
    Elastic,
    axial_forces,
    elastic_system,
    refuse_unsettled,
)
from exactframe.frame.assembly.mesh import Mesh
from exactframe.inputs.tables import keyword
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import resolve
from exactframe.model.schema import Model, require_model

ELEMENTS = ("exact", "quintic")


def prepare(
    model: Model,
    element: str = "exact",
    overrides: Mapping[str, float] | None = None,
    clip_springs: bool = False,
) -> tuple[Elastic, AxialForces]:
    """Check the model, refuse a mechanism, and solve it to first order."""
    require_model(model)
    quintic = element != "exact" and keyword(element, ELEMENTS, "element") == "quintic"
    ranges = Ranges(model, overrides, clip_springs=clip_springs)
    frame = build_frame(resolve(model, ranges), ranges)
    if quintic:
        _check_quintic(frame)
    elastic = elastic_system(Mesh(frame, quintic=quintic))
    forces = axial_forces(elastic)
    refuse_unsettled(elastic.mesh, forces.indeterminate, forces.unsettled)
    return elastic, forces


def _check_quintic(frame: Frame) -> None:
    for name, growth, along in zip(
        frame.data.members, frame.growth[0], frame.along[0], strict=True
    ):
        if growth:
            raise InputError(f"members.{name}: is tapered, and the quintic element is prismatic")
        if along.any():
            cause = "its axial force varies, and the quintic element takes the mean"
            warnings.warn(f"member {name!r}: {cause}, which may be unsafe", stacklevel=4)
