"""Parts that look joined and are not, parts that are there twice, and loads that reach nothing."""

from collections.abc import Iterator

import numpy as np

from exactframe.inputs.spelling import shown
from exactframe.model.resolve import FrameData
from exactframe.model.slips.nearness import points_on_segments

# As a share of a member's length. Rounding to centimetres puts a node about this far out.
_NEAR = 1e-3
_MOST_LINKS = 20


class _Layout:
    """The frame's nodes and members by number."""

    def __init__(self, frame: FrameData) -> None:
        self.nodes, self.members = list(frame.nodes), list(frame.members)
        self.points = np.array(list(frame.nodes.values()), dtype=float)
        self.ends = [(member.start, member.end) for member in frame.members.values()]
        # By node: the members that meet there, each with its other node.
        self.meeting: list[list[tuple[int, int]]] = [[] for _ in self.nodes]
        for member, (start, end) in enumerate(self.ends):
            self.meeting[start].append((member, end))
            self.meeting[end].append((member, start))

    def distance(self, one: int, other: int) -> float:
        """Between two nodes."""
        return float(np.hypot(*(self.points[one] - self.points[other])))

    def is_linked(self, node: int, other: int, reach: float) -> bool:
        """Whether short members, such as stubs, lead from the node to the other."""
        found, waiting = {node}, [node]
        while waiting and len(found) < _MOST_LINKS:
            for _, neighbour in self.meeting[waiting.pop()][:_MOST_LINKS]:
                if neighbour == other:
                    return True
                if neighbour not in found and self.distance(node, neighbour) <= 2 * reach:
                    found.add(neighbour)
                    waiting.append(neighbour)
        return bool(waiting)

    def runs_along(self, node: int, member: int) -> int | None:
        """A member at the node that is parallel to the given one."""
        start, end = self.ends[member]
        x, y = (self.points[end] - self.points[start]) / self.distance(start, end)
        for other, far_node in self.meeting[node][:_MOST_LINKS]:
            dx, dy = self.points[far_node] - self.points[node]
            if abs(x * dy - y * dx) <= 4 * _NEAR * np.hypot(dx, dy):
                return other
        return None


def connection_slips(frame: FrameData) -> dict[str, list[str]]:
    """The warnings, by their kind in the plural."""
    layout = _Layout(frame)
    twins: dict[frozenset[int], str] = {}
    overlaps = _doubled(layout)
    unjoined, reported = [], set()
    starts, ends = layout.points[np.array(layout.ends).T]
    for member, node, fraction in points_on_segments(layout.points, starts, ends - starts, _NEAR):
        if node in layout.ends[member]:
            continue
        nearest_end = layout.ends[member][round(fraction)]
        reach = _NEAR * layout.distance(*layout.ends[member])
        if layout.distance(node, nearest_end) <= 2 * reach:
            pair = frozenset((node, nearest_end))
            if layout.is_linked(node, nearest_end, reach) or _are_both_fixed(frame, pair):
                continue
            twins[pair] = _twin_words(layout, *sorted(pair))
        elif (other := layout.runs_along(node, member)) is not None:
            overlaps[frozenset((member, other))] = _overlap_words(layout, *sorted((member, other)))
        else:
            unjoined.append(
                f"node {shown(layout.nodes[node])} lies on member {shown(layout.members[member])} "
                "but is not joined to it: to join them, divide the member there"
            )
        reported.add(node)
    return {
        "twin nodes": list(twins.values()),
        "overlapping members": list(overlaps.values()),
        "nodes that lie on members": unjoined,
        "nodes on no member": list(_idle_nodes(layout, reported)),
    }


def _are_both_fixed(frame: FrameData, nodes: frozenset[int]) -> bool:
    return all(frame.supports.get((node, axis), 0) is None for node in nodes for axis in range(3))


def _twin_words(layout: _Layout, one: int, other: int) -> str:
    gap = layout.distance(one, other)
    place = f"only {gap:.3g} apart" if gap else "at the same place"
    return (
        f"nodes {shown(layout.nodes[one])} and {shown(layout.nodes[other])} are {place} but are "
        "not joined: to join them, use one name for both"
    )


def _overlap_words(layout: _Layout, one: int, other: int) -> str:
    return (
        f"members {shown(layout.members[one])} and {shown(layout.members[other])} overlap, so "
        "both carry load there: delete or shorten one"
    )


def _doubled(layout: _Layout) -> dict[frozenset[int], str]:
    first_between: dict[frozenset[int], int] = {}
    doubled = {}
    for member, ends in enumerate(layout.ends):
        first = first_between.setdefault(frozenset(ends), member)
        if first != member:
            doubled[frozenset((first, member))] = _overlap_words(layout, first, member)
    return doubled


def _idle_nodes(layout: _Layout, reported: set[int]) -> Iterator[str]:
    for node, name in enumerate(layout.nodes):
        if not layout.meeting[node] and node not in reported:
            yield f"node {shown(name)} is on no member: join a member to it, or delete it"


def lost_loads(frame: FrameData) -> Iterator[str]:
    """Loads on a node that go straight into its support, or that no member can take."""
    names = list(frame.nodes)
    joined = {node for member in frame.members.values() for node in (member.start, member.end)}
    for load in frame.loads.on_nodes:
        axes = [axis for axis, force in enumerate(load.components) if force != 0]
        if load.node in frame.support_angles and {0, 1} & set(axes):
            axes += [0, 1]
        if axes and load.node not in joined:
            cause = "the node is on no member"
        elif axes and all(frame.supports.get((load.node, axis), 0) is None for axis in axes):
            cause = "the node's support takes all of it"
        else:
            continue
        yield (
            f"the load on node {shown(names[load.node])} reaches no member, because {cause}: "
            "check the node's name"
        )
