"""Chosen results of second-order analysis, for a frame or for a batch."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from exactframe.frame.assembly.arrays import ROTATION
from exactframe.frame.second_order.analysis import diagrams_at
from exactframe.frame.second_order.loading_path import LARGEST_FACTOR, LoadingPath
from exactframe.frame.second_order.solved import SmallRotations
from exactframe.frame.second_order.statics import reactions_of
from exactframe.frame.second_order.stresses import largest_stresses, search_first_yield
from exactframe.model.quantities import FIRST_YIELD, OF_NODES, STABILITY_LIMIT, Quantity


class Measured(NamedTuple):
    """Each array has one row for each frame."""

    values: np.ndarray
    """(frames, quantities). Past the stability limit, all but the load factors are NaN."""
    is_past_limit: np.ndarray
    """Whether the loads are at or past the stability limit."""
    never_yields: np.ndarray
    """If so, the first-yield factor holds the stability limit, or infinity if there is none."""
    sway: np.ndarray
    """The largest size of any node's ux."""

    @classmethod
    def empty(cls, frames: int, quantities: int) -> "Measured":
        """Without any value."""
        marks = np.zeros((2, frames), bool)
        return cls(np.full((frames, quantities), np.nan), marks[0], marks[1], np.zeros(frames))


def measure(path: LoadingPath, quantities: Sequence[Quantity]) -> Measured:
    """Solve the frames of the path under their loads, and read the quantities."""
    frame = path.equilibrium.mesh.frame
    loaded = _UnderTheLoads(path)
    found = Measured.empty(len(loaded.is_past_limit), len(quantities))
    for column, quantity in zip(found.values.T, quantities, strict=True):
        if quantity.kind == FIRST_YIELD:
            factors, limits, _ = search_first_yield(frame, partial(diagrams_at, path))
            found.never_yields[:] = factors == np.inf
            column[:] = np.where(found.never_yields, limits, factors)
        elif quantity.kind == STABILITY_LIMIT:
            column[:] = path.follow([np.minimum(path.linear_buckling, LARGEST_FACTOR)])[1]
        else:
            column[:] = np.where(loaded.is_past_limit, np.nan, loaded.value_of(quantity) + 0.0)
    sway = abs(loaded.moves[:, : 3 * len(frame.data.nodes) : 3]).max(axis=1)
    return found._replace(is_past_limit=loaded.is_past_limit, sway=sway)


class _UnderTheLoads:
    """The frames at a load factor of 1. The members are looked into only if that is needed."""

    def __init__(self, path: LoadingPath) -> None:
        (state,), limits = path.follow([1.0])
        self.is_past_limit = limits < np.inf
        self._frame = path.equilibrium.mesh.frame
        self._solved = SmallRotations(path.equilibrium, state)
        self.moves = self._frame.in_global_axes(self._solved.own_moves)
        if path.equilibrium.is_careful and not self.is_past_limit[0]:
            # Only here can rounding break the equilibrium, and the reactions check it.
            reactions_of(self._solved, path.force_scale)

    def value_of(self, quantity: Quantity) -> np.ndarray:
        data = self._frame.data
        if quantity.kind in OF_NODES:
            axis = OF_NODES.index(quantity.kind)
            freedom = 3 * list(data.nodes).index(str(quantity.owner)) + axis
            is_undefined = self._frame.loose[:, freedom] & (axis == ROTATION)
            return np.where(is_undefined, np.nan, self.moves[:, freedom])
        if quantity.owner not in data.members:
            # The member is slack.
            return np.zeros(1)
        peaks = self._moments if quantity.kind == "max_moment" else self._stresses
        return peaks[:, list(data.members).index(quantity.owner)]

    @cached_property
    def _moments(self) -> np.ndarray:
        moment = self._solved.diagrams.quantities.M
        return self._solved.diagrams.division.greatest(moment, -moment).values

    @cached_property
    def _stresses(self) -> np.ndarray:
        return largest_stresses(self._solved.diagrams).values
