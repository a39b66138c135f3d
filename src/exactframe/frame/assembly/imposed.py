"""Settlements and temperatures, as loads on a frame that is first held still against them."""

from typing import NamedTuple

import numpy as np

from exactframe.frame.assembly.dense import DenseSystem
from exactframe.frame.assembly.elastic import Elastic
from exactframe.member.bending import CHORD


class Restrained(NamedTuple):
    """The last axis of each array is the group of loads."""

    loads: np.ndarray
    """(frames, size, groups): those that let the frame go again."""
    tensions: np.ndarray
    """(frames, members, groups): while it is held."""
    sizes: np.ndarray
    """The same axes: about the largest force in each member while it is held."""


def restrained(elastic: Elastic) -> Restrained:
    """A rigid member cannot be held, so the frame moves just enough to let those fit."""
    mesh, frame = elastic.mesh, elastic.mesh.frame
    assert mesh.imposed is not None
    strains, stretches = mesh.imposed.strains[:, :, : mesh.strain_count], mesh.imposed.stretches
    # Of the two, only the misfit that is left may cancel to rounding.
    sizes = frame.axial_stiffness[..., None] * abs(stretches)
    from_springs = np.zeros(1)
    if rigid := elastic.rigid.independent:
        moves = _moves_that_stretch(elastic, rigid, -stretches[:, rigid])
        more_strains, more_stretches = mesh.strains(moves)
        strains, stretches = strains + more_strains, stretches + more_stretches
        from_springs = mesh.springs[..., None] * moves
    tensions, moments = frame.axial_stiffness[..., None] * stretches, elastic.stiffness @ strains
    shears = abs(moments[:, :, :CHORD]).sum(axis=2) / frame.length[:, mesh.member, None]
    sizes = sizes + abs(tensions) + mesh.most_by_member(shears)
    return Restrained(-mesh.end_loads(moments, tensions) - from_springs, tensions, sizes)


def _moves_that_stretch(elastic: Elastic, members: list[int], wanted: np.ndarray) -> np.ndarray:
    """The smallest displacements that give independent members these stretches."""
    mesh, system = elastic.mesh, elastic.system
    if isinstance(system, DenseSystem):
        rows = mesh.strains(np.eye(mesh.size)[None])[1][:, members]
        return np.linalg.pinv(rows) @ wanted
    from scipy.sparse.linalg import splu

    rows = system.stretch[members]
    return (rows.T @ splu((rows @ rows.T).tocsc()).solve(wanted[0]))[None]
