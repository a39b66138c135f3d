"""From a model's checked loads to the arrays of a `Frame`."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from exactframe.frame.assembly.arrays import JOINT, RIGID_JOINT, ROTATION, MemberEffects
from exactframe.generated.float64 import member_ends
from exactframe.member.loading import ACROSS, NO_JUMP, MemberLoading, PartLoad, is_zero
from exactframe.model.loads import GROUPS, OnNode
from exactframe.model.resolve import FrameData


class OnMembers(NamedTuple):
    """`Frame` and `Catalogue` describe these."""

    on_parts: np.ndarray | None = None
    kinds: frozenset[str] = frozenset()
    groups_across: tuple[int, ...] = ()
    effects: MemberEffects | None = None


class LoadArrays(NamedTuple):
    """`Frame` describes these."""

    on_nodes: np.ndarray
    on_members: OnMembers
    movements: np.ndarray | None
    node_axes: np.ndarray | None


_NOT_ON_MEMBERS = OnMembers()


def pack(values: Sequence[Any], batched: bool) -> np.ndarray:
    """Numbers and arrays of samples as one array, shaped (frames, values)."""
    count = batched and max((len(v) for v in values if isinstance(v, np.ndarray)), default=0)
    if not count:
        return np.array([values], dtype=float)
    packed = np.empty((count, len(values)))
    for column, value in enumerate(values):
        packed[:, column] = value
    return packed


class _OnFreedoms:
    """Sums by freedom and group, of numbers or of arrays of samples."""

    def __init__(self, freedoms: int, loads: Sequence[OnNode]) -> None:
        self._sums: list[Any] = [0.0] * (freedoms * len(GROUPS))
        for node, components, group, _ in loads:
            for axis, value in enumerate(components):
                if isinstance(value, np.ndarray) or value:
                    self.add(3 * node + axis, group, value)

    def add(self, freedom: int, group: int, value: Any) -> None:
        slot = freedom * len(GROUPS) + group
        self._sums[slot] = self._sums[slot] + value

    def packed(self, batched: bool) -> np.ndarray:
        found = pack(self._sums, batched)
        return found.reshape(len(found), -1, len(GROUPS))


def load_arrays(
    data: FrameData,
    loadings: Sequence[MemberLoading | None],
    ends: np.ndarray,
    freedoms: int,
    batched: bool,
) -> LoadArrays:
    """Either every member has a loading, or none has."""
    on_nodes = _OnFreedoms(freedoms, data.loads.on_nodes)
    on_members, movements, node_axes = _NOT_ON_MEMBERS, None, None
    if given := [loading for loading in loadings if loading is not None]:
        on_members = _on_members(data, given, batched)
        _add_loads_at_ends(on_nodes, data, given, ends)
    if data.loads.movements:
        movements = _OnFreedoms(freedoms, data.loads.movements).packed(batched)
    loads = on_nodes.packed(batched)
    if data.support_angles:
        angles = pack([data.support_angles.get(n, 0) for n in range(len(data.nodes))], batched)
        node_axes = np.stack([np.cos(angles), np.sin(angles)], axis=-1)
        loads = _in_node_axes(loads, member_ends.local_axes(np.cos(angles), np.sin(angles)))
    return LoadArrays(loads, on_members, movements, node_axes)


def _in_node_axes(loads: np.ndarray, axes: np.ndarray) -> np.ndarray:
    translations = 3 * np.arange(axes.shape[1])[:, None] + np.arange(ROTATION)
    turned = np.repeat(loads, max(1, len(axes) // len(loads)), axis=0)
    turned[:, translations] = axes @ loads[:, translations]
    return turned


def _on_members(data: FrameData, loadings: list[MemberLoading], batched: bool) -> OnMembers:
    """Each distinct loading is packed once, and the members then pick theirs."""
    distinct = {id(loading): loading for loading in loadings}
    numbers = {key: number for number, key in enumerate(distinct)}
    members = [numbers[id(loading)] for loading in loadings]
    starts = [0, *accumulate(len(loading.pieces) for loading in distinct.values())]
    parts = [part for number in members for part in range(starts[number], starts[number + 1])]

    of_parts: list[Any] = []
    of_cuts: list[Any] = []
    of_members: list[Any] = []
    for pieces, _, groups in distinct.values():
        for number in range(len(pieces)):
            for loads in groups:
                of_parts += loads.pieces[number]
                of_cuts += (loads.jumps[number] if number > 0 else NO_JUMP)[1:]
        for loads in groups:
            of_members += [*loads.end_gains, loads.strain]

    def picked(values: list[Any], count: int, picks: list[int]) -> np.ndarray:
        """(frames, picks, groups, fields)."""
        packed = pack(values, batched)
        return packed.reshape(len(packed), count, len(GROUPS), -1).take(picks, axis=1)

    effects = None
    if not all(map(is_zero, of_cuts + of_members)):
        on_members = picked(of_members, len(distinct), members)
        lengths = pack([member.length for member in data.members.values()], batched)
        effects = MemberEffects(
            jumps=picked(of_cuts, starts[-1], parts).mT,
            end_gains=on_members[..., :2].mT,
            free_stretches=on_members[..., 2] * lengths[..., None],
        )
    on_parts = picked(of_parts, starts[-1], parts).transpose(3, 2, 0, 1).copy()
    is_given: Any = on_parts.any(axis=(2, 3))
    in_groups = dict(zip(PartLoad._fields, is_given.tolist(), strict=True))
    kinds = frozenset([kind for kind, found in in_groups.items() if any(found)]) - {"origin"}
    across = [group for group in GROUPS if any(in_groups[kind][group] for kind in ACROSS)]
    return OnMembers(on_parts, kinds, tuple(across), effects)


def _add_loads_at_ends(
    total: _OnFreedoms, data: FrameData, loadings: list[MemberLoading], ends: np.ndarray
) -> None:
    """A point load at the very end of a member acts on the member's side of its joint."""
    for number, (member, loading) in enumerate(zip(data.members.values(), loadings, strict=True)):
        for group, loads in enumerate(loading.groups):
            for side, jump in enumerate((loads.jumps[0], loads.jumps[-1])):
                if jump is NO_JUMP:
                    continue
                forces = (*member.in_global_axes(jump.along, jump.across), jump.moment)
                for freedom, force in zip(ends[number, side], forces, strict=False):
                    total.add(freedom, group, force)
                if (joint := ends[number, side, JOINT]) != RIGID_JOINT:
                    total.add(joint, group, -jump.moment)
