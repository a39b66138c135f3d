"""A frame's unknowns, in the order of their elimination."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from exactframe.generated.ball import member_ends
from exactframe.model.resolve import FrameData
from exactframe.verify.proof.doubts import UndecidedError
from exactframe.verify.proof.expansions import is_zero
from exactframe.verify.proof.member import BallMember
from exactframe.verify.proof.reals import Real

ROTATION = 2
# Within this angle `buckle` takes rigid members to be in line, as their author will have meant.
_IN_LINE = 1e-10
Key = tuple[Any, Any]
"""A node's number and an axis; a member's name and a side; or its name and `TIE`."""
TIE = "tie"
"""The multiplier that holds the length of a rigid member."""


def in_support_axes(frame: FrameData, node: int, x: Any, y: Any) -> tuple[Any, Any]:
    """A global vector's components along the axes of a node's support."""
    if (angle := frame.support_angles.get(node)) is None:
        return x, y
    return member_ends.in_member_axes(angle.cos(), angle.sin(), x, y)


def is_free(frame: FrameData, node: int, axis: int) -> bool:
    """Whether no support fixes it."""
    return frame.supports.get((node, axis), 0) is not None


def redundant_members(frame: FrameData, members: Sequence[BallMember]) -> list[str]:
    """The rigid members whose lengths the supports and other rigid members hold already."""
    points, redundant = list(frame.nodes.values()), []
    pivots: list[tuple[Key, dict[Key, Real]]] = []
    for member in (member for member in members if member.is_rigid):
        # Unlike the direction cosines, these differences are exact for rational nodes.
        (x0, y0), (x1, y1) = (points[node] for node in member.data.nodes)
        row = {
            (node, axis): sign * value
            for sign, node in zip((-1, 1), member.data.nodes, strict=True)
            for axis, value in enumerate(in_support_axes(frame, node, x1 - x0, y1 - y0))
            if is_free(frame, node, axis) and not is_zero(value)
        }
        for key, pivot_row in pivots:
            if (factor := row.pop(key, None)) is not None:
                row |= {other: row.get(other, 0) - factor * one for other, one in pivot_row.items()}
                row = {other: value for other, value in row.items() if not is_zero(value)}
        if not row:
            redundant.append(member.name)
            continue
        pivot = row.pop(key := max((abs(float(value)), key) for key, value in row.items())[1])
        if (abs(pivot) > _IN_LINE * member.length) is not True:
            raise UndecidedError(
                f"the rigid member {member.name!r} nearly repeats what others hold, and it cannot "
                "be proved to do so exactly; give it an area"
            )
        pivots.append((key, {other: value / pivot for other, value in row.items()}))
    return redundant


def numbered(
    frame: FrameData, members: Sequence[BallMember], redundant: Sequence[str]
) -> dict[Key, int]:
    """The joints' rotations come first. Then node by node, with each multiplier after its nodes."""
    keys: list[Key] = []
    turned = {n for (n, axis), k in frame.supports.items() if axis == ROTATION and k is not None}
    turned = {node for node in turned if not is_zero(frame.supports[node, ROTATION])}
    order = _banded_nodes(len(frame.nodes), members)
    turns = {node: turn for turn, node in enumerate(order)}
    ties: dict[int, list[Key]] = {node: [] for node in order}
    for member in members:
        for side, node in enumerate(member.data.nodes):
            stiffness = member.joint_stiffness(side)
            keys += [] if stiffness is None else [(member.name, side)]
            if stiffness is None or not stiffness.is_zero():
                turned.add(node)
        if member.is_rigid and member.name not in redundant:
            ties[max(member.data.nodes, key=turns.__getitem__)].append((member.name, TIE))
    for node in order:
        # The rotation of a node that has only hinges is in no term of the energy.
        axes = range(3 if node in turned else 2)
        keys += [(node, axis) for axis in axes if is_free(frame, node, axis)] + ties[node]
    return {key: number for number, key in enumerate(keys)}


def _banded_nodes(count: int, members: Sequence[BallMember]) -> list[int]:
    starts, ends = np.array([member.data.nodes for member in members]).T
    graph = coo_array((np.ones(len(starts)), (starts, ends)), (count, count)).tocsr()
    return reverse_cuthill_mckee(graph).tolist()
