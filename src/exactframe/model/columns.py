"""Which members are columns, and the storeys that they make."""

from collections import Counter, defaultdict
from typing import NamedTuple

from exactframe.model.members import MemberData
from exactframe.model.resolve import FrameData

# The cosine of a member that leans by 20 degrees.
_MOST_LEAN = 0.342
_SAME_LEVEL = 1e-9


class Column(NamedTuple):
    """The numbers of its two nodes, and the names of its members from the bottom up."""

    bottom: int
    top: int
    members: tuple[str, ...]


def is_upright(member: MemberData) -> bool:
    """Whether it is steep enough to be a column."""
    return bool(abs(member.cos) <= _MOST_LEAN)


def columns_of(frame: FrameData) -> list[Column]:
    """Upright members, joined where nothing else meets them and no support holds them."""
    meeting = Counter(node for member in frame.members.values() for node in member.nodes)
    single = [
        Column(*(member.nodes if member.sin > 0 else member.nodes[::-1]), members=(name,))
        for name, member in frame.members.items()
        if is_upright(member)
    ]
    above, supported = {one.bottom: one for one in single}, {node for node, _ in frame.supports}
    splices = {one.top for one in single if one.top in above and meeting[one.top] == 2} - supported
    found = []
    for bottom, top, names in single:
        if bottom not in splices:
            while top in splices:
                top, names = above[top].top, (*names, *above[top].members)
            found.append(Column(bottom, top, names))
    return found


def storeys_of(frame: FrameData) -> list[list[Column]]:
    """The columns that run between the same two levels, from the lowest up."""
    heights = [float(y) for _, y in frame.nodes.values()]
    step = _SAME_LEVEL * (max(heights) - min(heights))
    by_levels = defaultdict(list)
    for column in columns_of(frame):
        by_levels[round(heights[column.top] / step), round(heights[column.bottom] / step)].append(
            column
        )
    return [by_levels[levels] for levels in sorted(by_levels)]
