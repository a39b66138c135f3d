"""A two-bar frame's numbers, arranged for the generated kernels."""

import math
from collections.abc import Mapping
from types import ModuleType
from typing import Any, NamedTuple

from exactframe.twobar.frame import SPRINGS


class Coefficients(NamedTuple):
    """A frame as the generated kernels take it, in floats or in mpmath numbers alike."""

    n: int
    eta: Any
    """The column's depth grows as 1 + eta x."""
    base_rigidity: Any
    """I at the base over I at mid-height."""
    parameters: tuple[Any, ...]
    """In the order of PARAMETERS in derive/two_bar/equilibrium.py."""

    @classmethod
    def of(cls, inputs: Mapping[str, Any], column_kernels: ModuleType) -> "Coefficients":
        """Those of a frame's ten inputs, by the kernels of the same kind of number."""
        n, eta = int(inputs["n"]), 1 / inputs["alpha"]
        # A taper too faint for the working precision counts as prismatic.
        if n == 0 or 1 + eta == 1:
            n, eta = 0, 0
        section = getattr(column_kernels, f"section_{n}")
        base_rigidity, _, _ = section(0, eta)
        _, _, flexibility = section(1, eta)
        parameters = (
            *(inputs[name] for name in ("r", "rho", "lambda1", "lambda2", "e")),
            base_rigidity,
            flexibility,
            *(weight for name in SPRINGS for weight in _held_and_free(inputs[name])),
        )
        return cls(n, eta, base_rigidity, parameters)


def _held_and_free(stiffness: Any) -> tuple[Any, Any]:
    """Two numbers from 0 to 1 whose ratio is the stiffness, which may be infinite."""
    if stiffness == math.inf:
        return 1, 0
    return stiffness / (1 + stiffness), 1 / (1 + stiffness)
