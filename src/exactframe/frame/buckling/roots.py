"""What a search for buckling factors finds, or why it finds none."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.buckling.loading import Loading


class NoCompressionError(AnalysisError):
    """No load factor makes the frame buckle."""


class UnstableError(AnalysisError):
    """The constant loads alone buckle the frame."""

    def __init__(
        self,
        message: str = "the frame buckles under its constant loads alone, before any other load is "
        "applied",
    ) -> None:
        super().__init__(message)


class Roots(NamedTuple):
    """Buckling factors, and what is needed to draw their modes."""

    factors: np.ndarray
    mesh: Mesh
    loading: Loading
    vectors: Callable[[], np.ndarray]
    """Computes the modes' displacements, one a column."""
