"""The axial forces of a first-order analysis, under the constant and the growing loads."""

from typing import Any, NamedTuple

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.dense import DenseSystem
from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.imposed import restrained
from exactframe.frame.assembly.mesh import Mesh, scatter
from exactframe.inputs.spelling import listed
from exactframe.member.bending import OFFSET
from exactframe.member.spans import rows_of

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


class AxialForces(NamedTuple):
    """Arrays have the axes (frames, members, groups), unless they say otherwise."""

    mean: np.ndarray
    """The mean compression of each member."""
    largest: np.ndarray
    """The largest compression along it."""
    rounding: np.ndarray
    """The size below which a member's force may be rounding."""
    scale: np.ndarray
    """(frames, groups): the largest force or load."""
    doubtful: np.ndarray
    """(frames): marks those of a batch in which a force near its rounding could matter."""
    indeterminate: np.ndarray
    """(frames, members): marks rigid members that can carry a state of self-stress."""
    unsettled: np.ndarray
    """Marks those of them that the loads stress too, so that their areas matter."""

    def take(self, rows: Any) -> "AxialForces":
        """Some of the frames."""
        return AxialForces(*(rows_of(array, rows) for array in self))


def axial_forces(elastic: Elastic, batched: bool = False) -> AxialForces:
    """Solve for both groups of loads."""
    mesh, frame = elastic.mesh, elastic.mesh.frame
    least, most = _gain_ranges(mesh)
    own_loads = _sizes_of_member_loads(elastic, least, most)
    if mesh.imposed is None:
        tensions = elastic.system.tensions(elastic.loads)
    else:
        imposed = restrained(elastic)
        tensions = elastic.system.tensions(elastic.loads + imposed.loads) + imposed.tensions
        own_loads = own_loads + imposed.sizes

    on_members = (abs(tensions) + own_loads).max(axis=1, keepdims=True)
    scale = np.maximum(_largest_nodal_load(mesh), on_members)
    unsettled = indeterminate = _self_stressed(elastic)
    if elastic.rigid.redundant:
        carried = abs(tensions) + (most - least)
        unsettled = indeterminate & (carried > SURELY * ROUNDING * scale).any(axis=2)
    rounding, largest = ROUNDING * scale, most - tensions
    doubtful = _could_rounding_matter(frame, largest, most - least, scale)
    if not batched and (doubtful[0] or _is_ill_conditioned(elastic)):
        from exactframe.frame.assembly.refinement import refined_tensions

        tensions, reach = refined_tensions(elastic)
        reach += _sizes_of_member_loads(elastic, least, most)
        rounding = ROUNDING * np.minimum(scale, reach)
        tensions[abs(tensions) <= _NOISE * reach] = 0
        largest = most - tensions
    return AxialForces(
        -tensions, largest, rounding, scale[:, 0], doubtful, indeterminate, unsettled
    )


def _gain_ranges(mesh: Mesh) -> tuple[Any, Any]:
    """The least and the most gain of compression along each member."""
    bending = mesh.bending(axial=True, loads=False)
    if not bending.has_gains:
        return 0.0, 0.0
    least, most = bending.gains.min(axis=2), bending.gains.max(axis=2)
    return -mesh.most_by_member(-least), mesh.most_by_member(most)


def _sizes_of_member_loads(elastic: Elastic, least_gain: Any, most_gain: Any) -> Any:
    """About the largest force among the loads on each member."""
    mesh, sizes = elastic.mesh, most_gain - least_gain
    if elastic.load_forces is not None:
        moments = abs(elastic.load_forces[:, :, :OFFSET]).max(axis=2)
        sizes = sizes + mesh.most_by_member(moments / mesh.length[..., None])
    if mesh.frame.effects is not None and mesh.is_cut:
        across, moments = np.moveaxis(abs(mesh.frame.effects.jumps[:, mesh.segments.parts]), 2, 0)
        forces = across + moments / mesh.frame.length[:, mesh.member, None]
        sizes = sizes + mesh.most_by_member(forces)
    return sizes


def _largest_nodal_load(mesh: Mesh) -> np.ndarray:
    """(frames, 1, groups). A moment counts as a force at the end of the longest member."""
    return abs(mesh.applied_loads / mesh.arms[..., None]).max(axis=1, keepdims=True, initial=0)


def _is_ill_conditioned(elastic: Elastic) -> bool:
    is_dense = isinstance(elastic.system, DenseSystem)
    return elastic.system.condition > (_REFINED_DENSE if is_dense else _REFINED_SPARSE)


def _could_rounding_matter(
    frame: Frame, compression: np.ndarray, ranges: Any, scale: np.ndarray
) -> np.ndarray:
    """Whether each frame has a small force on a very weak member, or only a small compression.

    The forces are good to a share of the frame's largest, and such a one needs digits of its own.
    `compression` is the largest along each member, and `ranges` say how much less the least is.
    """
    weakness = frame.length**2 / frame.rigidity
    largest = compression.max(axis=1, keepdims=True)
    # The usual case: the largest compression would govern even on the strongest member.
    if not np.count_nonzero(largest < scale * (weakness.max() / weakness.min() / _WEAK_MEMBER)):
        return np.zeros(len(largest), bool)
    size, weakness = np.maximum(abs(compression - ranges), abs(compression)), weakness[..., None]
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
    stressed = abs(elastic.system.tensions(loads[:, :-1, None])[..., 0]) > 1e-8
    stressed[:, redundant] = True
    return stressed & mesh.frame.rigid


def refuse_unsettled(mesh: Mesh, indeterminate: np.ndarray, unsettled: np.ndarray) -> None:
    """The forces hold for any areas only if the loads leave every state of self-stress empty."""
    if np.count_nonzero(unsettled):
        members = list(mesh.frame.data.members)
        names = [members[number] for number in np.flatnonzero(indeterminate[0])]
        raise AnalysisError(
            f"the axial forces of the axially rigid members {listed(names)} are statically "
            "indeterminate, and the result depends on them: "
            'give their areas in place of A = "rigid"'
        )
