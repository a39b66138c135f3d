"""Drawing each member with its depth, so that its taper and its haunches can be seen."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.patches import Patch

from exactframe.member.areas import power_of_depth
from exactframe.member.laws import Law, Place, depth_at, inertia_at, parts_of, plated_at
from exactframe.model.members import MemberData
from exactframe.model.resolve import FrameData
from exactframe.model.sections import SectionData
from exactframe.model.shown_units import SIZE, ShownUnits
from exactframe.plots.drawing import (
    extent,
    has_room_for_labels,
    left_sides,
    member_ends,
    outer_sides,
    usual_length,
)
from exactframe.plots.panel import Panel

_TO_SCALE: dict[str, Any] = {"facecolor": "#c9d7e6", "edgecolor": "#3d5873", "linewidth": 0.6}
_SKETCHED = _TO_SCALE | {"facecolor": "#e8e8e8", "edgecolor": "0.45", "linestyle": "--"}
_SKETCHED_POINTS = 10


class Outline(NamedTuple):
    """A member's faces at the fractions `s` of its length, as distances from its axis."""

    s: np.ndarray
    top: np.ndarray
    bottom: np.ndarray
    inertia: np.ndarray

    @property
    def depth(self) -> np.ndarray:
        """NaN where the model does not give it."""
        return self.top + self.bottom


def _faces(law: Law, place: Place) -> tuple[float, float]:
    section = law.section
    if section.plates is not None:
        # A haunch is drawn as it is built: under a straight top flange.
        bare = law._replace(tee=None)
        top = depth_at(bare, place) - plated_at(bare, place).below
        return top, depth_at(law, place) - top
    if section.section_modulus is None:
        return np.nan, np.nan
    half = inertia_at(law, place) / power_of_depth(section.section_modulus, law, place)
    return half, half


def _outline(member: MemberData, section: SectionData) -> Outline:
    rows = [
        (place.s, *_faces(part.law, place), inertia_at(part.law, place))
        for part in parts_of(member, section)
        for place in map(part.place, np.linspace(0, 1, 2 if section.plates else 17))
    ]
    return Outline(*np.array(rows, float).T)


def outlines(frame: FrameData) -> list[Outline]:
    """The outline of each member."""
    alike = {(member.section, member.haunches): member for member in frame.members.values()}
    found = {key: _outline(one, frame.sections[one.section]) for key, one in alike.items()}
    return [found[member.section, member.haunches] for member in frame.members.values()]


def _sketched(outline: Outline, usual_inertia: float, usual_depth: float) -> Outline:
    """Along a member the depth goes with the root of I. Between members it differs less."""
    greatest = outline.inertia.max()
    depth = usual_depth * np.clip((greatest / usual_inertia) ** 0.25, 0.25, 1.5)
    half = depth / 2 * np.sqrt(outline.inertia / greatest)
    return outline._replace(top=half, bottom=half)


def draw_depths(panel: Panel, frame: FrameData) -> None:
    """Draw members to scale where the model gives their depth, and else sketch how I varies."""
    every, size = outlines(frame), extent(frame)
    usual_inertia = float(np.median([outline.inertia.max() for outline in every]))
    usual_depth = min(_SKETCHED_POINTS / panel.scale, usual_length(frame) / 8)
    to_scale: list[np.ndarray] = []
    sketched: list[np.ndarray] = []
    members = zip(frame.members.values(), every, member_ends(frame), left_sides(frame), strict=True)
    for member, outline, (start, end), left in members:
        # A depth beyond the frame's own size is that of a stand-in for a rigid member.
        is_known = outline.depth.max() < size / 2
        s, top, bottom, _ = outline if is_known else _sketched(outline, usual_inertia, usual_depth)
        axis, up = start + np.outer(s, end - start), -left if member.flip else left
        faces = [axis + np.outer(top, up), (axis - np.outer(bottom, up))[::-1]]
        (to_scale if is_known else sketched).append(np.vstack([*faces, faces[0][:1]]))
    for polygons, style, words in (
        (to_scale, _TO_SCALE, "Depth of the member, to scale"),
        (sketched, _SKETCHED, "Depth not given: wider where I is larger"),
    ):
        if polygons:
            panel.axes.add_collection(PolyCollection(polygons, zorder=1, **style))
            panel.reserve(polygons)
            panel.legend[words] = Patch(**style)


def label_depths(panel: Panel, frame: FrameData, units: ShownUnits) -> None:
    """Write the depth at both ends of each member whose depth varies."""
    if not has_room_for_labels(panel, frame):
        return
    for outline, ends, side in zip(
        outlines(frame), member_ends(frame), outer_sides(frame), strict=True
    ):
        if np.ptp(outline.depth) > 1e-6 * outline.depth.max():
            for near, far, depth in zip(ends, ends[::-1], outline.depth[[0, -1]], strict=True):
                point = near + 0.1 * (far - near) + side * min(depth / 2, 20 / panel.scale)
                panel.label(units.text(depth, SIZE), point, side, "#3d5873")
