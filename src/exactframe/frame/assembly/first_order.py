"""The axial forces of a first-order analysis, under the constant and the growing loads."""

from typing import NamedTuple

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.arrays import ROTATION, Frame
from exactframe.frame.assembly.dense import DenseSystem
from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.mesh import Mesh, scatter

ROUNDING = 1e-11
"""An axial force below this share of the forces that it is computed from may be rounding."""
SURELY = 100
"""A force that is this many times its rounding is surely there."""
# About ten times the error of a force, as such a share.
_NOISE = 1e-14
# Above this condition number, the forces within a closed ring of stiff members lose digits.
_REFINED_DENSE, _REFINED_SPARSE = 1e8, 1e10
# A force below the first share of the largest has lost digits. That matters on a member which is
# weaker than the governing one by the second factor.
_SMALL_FORCE, _WEAK_MEMBER = 1e-5, 1e6
_MOST_NAMED = 8


class AxialForces(NamedTuple):
    """Arrays have the axes (frames, members, cases), unless they say otherwise."""

    start: np.ndarray
    end: np.ndarray
    """The compression at both ends of each member."""
    rounding: np.ndarray
    """The size below which a member's force may be rounding."""
    scale: np.ndarray
    """(frames, cases): the largest force or load."""
    doubtful: np.ndarray
    """(frames): marks those of a batch in which a force near its rounding could matter."""
    indeterminate: np.ndarray
    """(frames, members): marks rigid members that can carry a state of self-stress."""
    unsettled: np.ndarray
    """Marks those of them that the loads stress too, so that their areas matter."""


def axial_forces(elastic: Elastic, batched: bool = False) -> AxialForces:
    """Solve for both cases of load."""
    mesh, frame = elastic.mesh, elastic.mesh.frame
    loads, fixed_end = mesh.applied_loads(), None
    if frame.data.member_loads:
        fixed_end = elastic.tables[..., -1:] * frame.across[:, mesh.member, None]
    tensions = elastic.system.tensions(loads, fixed_end)

    on_members = carried = abs(tensions)
    if frame.data.member_loads:
        carried = carried + abs(frame.along) * frame.length[..., None]
        on_members = carried + abs(frame.across) * frame.length[..., None]
    scale = np.maximum(_largest_nodal_load(mesh, loads), on_members.max(axis=1, keepdims=True))
    unsettled = indeterminate = _self_stressed(elastic)
    if elastic.rigid.redundant:
        unsettled = indeterminate & (carried > SURELY * ROUNDING * scale).any(axis=2)
    start, end = frame.end_compressions(tensions, frame.along)
    rounding, doubtful = ROUNDING * scale, _could_rounding_matter(frame, start, end, scale)
    if not batched and (doubtful[0] or _is_ill_conditioned(elastic)):
        from exactframe.frame.assembly.refinement import refined_tensions

        tensions, reach = refined_tensions(elastic)
        reach += (abs(frame.along) + abs(frame.across)) * frame.length[..., None]
        rounding = ROUNDING * np.minimum(scale, reach)
        tensions[abs(tensions) <= _NOISE * reach] = 0
        start, end = frame.end_compressions(tensions, frame.along)
    return AxialForces(
        start=start,
        end=end,
        rounding=rounding,
        scale=scale[:, 0],
        doubtful=doubtful,
        indeterminate=indeterminate,
        unsettled=unsettled,
    )


def _largest_nodal_load(mesh: Mesh, loads: np.ndarray) -> np.ndarray:
    """(frames, 1, cases). A moment counts as a force at the end of the longest member."""
    is_force = (mesh.free % 3 < ROTATION)[:, None]
    as_forces = np.where(is_force, 1.0, 1 / mesh.frame.length.max(axis=1)[:, None, None])
    return abs(loads[:, : len(mesh.free)] * as_forces).max(axis=1, keepdims=True, initial=0)


def _is_ill_conditioned(elastic: Elastic) -> bool:
    is_dense = isinstance(elastic.system, DenseSystem)
    return elastic.system.condition > (_REFINED_DENSE if is_dense else _REFINED_SPARSE)


def _could_rounding_matter(
    frame: Frame, start: np.ndarray, end: np.ndarray, scale: np.ndarray
) -> np.ndarray:
    """Whether each frame has a small force on a very weak member, or only a small compression.

    The forces are good to a share of the frame's largest, and such a one needs digits of its own.
    """
    compression, size = np.maximum(start, end), np.maximum(abs(start), abs(end))
    weakness = (frame.length**2 / frame.rigidity)[..., None]
    largest = compression.max(axis=1, keepdims=True)
    is_compressed = largest > SURELY * ROUNDING * scale
    governing = (np.where(is_compressed, compression, size) * weakness).max(axis=1, keepdims=True)
    is_weak = (size < _SMALL_FORCE * scale) & (scale * weakness > _WEAK_MEMBER * governing)
    is_faint = ~is_compressed & (largest > _NOISE * scale)
    return (is_weak | is_faint).any(axis=(1, 2))


def _self_stressed(elastic: Elastic) -> np.ndarray:
    """Pull on the redundant members at random, and see which rigid members answer."""
    mesh, redundant = elastic.mesh, elastic.rigid.redundant
    if not redundant:
        return np.zeros((1, 1), bool)
    pulls = np.random.default_rng(0).uniform(1, 2, (len(redundant), 1))
    loads = np.zeros((len(mesh.stretch), mesh.size + 1))
    scatter(loads, mesh.stretch_freedoms[redundant], mesh.stretch[:, redundant] * pulls)
    stressed = abs(elastic.system.tensions(loads[:, :-1, None], None)[..., 0]) > 1e-8
    stressed[:, redundant] = True
    return stressed & mesh.frame.rigid


def refuse_unsettled(mesh: Mesh, indeterminate: np.ndarray, unsettled: np.ndarray) -> None:
    """The forces hold for any areas only if the loads leave every state of self-stress empty."""
    if np.count_nonzero(unsettled):
        members = list(mesh.frame.data.members)
        names = [repr(members[number]) for number in np.flatnonzero(indeterminate[0])]
        listed = names if len(names) <= _MOST_NAMED else [*names[:_MOST_NAMED], "..."]
        raise AnalysisError(
            f"the axial forces of the axially rigid members {', '.join(listed)} are statically "
            "indeterminate, and the result depends on them: "
            'give their areas in place of A = "rigid"'
        )
