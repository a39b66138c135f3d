"""What the equations of a frame or a batch have in common, however they are solved.

A state is an array (frames, size): the free freedoms' displacements, and then each member's mean
tension. Factors have the axes (frames, groups), and multiply the loads.
"""

from abc import ABC, abstractmethod
from typing import Any, Protocol

import numpy as np

from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.springs import Springs


class Linearised(Protocol):
    """The Jacobian of one of Newton's steps."""

    @property
    def is_worth_keeping(self) -> bool:
        """Whether it is so costly that the next step should use it again."""

    def has_stable_sign(self) -> np.ndarray:
        """Whether each determinant has the sign that it has at zero load."""


class Equations(ABC):
    """`scale` (frames, size) has a typical size of each unknown."""

    def __init__(self, elastic: Elastic, more_unknowns: int = 0) -> None:
        self.mesh = mesh = elastic.mesh
        members = len(mesh.frame.rigid)
        self.frames, self.size = mesh.frame.samples, mesh.size + members + more_unknowns
        self.moves, self.tensions = slice(mesh.size), slice(mesh.size, mesh.size + members)
        """These two index a state's last axis."""
        self.springs = Springs(mesh)
        arms, force = self._units()
        self.scale = np.empty((self.frames, self.size))
        self.scale[:] = force
        self.scale[:, self.moves] = 1 / (force * arms)

    def _units(self) -> tuple[np.ndarray, np.ndarray]:
        """Lengths like `Mesh.arms`, and a column with the root of a stiffness for each frame."""
        frame = self.mesh.frame
        stiffness = (frame.rigidity / frame.length**3).min(axis=1, keepdims=True)
        return self.mesh.arms, np.sqrt(stiffness)

    def strains(self, state: np.ndarray, factors: np.ndarray) -> np.ndarray:
        """(frames, segments, 4)."""
        return self.mesh.whole_strains(state[:, self.moves], factors)

    @abstractmethod
    def improved(
        self,
        state: np.ndarray,
        factors: np.ndarray,
        tables: np.ndarray,
        rates: np.ndarray | None,
        kept: Any,
    ) -> tuple[np.ndarray, Linearised]:
        """The state after one of Newton's steps, and its Jacobian. May raise `LinAlgError`.

        `tables` are the segments' in this state. `rates` are their derivatives by the tension, or
        None for zeros. `kept` is None, or an earlier Jacobian that is to be used again.
        """
