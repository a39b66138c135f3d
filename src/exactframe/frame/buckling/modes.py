"""The shapes of buckling modes."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from exactframe.frame.assembly.deformed import Deformed, SegmentForces
from exactframe.frame.assembly.displacements import (
    Displacement,
    node_displacements,
    without_negative_zeros,
)
from exactframe.frame.buckling.roots import Roots
from exactframe.immutable import Named, frozen

_POINTS_PER_SEGMENT, _MOST_POINTS = 16, 400


@dataclass(frozen=True, eq=False)
class Mode:
    """A buckled shape, scaled so that the largest displacement of any member's point is 1."""

    load_factor: float
    nodes: Mapping[str, Displacement]
    members: Mapping[str, np.ndarray]
    """Rows of (ux, uy) at equally spaced points, from `from` to `to`."""


def mode_of(roots: Roots, factor: float, vector: np.ndarray) -> Mode:
    """The shape that goes with one of the roots."""
    mesh = roots.mesh
    compression, rise = roots.loading.at(np.array([factor]))
    forces = SegmentForces(compression, rise, across=np.zeros_like(rise))
    deformed = Deformed(mesh, roots.loading.bending, vector, mesh.whole_strains(vector), forces)
    segments = int(mesh.segments_per_member.max())
    points = min(_POINTS_PER_SEGMENT * segments, _MOST_POINTS + 2 * segments)
    _, shapes = deformed.positions(np.linspace(0, 1, points + 1))
    sizes = np.linalg.norm(shapes, axis=-1).ravel()
    # The first of equal peaks sets the sign, so that rounding does not flip a symmetric mode.
    peak = shapes.reshape(-1, 2)[np.argmax(sizes >= sizes.max() * (1 - 1e-6))]
    scale = np.sign(peak[abs(peak).argmax()]) / sizes.max()
    scaled = frozen(without_negative_zeros(shapes * scale))
    members = Named(zip(mesh.frame.data.members, scaled, strict=True))
    return Mode(factor, node_displacements(mesh.frame, deformed.moves * scale), members)
