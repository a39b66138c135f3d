"""Bows and a buckling mode, as the shape of the members before they are loaded."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.deformed import Deformed
from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.extremes import largest, search_steps
from exactframe.frame.assembly.first_order import AxialForces
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.buckling.lowest_factors import has_compression, lowest_roots
from exactframe.frame.buckling.modes import buckled_shape, sampled
from exactframe.generated.float64 import member_series
from exactframe.member.spans import Imperfection


class _Shape(NamedTuple):
    frame: Frame
    bows: np.ndarray
    """The amplitude of each member."""
    mode: Deformed | None
    mode_scale: float

    def fields(self, parts: np.ndarray, s: np.ndarray) -> np.ndarray:
        members = self.frame.part_members[parts]
        found = np.array(member_series.bow(self.bows[members], s, self.frame.length[0, members]))
        if self.mode is not None:
            own = self.mode.at(members, s)
            of_mode = own.deflection, own.slope, own.rotation, own.curvature
            found += self.mode_scale * np.array(of_mode)
        return np.moveaxis(found, 0, -1)


def with_imperfections(elastic: Elastic, forces: AxialForces) -> Elastic:
    """They are free of stress, so the elastic system stays as it is.

    Where nothing is in compression there is no mode, and the results say so.
    """
    frame = elastic.mesh.frame
    if not frame.data.bows and frame.data.mode is None:
        return elastic
    bows = np.array([frame.data.bows.get(name, 0.0) for name in frame.data.members])
    shape = _Shape(frame, bows, None, 0.0)
    if frame.data.mode is not None and has_compression(forces)[0]:
        shape = _Shape(frame, bows, *_scaled_mode(elastic, forces, *frame.data.mode))
    parts = np.arange(len(frame.part_members))[:, None]
    # An uneven number of steps meets no pattern of waves.
    slopes = shape.fields(parts, np.linspace(0, 1, 12))[..., 1]
    if not slopes.any():
        return elastic
    is_present = (bows[frame.part_members] != 0) | (shape.mode is not None)
    imperfection = Imperfection(shape.fields, is_present, float(abs(slopes).max()))
    catalogue = frame.parts.catalogue._replace(imperfection=imperfection)
    imperfect = replace(frame, parts=frame.parts._replace(catalogue=catalogue))
    return elastic._replace(mesh=Mesh(imperfect))


def _scaled_mode(
    elastic: Elastic, forces: AxialForces, number: int, amplitude: float
) -> tuple[Deformed, float]:
    """The mode has the sign that `buckle` shows."""
    roots = lowest_roots(elastic, forces, number)
    mode = buckled_shape(roots, roots.factors[-1], roots.vectors()[:, -1])

    def size(segments: np.ndarray, fractions: np.ndarray) -> np.ndarray:
        return np.linalg.norm(mode.local_motion(segments, fractions), axis=-1)

    _, sizes = largest(mode.mesh, search_steps(mode.bending), size)
    _, _, shown_scale = sampled(mode)
    return mode, np.sign(shown_scale) * amplitude / sizes.max()
