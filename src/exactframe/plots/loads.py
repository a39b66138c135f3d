"""Drawing the loads of one case, without their factors."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.lines import Line2D

from exactframe.model.load_schema import MOVEMENTS
from exactframe.model.loads import CONSTANT, Heating, OnMember, OnNode, Point, Spread, Weight
from exactframe.model.members import MemberData
from exactframe.model.resolve import FrameData
from exactframe.model.shown_units import ANGLE, FORCE, LINE_LOAD, MOMENT, SIZE, ShownUnits
from exactframe.plots import drawing
from exactframe.plots.panel import Panel, shortened

_VARIABLE, _CONSTANT = "#c62828", "#6a3d9a"
# In points: a force's arrow, the arrows of the largest and of the smallest distributed load, the
# distance between those arrows, and the room for a label between two loads on one member.
_ARROW, _HIGHEST, _LOWEST, _SPACING, _LABEL_ROOM = 28, 17, 8, 12, 13
# Arrows are shorter in a frame whose members are drawn shorter than this many points.
_FULL_SIZE_FROM = 50
_FEW_LABELS = 12
# The arrow of an anticlockwise moment. Its last step is the arrow's head.
_ANGLES = np.radians([*range(-40, 191, 10), 230])
_ARC = 10 * np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])


def _all_loads(frame: FrameData) -> Iterator[OnNode | OnMember]:
    yield from frame.loads.on_nodes
    yield from frame.loads.movements
    for loads in frame.loads.on_members.values():
        yield from loads


def load_cases(frame: FrameData) -> set[str | None]:
    """The cases that have loads. None stands for the loads that have no case."""
    return {load.case for load in _all_loads(frame)}


def draw_case(panel: Panel, frame: FrameData, case: str | None, units: ShownUnits) -> None:
    """Draw the frame with the loads of one case."""
    if case is not None:
        panel.title.append(f"Load case {shortened(case)}")
    else:
        panel.title.append("Loads" if len(load_cases(frame)) == 1 else "Loads without a case")
    drawing.add_frame(panel, frame, color="0.3")
    loads = _Loads(panel, frame, case, units)
    loads.on_members()
    loads.on_nodes()
    loads.draw_arrows()
    if drawing.has_room_for_labels(panel, frame) or len(loads.labels) <= _FEW_LABELS:
        for label in loads.labels:
            panel.label(*label)
    else:
        panel.title.append("There is no room to write their values")
    drawing.name_nodes(panel, frame, optional=True)
    if any(load.case == case and load.group == CONSTANT for load in _all_loads(frame)):
        panel.legend["Multiplied by the load factor"] = Line2D([], [], color=_VARIABLE)
        panel.legend["Held constant"] = Line2D([], [], color=_CONSTANT)


def _color(load: OnNode | OnMember) -> str:
    return _CONSTANT if load.group == CONSTANT else _VARIABLE


def _intensities(member: MemberData, load: Spread) -> np.ndarray:
    """The load's x and y at its start and at its end, per the length that it was given for."""
    along, across = np.array(load.along, float), np.array(load.across, float)
    at_ends = np.column_stack(member.in_global_axes(along, across))
    return at_ends / [abs(member.sin) or 1, abs(member.cos) or 1] if load.is_projected else at_ends


