"""From a model to its elastic system and first-order axial forces: the start of every analysis."""

import warnings
from collections.abc import Mapping

from exactframe.errors import InputError
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.building import build_frame
from exactframe.frame.assembly.elastic import Elastic, elastic_system
from exactframe.frame.assembly.first_order import AxialForces, axial_forces, refuse_unsettled
from exactframe.frame.assembly.mesh import Mesh
from exactframe.inputs.tables import keyword
from exactframe.member.closed_forms import require_closed_forms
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
    require_closed_forms("the quintic element")
    catalogue = frame.parts.catalogue
    parts = zip(
        catalogue.member_names, catalogue.is_plain, frame.parts.shapes.growth[0], strict=True
    )
    for name, is_plain, growth in parts:
        if growth:
            raise InputError(f"members.{name}: is tapered, and the quintic element is prismatic")
        if not is_plain:
            raise InputError(
                f"members.{name}: the quintic element takes no shear, foundation or written law"
            )
    for name, along in zip(frame.data.members, frame.along[0], strict=True):
        if along.any():
            cause = "its axial force varies, and the quintic element takes the mean"
            warnings.warn(f"member {name!r}: {cause}, which may be unsafe", stacklevel=4)
