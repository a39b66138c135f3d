"""The displacements of named nodes, as buckling and analysis both report them."""

from dataclasses import dataclass

import numpy as np

from exactframe.frame.assembly.arrays import Frame
from exactframe.immutable import Named


@dataclass(frozen=True)
class Displacement:
    """Of a node, in global axes. `rz` is None where every member is pinned to the node."""

    ux: float
    uy: float
    rz: float | None


def node_displacements(frame: Frame, moves: np.ndarray) -> Named[Displacement]:
    """Name the displacements of the frame's freedoms."""
    nodal = 3 * len(frame.data.nodes)
    rows = (moves[:nodal] + 0.0).reshape(-1, 3).tolist()
    loose = frame.loose[0, 2:nodal:3].tolist()
    return Named(
        {
            name: Displacement(ux, uy, None if pinned else rz)
            for name, (ux, uy, rz), pinned in zip(frame.data.nodes, rows, loose, strict=True)
        }
    )
