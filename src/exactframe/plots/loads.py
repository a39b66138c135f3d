"""Drawing a frame's loads: arrows of one length, with their sizes. Constant loads are purple."""

from collections import Counter
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from exactframe.model.load_schema import MOVEMENTS
from exactframe.model.loads import CONSTANT, Heating, OnMember, OnNode, Point, Spread
from exactframe.model.members import MemberData
from exactframe.model.resolve import FrameData
from exactframe.model.schema import Units
from exactframe.plots.drawing import LABEL_BOX, MOST_LABELS, extent, label, member_ends


def draw_loads(axes: Axes, frame: FrameData, units: Units) -> None:
    """Every load, unfactored, with the name of its case."""
    drawing, points = _Drawing(axes, frame, units), np.array(list(frame.nodes.values()), float)
    for load in frame.loads.on_nodes:
        drawing.forces(points[load.node], load.components, load)
    for load in frame.loads.movements:
        sizes = zip(MOVEMENTS, load.components, strict=True)
        drawing.note(points[load.node], ", ".join(f"{k} {v:.4g}" for k, v in sizes if v), load)
    for (name, member), ends in zip(frame.members.items(), member_ends(frame), strict=True):
        for one in frame.loads.on_members.get(name, ()):
            drawing.on_member(member, ends, one)


def _color(load: OnNode | OnMember) -> str:
    return "tab:purple" if load.group == CONSTANT else "tab:red"


class _Drawing:
    def __init__(self, axes: Axes, frame: FrameData, units: Units) -> None:
        self._axes, self._units = axes, units
        lengths = [member.length for member in frame.members.values()]
        self._reach = min(0.16 * extent(frame), 0.45 * float(np.median(lengths)))
        self._has_labels = len(lengths) <= MOST_LABELS
        # Loads on one place and in one direction are drawn one behind the other.
        self._drawn: Counter[tuple[Any, ...]] = Counter()

    def _turn(self, *key: Any) -> int:
        self._drawn[key] += 1
        return self._drawn[key] - 1

    def _label(self, text: str, point: Any, offset: Any, load: OnNode | OnMember) -> None:
        if self._has_labels:
            text = text if load.case is None else f"{load.case}: {text}"
            label(self._axes, text, point, offset, _color(load), bbox=LABEL_BOX)

    def note(self, point: np.ndarray, text: str, load: OnNode | OnMember) -> None:
        """For a load that has no arrow."""
        self._label(text, point, (8, -16 - 11 * self._turn("note", *point)), load)

    def _arrows(
        self, tips: np.ndarray, vectors: np.ndarray, owner: Any, text: str, load: OnNode | OnMember
    ) -> None:
        longest = vectors[np.linalg.norm(vectors, axis=1).argmax()]
        way = longest / np.linalg.norm(longest)
        tails = tips - vectors - 1.5 * longest * self._turn(owner, *way.round(1))
        self._axes.quiver(
            *tails.T, *vectors.T, color=_color(load), angles="xy", scale_units="xy", scale=1,
            units="inches", width=0.014, headwidth=4.5, zorder=3,
        )  # fmt: skip
        self._axes.update_datalim(tails)
        self._axes.plot(*tails.T, color=_color(load), linewidth=0.8)
        self._label(text, tails.mean(axis=0), -5 * way, load)

    def forces(self, point: np.ndarray, sizes: tuple[Any, ...], load: OnNode | OnMember) -> None:
        """Fx, Fy and M at a point."""
        *forces, moment = sizes
        for way, size in zip(np.eye(2), forces, strict=True):
            if abs(size) > 1e-12 * np.hypot(*forces):
                vector, text = way * np.sign(size) * self._reach, f"{abs(size):.4g}"
                self._arrows(
                    point[None], vector[None], tuple(point), f"{text} {self._units.force}", load
                )
        if moment:
            turning = r"$\circlearrowleft$" if moment > 0 else r"$\circlearrowright$"
            self._axes.plot(
                *point, marker=turning, markersize=22, color=_color(load), markeredgewidth=0.1
            )
            text = f"{abs(moment):.4g} {self._units.force}·{self._units.length}"
            self._label(text, point, (12, -10), load)

    def on_member(self, member: MemberData, ends: np.ndarray, one: OnMember) -> None:
        """`ends` are the member's two points."""
        load, (start, end) = one.load, ends
        if isinstance(load, Point):
            forces = member.in_global_axes(load.along, load.across)
            self.forces(start + (end - start) * load.place, (*forces, load.moment), one)
        elif isinstance(load, Spread):
            self._spread(member, ends, load, one)
        else:
            text = f"{load.rise:+.4g} K" if isinstance(load, Heating) else "self-weight"
            self.note(ends.mean(axis=0), text, one)

    def _spread(self, member: MemberData, ends: np.ndarray, load: Spread, one: OnMember) -> None:
        along, across = np.array(load.along, float), np.array(load.across, float)
        at_ends = np.column_stack(member.in_global_axes(along, across))
        unit = f"{self._units.force}/{self._units.length}"
        if load.is_projected:
            at_ends, unit = (
                at_ends / [abs(member.sin) or 1, abs(member.cos) or 1],
                f"{unit} projected",
            )
        sizes = np.linalg.norm(at_ends, axis=1)
        if not sizes.any():
            return
        first, last = load.over or (0, 1)
        most = 9 if abs(across).max() > 1e-9 * abs(along).max() else 5
        count = max(2, round(most * (last - first)))
        tips = ends[0] + np.outer(np.linspace(first, last, count), ends[1] - ends[0])
        vectors = np.linspace(at_ends[0], at_ends[1], count) * 0.4 * self._reach / sizes.max()
        text = " to ".join(dict.fromkeys(f"{size:.4g}" for size in sizes))
        self._arrows(tips, vectors, id(member), f"{text} {unit}", one)
