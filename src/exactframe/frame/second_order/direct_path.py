"""A quicker way to the equilibria of a batch whose frames all stay stable."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.first_order import AxialForces
from exactframe.frame.second_order.equilibrium import State
from exactframe.frame.second_order.loading_path import LoadingPath, _MeshTooCoarseError
from exactframe.model.loads import CONSTANT, GROWING


class DirectPath(LoadingPath):
    """Goes to a load factor in one step, from a guess that the last two states give.

    With linear joints, the state does not depend on the order in which the loads go on. If any
    frame fails to reach a stable state in this way, the batch follows its path step by step.
    """

    def __init__(self, elastic: Elastic, forces: AxialForces) -> None:
        super().__init__(elastic, forces, order=2, batched=True)
        self._found: list[State] = []
        self._stable_up_to = self._zeros - np.inf
        """The load factors up to which the frames are known to be below linear buckling."""

    def follow(self, factors: Sequence[Any]) -> tuple[list[State], np.ndarray]:
        """As `LoadingPath.follow`."""
        if len(factors) == 1 and not self.equilibrium.mesh.frame.nonlinear_joints:
            with suppress(_MeshTooCoarseError, AnalysisError, np.linalg.LinAlgError):
                if (state := self._in_one_step(factors[0] + self._zeros)) is not None:
                    self._refuse_unsettled(state)
                    self._found = [*self._found[-1:], state]
                    return [state], self._zeros + np.inf
        # The steps may cut the members anew, and then the old states no longer fit.
        self._found = []
        return super().follow(factors)

    def _in_one_step(self, factors: np.ndarray) -> State | None:
        if self._found and (self._found[-1].factors[:, GROWING] == factors).all():
            return self._found.pop()
        if not self._are_below_buckling(factors):
            return None
        state, is_found = self.equilibrium.solve(self._guess(factors))
        return state if is_found.all() and self._is_stable(state, is_found).all() else None

    def _are_below_buckling(self, factors: np.ndarray) -> bool:
        """A frame that is stable at two load factors is stable between them."""
        everyone = self._zeros == 0
        is_first = self._stable_up_to[0] < 0 and self._forces.scale[:, CONSTANT].any()
        if is_first and not self._below_buckling(self._zeros, everyone).all():
            return False
        is_new = (factors > self._stable_up_to).any()
        if is_new and not self._below_buckling(factors, everyone).all():
            return False
        self._stable_up_to = np.maximum(self._stable_up_to, factors)
        return True

    def _guess(self, factors: np.ndarray) -> State:
        linear = self._with_first_order_forces(np.column_stack([self._zeros + 1, factors]))
        if len(self._found) < 2:
            return linear
        older, last = self._found
        start, end = older.factors[:, GROWING], last.factors[:, GROWING]
        share = (factors - end) / np.where(start == end, np.inf, end - start)
        unknowns = last.unknowns + share[:, None] * (last.unknowns - older.unknowns)
        return State(linear.factors, unknowns)
