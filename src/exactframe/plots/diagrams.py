"""The diagrams of N, V and M. None of them depends on which end of a member is `from`."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.patches import Patch

from exactframe.frame.second_order.diagrams import Station
from exactframe.frame.second_order.results import Analysis
from exactframe.model.resolve import FrameData
from exactframe.model.shown_units import FORCE, MOMENT, Kind, ShownUnits
from exactframe.plots import drawing
from exactframe.plots.panel import Panel

_FEW_MEMBERS, _MANY_MEMBERS = 12, 300
_COLUMN = "#14508c"
# A value at a member's end is written this many points along the member, to show whose it is.
_INSET = 7
# In points: the length of a member that has room for the values at its ends and at its peaks.
_ROOM_FOR_ALL_VALUES = 50
# A value below this share of the largest cannot be seen in the diagram, and is not written.
_UNSEEN = 1e-3


class Diagram(NamedTuple):
    """How one field of `Station` is drawn."""

    key: str
    title: str
    kind: Kind
    colors: tuple[str, str]
    """For positive values, and for negative ones."""
    legend: tuple[str, str]


AXIAL = Diagram(
    "N",
    "Axial force N",
    FORCE,
    ("#c62828", "#1f66b0"),
    ("Tension (+)", "Compression (\N{MINUS SIGN})"),
)
SHEAR = Diagram(
    "V",
    "Shear force V",
    FORCE,
    ("#d9730d", "#1b8a6b"),
    ("Clockwise (+)", "Anticlockwise (\N{MINUS SIGN})"),
)
BENDING = Diagram(
    "M", "Bending moment M", MOMENT, ("#7b3fa0",) * 2, ("Drawn on the side in tension",) * 2
)


class _Mark(NamedTuple):
    """A value to write beside a point of the diagram."""

    size: float
    text: str
    point: np.ndarray
    way: np.ndarray
    member: int
    is_upright: bool
    node: int | None
    """The number of the node, for a value at a member's end."""
    inward: np.ndarray
    """Along the member, towards its middle. It is a unit vector at an end, and fades from there."""
    firmness: float = 1


def stations_for(result: Analysis) -> int:
    """The number of points at which a member is drawn."""
    return 49 if len(result.members) <= _MANY_MEMBERS else 9


def draw_diagram(panel: Panel, result: Analysis, diagram: Diagram, noise: float) -> None:
    """Draw a diagram with its values at the members' ends and at its peaks."""
    frame, units = result._frame.data, ShownUnits(result.model.units)
    drawing.add_frame(panel, frame, color="0.3")
    panel.title.append(f"{diagram.title}, in {units.name(diagram.kind)}")
    if result.order == 3 and diagram is not BENDING:
        panel.title.append("It is measured in the axes of the undeformed member")
    drawn = _Drawn(result, diagram, noise)
    if drawn.largest <= noise:
        panel.title.append("It is zero in every member")
    else:
        drawn.fill(panel)
        _write(panel, drawn.marks(units), frame)
    if len(frame.members) <= _FEW_MEMBERS:
        drawing.name_members(panel, frame, optional=True)


def _write(panel: Panel, marks: list[_Mark], frame: FrameData) -> None:
    """Write the values from large to small, and the largest in bold."""
    peak = max(marks, key=lambda mark: mark.size)
    if not drawing.has_room_for_labels(panel, frame):
        panel.title.append("Only the largest value is written")
        panel.axes.plot(*peak.point, "o", color="black", markersize=3)
        panel.reserve_round([peak.point], 2)
        panel.label(peak.text, peak.point, peak.way, "black", weight="bold")
        return
    are_many = len(frame.members) > _FEW_MEMBERS
    if are_many and drawing.usual_length(frame) * panel.scale < _ROOM_FOR_ALL_VALUES:
        panel.title.append("The largest value of each member is written")
        marks = list({one.member: one for one in sorted(marks, key=lambda one: one.size)}.values())
    marks = _merged(marks)
    # Where many members meet, the reader must be told whose value is whose.
    is_crowded = are_many and len({mark.is_upright for mark in marks}) > 1
    if is_crowded:
        panel.title.append("The values of the columns are in blue italics")
    for mark in sorted(marks, key=lambda mark: -mark.size):
        color, style = (_COLUMN, "italic") if is_crowded and mark.is_upright else ("black", None)
        weight = "bold" if mark.text == peak.text else None
        point = mark.point + mark.inward * _INSET / panel.scale
        way = mark.way + 0.3 * mark.inward
        panel.label(
            mark.text, point, way, color, firmness=mark.firmness, weight=weight, style=style
        )


