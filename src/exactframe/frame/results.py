"""What the results of buckling and of analysis share."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from exactframe.frame.arrays import Frame

Item = TypeVar("Item")


class ByName(Mapping[str, Item]):
    """A read-only mapping that, unlike a mapping proxy, can be pickled and copied."""

    def __init__(self, items: Mapping[str, Item]) -> None:
        self._items = items

    def __getitem__(self, name: str) -> Item:
        return self._items[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return repr(self._items)


@dataclass(frozen=True)
class Displacement:
    """Of a node, in global axes. `rz` is None where every member is pinned to the node."""

    ux: float
    uy: float
    rz: float | None


def node_displacements(frame: Frame, moves: np.ndarray) -> ByName[Displacement]:
    """Name the displacements of the frame's freedoms."""
    nodal = 3 * len(frame.data.nodes)
    rows = (moves[:nodal] + 0.0).reshape(-1, 3).tolist()
    loose = frame.loose[0, 2:nodal:3].tolist()
    return ByName(
        {
            name: Displacement(ux, uy, None if pinned else rz)
            for name, (ux, uy, rz), pinned in zip(frame.data.nodes, rows, loose, strict=True)
        }
    )


def frozen(array: np.ndarray) -> np.ndarray:
    """The array, made read-only."""
    array.flags.writeable = False
    return array
