"""Drawing a frame: its members, joints, supports and names."""

from collections import Counter, defaultdict

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from exactframe.model.resolve import FrameData
from exactframe.plots.panel import Panel, shortened
from exactframe.plots.symbols import JOINT_MARKERS, joint_kind, support_symbols

_FEW_MEMBERS, _MOST_WITH_LABELS, _MOST_WITH_JOINTS = 12, 150, 300
# In points. Beside a shorter member, a reader could not tell whose label is whose.
_SHORTEST_WITH_LABELS = 30
PLUMB = 0.05
"""A member is upright if its cosine is below this, so that an initial sway does not count."""


def node_points(frame: FrameData) -> np.ndarray:
    """The coordinates of each node: (nodes, 2)."""
    return np.array(list(frame.nodes.values()), dtype=float)


def member_ends(frame: FrameData) -> np.ndarray:
    """The coordinates of both ends of each member: (members, 2, 2)."""
    return node_points(frame)[[member.nodes for member in frame.members.values()]]


def extent(frame: FrameData) -> float:
    """The frame's larger overall dimension."""
    return float(np.ptp(member_ends(frame).reshape(-1, 2), axis=0).max())


def usual_length(frame: FrameData) -> float:
    """The median of the members' lengths."""
    return float(np.median([member.length for member in frame.members.values()]))


def reach(frame: FrameData) -> float:
    """How far from the frame to draw a largest value, so that neighbours stay apart."""
    longest = max(member.length for member in frame.members.values())
    # Members that are joined end to end have no neighbours there, and count as one long member.
    meeting = Counter(node for member in frame.members.values() for node in member.nodes)
    chains = max(1, len(frame.members) - list(meeting.values()).count(2))
    return min(0.11 * extent(frame), 0.22 * longest * len(frame.members) / chains)


def amplitude(frame: FrameData) -> float:
    """How large to draw a displacement. The sway of a large frame must still be seen."""
    return max(0.85 * reach(frame), 0.04 * extent(frame))


def centre(frame: FrameData) -> np.ndarray:
    """The middle of the rectangle that holds the members."""
    points = member_ends(frame).reshape(-1, 2)
    return (points.min(axis=0) + points.max(axis=0)) / 2


def left_sides(frame: FrameData) -> np.ndarray:
    """For each member, the unit vector to the left when looking from `from` to `to`."""
    return np.array([(-member.sin, member.cos) for member in frame.members.values()], float)


def outer_sides(frame: FrameData) -> np.ndarray:
    """For each member, the unit vector across it that points up, or out of the frame if upright.

    It does not depend on which end is `from`, and it is mirrored in a symmetric frame.
    """
    left = left_sides(frame)
    offsets = member_ends(frame)[..., 0].mean(axis=1) - centre(frame)[0]
    outward = np.where(offsets > 0.01 * extent(frame), 1, -1)
    signs = np.where(abs(left[:, 1]) > PLUMB, left[:, 1], left[:, 0] * outward)
    return left * np.sign(signs)[:, None]


def has_room_for_labels(panel: Panel, frame: FrameData) -> bool:
    """Whether the members are few enough, and drawn long enough, to label each of them."""
    are_long = usual_length(frame) * panel.scale >= _SHORTEST_WITH_LABELS
    return len(frame.members) <= (_MOST_WITH_LABELS if are_long else _FEW_MEMBERS)


def label_fractions(frame: FrameData) -> np.ndarray:
    """Where along each member to label it: in the middle, or higher if braces cross there."""
    ends = member_ends(frame)
    middles = [tuple(point) for point in (ends.mean(axis=1) / extent(frame)).round(4)]
    counts = Counter(middles)
    higher = np.where(ends[:, 1, 1] > ends[:, 0, 1], 0.72, 0.28)
    return np.where([counts[middle] > 1 for middle in middles], higher, 0.5)


def _joint_places(frame: FrameData) -> dict[str, list[np.ndarray]]:
    """By kind, the places of the joints' symbols, which lie a little way along their members."""
    places: dict[str, list[np.ndarray]] = defaultdict(list)
    if len(frame.members) > _MOST_WITH_JOINTS:
        return places
    inset = 0.03 * extent(frame)
    for ends, member in zip(member_ends(frame), frame.members.values(), strict=True):
        for near, far, joint in zip(ends, ends[::-1], member.joints, strict=True):
            if joint is not None:
                share = min(0.12, inset / member.length)
                places[joint_kind(joint)].append(near + (far - near) * share)
    return places


def draw_frame(axes: Axes, frame: FrameData, color: str = "0.55") -> None:
    """The axes of the undeformed members, with their joints and supports."""
    ends = member_ends(frame)
    axes.add_collection(LineCollection(list(ends), colors=color, linewidths=1.1, zorder=1.5))
    for kind, places in _joint_places(frame).items():
        axes.plot(*np.transpose(places), linestyle="", color=color, **JOINT_MARKERS[kind])
    for symbol in support_symbols(frame):
        axes.plot(*symbol.point, clip_on=False, **symbol.style())
    axes.update_datalim(ends.reshape(-1, 2))
    axes.margins(0.15)
    axes.set_aspect("equal", adjustable="datalim")
    axes.set_axis_off()


def add_frame(panel: Panel, frame: FrameData, color: str = "0.55") -> None:
    """Draw the frame in a panel, whose labels will then avoid it."""
    draw_frame(panel.axes, frame, color)
    panel.reserve(member_ends(frame))
    panel.reserve_round(node_points(frame), 1)
    panel.reserve_round((one for places in _joint_places(frame).values() for one in places), 2.5)
    panel.reserve(
        symbol.point + stroke / panel.scale
        for symbol in support_symbols(frame)
        for stroke in symbol.strokes()
    )


def name_nodes(panel: Panel, frame: FrameData, optional: bool = False) -> None:
    """Write each node's name on the side that is away from its members."""
    if not has_room_for_labels(panel, frame):
        return
    points, middle = node_points(frame), centre(frame)
    ways = np.zeros_like(points)
    for member in frame.members.values():
        ways[member.start] -= member.cos, member.sin
        ways[member.end] += member.cos, member.sin
    supported, near_middle = {node for node, _ in frame.supports}, 0.01 * extent(frame)
    for number, (name, point, way) in enumerate(zip(frame.nodes, points, ways, strict=True)):
        if number in supported or np.hypot(*way) < PLUMB:
            way = (1 if point[0] - middle[0] > near_middle else -1, 0.6)
        panel.label(shortened(name), point, way, "black", optional, weight="bold")


def name_members(panel: Panel, frame: FrameData, optional: bool = False) -> None:
    """Write each member's name on its inner side."""
    if not has_room_for_labels(panel, frame):
        return
    starts, ends = member_ends(frame).transpose(1, 0, 2)
    points = starts + label_fractions(frame)[:, None] * (ends - starts)
    for name, point, side in zip(frame.members, points, outer_sides(frame), strict=True):
        panel.label(shortened(name), point, -side, "0.3", optional, style="italic")