class _Drawn:
    """The geometry of one diagram.

    M lies on the side in tension. N and V lie on the outer side, and their colour gives their sign.
    """

    def __init__(self, result: Analysis, diagram: Diagram, noise: float) -> None:
        self._diagram, self._noise, self._frame = diagram, noise, result._frame.data
        along = (Station(*values) for values in result._diagrams.outlines(stations_for(result)))
        self._curves = [(one.x / one.x[-1], getattr(one, diagram.key)) for one in along]
        # (members, least and greatest, place and value)
        extremes = np.array([result._diagrams.extremes(diagram.key, sign) for sign in (-1, 1)])
        self._extremes = extremes.transpose(2, 0, 1)
        self.largest = float(abs(self._extremes[..., 1]).max())
        self._ends = drawing.member_ends(self._frame)
        self._left, self._outer = drawing.left_sides(self._frame), drawing.outer_sides(self._frame)
        self._reach = drawing.reach(self._frame)

    def _offsets(self, member: int, values: np.ndarray) -> np.ndarray:
        shares = values / self.largest * self._reach
        if self._diagram is BENDING:
            return np.outer(-shares, self._left[member])
        return np.outer(abs(shares), self._outer[member])

    def _points(self, member: int, s: np.ndarray, values: np.ndarray) -> np.ndarray:
        start, end = self._ends[member]
        return start + np.outer(s, end - start) + self._offsets(member, values)

    def fill(self, panel: Panel) -> None:
        for sign, color, words in zip(
            (1, -1), self._diagram.colors, self._diagram.legend, strict=True
        ):
            polygons = [
                self._points(member, *stretch)
                for member, (s, values) in enumerate(self._curves)
                for stretch in _stretches(s, values, sign)
                if abs(stretch[1]).max() > self._noise
            ]
            if polygons:
                face = (color, 0.22)
                panel.axes.add_collection(
                    PolyCollection(polygons, facecolors=face, edgecolors=color, linewidths=0.7)
                )
                panel.reserve(polygons)
                panel.legend[words] = Patch(facecolor=face, edgecolor=color, linewidth=0.7)

    def marks(self, units: ShownUnits) -> list[_Mark]:
        def written(value: float) -> str:
            shown = value if self._diagram is AXIAL else abs(value)
            return units.number(shown, self._diagram.kind).replace("-", "\N{MINUS SIGN}")

        found, fractions = [], drawing.label_fractions(self._frame)
        for number, member in enumerate(self._frame.members.values()):
            first, last = self._curves[number][1][[0, -1]]
            places: list[tuple[float, float, int | None]]
            places = [(0.0, first, member.start), (1.0, last, member.end)]
            for x, value in self._extremes[number]:
                if min(abs(value - first), abs(value - last)) > 5e-4 * abs(value):
                    places.append((x / member.length, value, None))
            if len(places) == 2 and abs(first - last) <= 5e-4 * abs(first):
                places = [(fractions[number], max(first, last, key=abs), None)]
            for s, value, node in places:
                if abs(value) > max(self._noise, _UNSEEN * self.largest):
                    (offset,) = self._offsets(number, np.array([value]))
                    (point,) = self._points(number, np.array([s]), np.array([value]))
                    way = offset / np.hypot(*offset)
                    inward = np.array([member.cos, member.sin]) * (1 - 2 * s) ** 3
                    is_upright = abs(member.cos) <= drawing.PLUMB
                    found.append(
                        _Mark(
                            abs(value), written(value), point, way, number, is_upright, node, inward
                        )
                    )
        return found


def _stretches(s: np.ndarray, values: np.ndarray, sign: int) -> list[tuple[np.ndarray, np.ndarray]]:
    """The parts of a curve that have one sign, each starting and ending on the member's axis."""
    before = np.flatnonzero(np.sign(values[:-1]) * np.sign(values[1:]) < 0)
    zeros = s[before] + np.diff(s)[before] * values[before] / -np.diff(values)[before]
    s = np.concatenate([[0], np.insert(s, before + 1, zeros), [1]])
    values = np.concatenate([[0], np.insert(values, before + 1, 0), [0]])
    edges = np.flatnonzero(np.diff(sign * values > 0)).reshape(-1, 2)
    return [(s[first : last + 2], values[first : last + 2]) for first, last in edges]


def _merged(marks: list[_Mark]) -> list[_Mark]:
    """A value that two members share, on one side of a node, is written once."""
    alike: dict[object, list[_Mark]] = defaultdict(list)
    for number, mark in enumerate(marks):
        alike[number if mark.node is None else (mark.node, mark.text)].append(mark)
    found = []
    for group in alike.values():
        first, last = group[0], group[-1]
        if len(group) == 2 and first.way @ last.way > 0.5:
            point, way = (first.point + last.point) / 2, first.way + last.way
            # It stays between the two members, even if it must then stand further off.
            found.append(first._replace(point=point, way=way, inward=np.zeros(2), firmness=8))
        else:
            found += group
    return found
