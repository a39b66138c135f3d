"""Bambaeechee and Paseban (2020): the two-bar frame's printed loads, recomputed."""

from collections.abc import Mapping

import mpmath

from exactframe.generated.mp import two_bar_column
from exactframe.verify.findings import Recomputed
from exactframe.verify.two_bar import linear_load

_OPTIONS = {"Cr": "cr", "Ct": "ct", "R": "joint"}


def recompute(quantity: str, inputs: Mapping[str, str], digits: int) -> Recomputed:
    """A linear load of Table 3, which refers it to the inertia at the base."""
    frame = {_OPTIONS.get(name, name): text for name, text in inputs.items()}
    with mpmath.workdps(digits + 10):
        section = getattr(two_bar_column, f"section_{frame['n']}")
        return linear_load(frame, digits) / section(0, 1 / mpmath.mpf(frame["alpha"]))[0]
