"""Bows and a buckling mode, as the shape of the members before they are loaded."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.deformed import Deformed
from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.first_order import AxialForces
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.buckling.lowest_factors import has_compression, lowest_roots
from exactframe.frame.buckling.modes import buckled_shape, sampled
from exactframe.generated.float64 import member_series
from exactframe.member.spans import Imperfection


class _Shape(NamedTuple):
    frame: Frame
    mode: Deformed | None = None
    mode_scale: float = 0.0

    def fields(self, samples: np.ndarray, parts: np.ndarray, s: np.ndarray) -> np.ndarray:
        frame, found = self.frame, np.zeros((4, *s.shape))
        members = frame.part_members[parts, None]
        if frame.bows is not None:
            # The frames may be only some of the samples, in rising order.
            rows = np.searchsorted(frame.parts.samples, samples)[:, None]
            bows, length = (one[rows % len(one), members] for one in (frame.bows, frame.length))
            found += member_series.bow(bows, s, length)
        if self.mode is not None:
            found += self.mode_scale * self.mode.at(np.array(self.mode.fields[:4]), members, s)
        return np.moveaxis(found, 0, -1)


def with_imperfections(elastic: Elastic, forces: AxialForces) -> Elastic:
    """They are free of stress, so the elastic system stays as it is. A batch may have no mode.

    Where nothing is in compression there is no mode, and the results say so.
    """
    frame = imperfect_frame(elastic.mesh.frame, scaled_mode(elastic, forces))
    return elastic if frame is elastic.mesh.frame else replace(elastic, mesh=Mesh(frame))


def imperfect_frame(frame: Frame, scaled: tuple[Deformed, float] | None) -> Frame:
    """With its bows, and with this `scaled_mode`."""
    if frame.bows is None and scaled is None:
        return frame
    shape, slope, is_present = _Shape(frame), 0.0, np.zeros(len(frame.rigid), bool)
    if scaled is not None:
        shape, is_present = _Shape(frame, *scaled), ~is_present
        slope = abs(scaled[1] * scaled[0].fields.slope).max()
    if frame.bows is not None:
        is_present |= frame.bows.any(axis=0)
        slope = max(slope, abs(member_series.bow(frame.bows, 0, frame.length)[1]).max())
    if not slope:
        return frame
    imperfection = Imperfection(shape.fields, is_present[frame.part_members], float(slope))
    catalogue = frame.parts.catalogue._replace(imperfection=imperfection)
    return replace(frame, parts=frame.parts._replace(catalogue=catalogue))


def scaled_mode(elastic: Elastic, forces: AxialForces) -> tuple[Deformed, float] | None:
    """The model's mode, and the scale for its amplitude. It has the sign that `buckle` shows."""
    if elastic.mesh.frame.data.mode is None or not has_compression(forces)[0]:
        return None
    number, amplitude = elastic.mesh.frame.data.mode
    roots = lowest_roots(elastic, forces, number)
    mode = buckled_shape(roots, roots.factors[-1], roots.vectors()[:, -1])
    motion = mode.local_motion()
    peaks = mode.division.greatest((motion**2).sum(axis=0))
    size = np.hypot(*mode.on_cells(motion, peaks.cells, peaks.fractions)).max()
    return mode, np.sign(sampled(roots.mesh, mode)[2]) * amplitude / size