class _Loads:
    """Collects the arrows of the loads, and their labels."""

    def __init__(self, panel: Panel, frame: FrameData, case: str | None, units: ShownUnits) -> None:
        self._panel, self._frame, self._case, self._units = panel, frame, case, units
        self._centre, self._point = drawing.centre(frame), 1 / panel.scale
        self._shrink = min(1.0, drawing.usual_length(frame) * panel.scale / _FULL_SIZE_FROM)
        self._forces_at: Counter[tuple[float, ...]] = Counter()
        self._arrows: dict[tuple[str, float], list[np.ndarray]] = defaultdict(list)
        self._lines: dict[str, list[np.ndarray]] = defaultdict(list)
        self.labels: list[tuple[str, Any, Any, str]] = []

    def on_nodes(self) -> None:
        points = drawing.node_points(self._frame)
        for load in self._frame.loads.on_nodes:
            if load.case == self._case:
                self._forces(points[load.node], load.components, _color(load))
        for load in self._frame.loads.movements:
            sizes = zip(MOVEMENTS, load.components, (SIZE, SIZE, ANGLE), strict=True)
            lines = [f"{key} = {self._units.text(v, kind)}" for key, v, kind in sizes if v]
            if load.case == self._case and lines:
                self.labels.append(("\n".join(lines), points[load.node], (0, -1), _color(load)))

    def on_members(self) -> None:
        frame = self._frame
        own = {
            name: [one for one in frame.loads.on_members.get(name, ()) if one.case == self._case]
            for name in frame.members
        }
        sizes = (
            np.hypot(*_intensities(frame.members[name], one.load).T).max()
            for name, loads in own.items()
            for one in loads
            if isinstance(one.load, Spread)
        )
        largest = max(sizes, default=0.0)
        all_weigh = all(any(isinstance(one.load, Weight) for one in on) for on in own.values())
        if all_weigh:
            self._panel.title.append("with the self-weight of every member")
        places = zip(drawing.member_ends(frame), drawing.outer_sides(frame), strict=True)
        for (name, member), (ends, side) in zip(frame.members.items(), places, strict=True):
            level = 2.5
            for one in own[name]:
                load, color, middle = one.load, _color(one), ends.mean(axis=0)
                if isinstance(load, Spread):
                    base = ends + side * level * self._point
                    level += self._spread(member, load, base, side, largest, color)
                elif isinstance(load, Point):
                    forces = member.in_global_axes(load.along, load.across)
                    point = ends[0] + (ends[1] - ends[0]) * load.place
                    self._forces(point, (*forces, load.moment), color)
                elif isinstance(load, Heating):
                    self.labels.append((f"ΔT = {load.rise:+.4g} K", middle, -side, color))
                elif not all_weigh:
                    self.labels.append(("self-weight", middle, -side, color))

    def _add_arrows(self, tails: np.ndarray, vectors: np.ndarray, color: str, width: float) -> None:
        self._arrows[color, width].append(np.hstack([tails, vectors]))

    def draw_arrows(self) -> None:
        """All of one style are drawn in one call, which matters in a large frame."""
        for (color, width), rows in self._arrows.items():
            tails, vectors = np.hsplit(np.vstack(rows), 2)
            self._panel.axes.quiver(
                *tails.T, *vectors.T, color=color, angles="xy", scale_units="xy", scale=1,
                units="inches", width=width, headwidth=4.5, minlength=0, zorder=3,
            )  # fmt: skip
            self._panel.reserve(np.stack([tails, tails + vectors], axis=1))
        for color, lines in self._lines.items():
            self._panel.lines(lines, color, 0.8)

    def _forces(self, point: np.ndarray, sizes: tuple[Any, ...], color: str) -> None:
        """Fx, Fy and M at a point. An arrow lies on the side away from the frame's centre."""
        *forces, moment = sizes
        for axis, size in zip(np.eye(2), forces, strict=True):
            if abs(size) <= 1e-12 * np.hypot(*forces):
                continue
            way = axis * np.sign(size)
            side = way if way @ (point - self._centre) > self._point else -way
            # Forces at one point are drawn one behind the other.
            earlier = self._forces_at[*point, *side]
            self._forces_at[*point, *side] += 1
            length = _ARROW * self._shrink * self._point
            near = point + side * (2 * self._point + 1.5 * length * earlier)
            far = near + side * length
            tail = near if side @ way > 0 else far
            self._add_arrows(tail[None], length * way[None], color, 0.016)
            text = self._units.text(abs(size), FORCE)
            place, outward = ((near + far) / 2, (0, 1)) if axis[0] else (far, side)
            self.labels.append((text, place, outward, color))
        if moment:
            arc = point + _ARC * (np.sign(moment), 1) * self._point
            self._lines[color].append(arc[:-1])
            self._add_arrows(arc[-2:-1], arc[-1:] - arc[-2], color, 0.016)
            self.labels.append((self._units.text(abs(moment), MOMENT), point, (1, 1), color))

    def _spread(
        self,
        member: MemberData,
        load: Spread,
        ends: np.ndarray,
        side: np.ndarray,
        largest: float,
        color: str,
    ) -> float:
        """Draw a distributed load on one side of a line, and return the points that it takes."""
        at_ends = _intensities(member, load)
        sizes = np.hypot(*at_ends.T)
        if not sizes.any():
            return 0
        first, last = load.over or (0, 1)
        height = max(_LOWEST, _HIGHEST * sizes.max() / largest) * self._shrink
        across = at_ends[sizes.argmax()] @ side / sizes.max()
        spacing = _SPACING if abs(across) > 0.3 else 1.4 * _HIGHEST
        count = max(2, round((last - first) * member.length * self._panel.scale / spacing) + 1)
        feet = ends[0] + np.outer(np.linspace(first, last, count), ends[1] - ends[0])
        vectors = np.linspace(at_ends[0], at_ends[1], count) * height * self._point / sizes.max()
        if abs(across) > 0.3:
            tails, backs = (feet, feet + vectors) if across > 0 else (feet - vectors,) * 2
            self._lines[color].append(backs[[0, -1]])
            self._panel.reserve([(feet + backs)[[0, -1]] / 2])
        else:
            backs = feet + side * 3 * self._point
            tails = backs - vectors / 2
        self._add_arrows(tails, vectors, color, 0.009)
        texts = [self._units.text(size, LINE_LOAD) for size in sizes]
        note = " projected" if load.is_projected else ""
        if texts[0] == texts[1] and at_ends[0] @ at_ends[1] > 0:
            self.labels.append((texts[0] + note, backs.mean(axis=0), side, color))
        else:
            for text, size, share in zip(texts, sizes, (0.1, 0.9), strict=True):
                if size:
                    point = backs[0] + share * (backs[-1] - backs[0])
                    words = text + note if size == sizes.max() else text
                    self.labels.append((words, point, side, color))
        return max(height * abs(across), 6) + _LABEL_ROOM
