"""A two-bar frame's numbers, arranged for the generated kernels."""

import math
from collections.abc import Mapping
from types import ModuleType
from typing import Any

from exactframe.twobar.frame import SPRINGS


class Coefficients:
    """A frame as the generated kernels take it, in floats or in mpmath numbers alike."""

    def __init__(self, inputs: Mapping[str, Any], column_kernels: ModuleType) -> None:
        eta = 1 / inputs["alpha"]
        # A taper that is lost in the working precision is none.
        self.n = int(inputs["n"]) if 1 + eta != 1 else 0
        self.eta = eta if self.n else 0
        section = getattr(column_kernels, f"section_{self.n}")
        self.base_rigidity, _, _ = section(0, self.eta)
        _, _, flexibility = section(1, self.eta)
        # In the order of PARAMETERS in derive/two_bar/equilibrium.py.
        self.parameters = (
            *(inputs[name] for name in ("r", "rho", "lambda1", "lambda2", "e")),
            self.base_rigidity,
            flexibility,
            *(weight for name in SPRINGS for weight in _held_and_free(inputs[name])),
        )


def _held_and_free(stiffness: Any) -> tuple[Any, Any]:
    """Two numbers from 0 to 1 whose ratio is the stiffness, which may be infinite."""
    if stiffness == math.inf:
        return 1, 0
    return stiffness / (1 + stiffness), 1 / (1 + stiffness)
