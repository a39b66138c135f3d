"""The displacements of named nodes, as buckling and analysis both report them."""

from dataclasses import dataclass

import numpy as np

from exactframe.frame.assembly.arrays import ROTATION, Frame
from exactframe.immutable import Named


@dataclass(frozen=True)
class Displacement:
    """Of a node, in global axes. `rz` is None where every member is pinned to the node."""

    ux: float
    uy: float
    rz: float | None


def without_negative_zeros(values: np.ndarray) -> np.ndarray:
    """The values with -0.0 as 0.0, which is what adding zero does. Results would show the sign."""
    return values + 0.0


def node_displacements(frame: Frame, moves: np.ndarray) -> Named[Displacement]:
    """Name the displacements of the frame's freedoms."""
    nodal = 3 * len(frame.data.nodes)
    rows = without_negative_zeros(moves[:nodal]).reshape(-1, 3).tolist()
    loose = frame.loose[0, ROTATION:nodal:3].tolist()
    return Named(
        {
            name: Displacement(ux, uy, None if pinned else rz)
            for name, (ux, uy, rz), pinned in zip(frame.data.nodes, rows, loose, strict=True)
        }
    )
