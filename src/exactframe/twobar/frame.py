"""The ten numbers that describe a two-bar frame."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from exactframe.errors import InputError, MechanismError
from exactframe.inputs.tables import suggest

EXPONENTS = (0, 2, 3, 4)
SPRINGS = ("cr", "ct", "joint")
# Far wider than any steel frame. Beyond them the equations are too badly scaled for float64.
_RANGES = {
    "alpha": (1e-3, math.inf),
    "r": (1e-2, 1e2),
    "rho": (1e-6, 1e6),
    "lambda1": (1.0, math.inf),
    "lambda2": (1.0, math.inf),
    "e": (-1.0, 1.0),
    **dict.fromkeys(SPRINGS, (0.0, math.inf)),
}
_WEAKEST_FRAME = 1e-9


@dataclass(frozen=True, kw_only=True)
class TwoBarFrame:
    """A tapered column (1) and a beam (2) on a roller. The defaults are Roorda's frame."""

    n: int = 0
    """I grows with the n-th power of the distance from the taper's apex; 0 is prismatic."""
    alpha: float = 1.0
    """From the apex to the base, over l1."""
    r: float = 1.0
    """l2/l1."""
    rho: float = 1.0
    """I1/I2. The column's I and A are those at mid-height, unless said otherwise."""
    lambda1: float = 80.0
    """l1 sqrt(A1/I1); infinite for an inextensible column."""
    lambda2: float = 80.0
    """l2 sqrt(A2/I2)."""
    e: float = 0.0
    """The load's offset from the column over l2, positive on the beam's span."""
    cr: float = 0.0
    """The base's rotational spring, in E I/l1 with I at the base."""
    ct: float = math.inf
    """The roller's horizontal spring, in E I2/l2^3."""
    joint: float = math.inf
    """The joint's rotational spring, in E I1/l1."""

    def __post_init__(self) -> None:
        exponent = number("n", self.n)
        if exponent not in EXPONENTS:
            raise InputError(f"n: must be 0, 2, 3 or 4, got {exponent:g}")
        object.__setattr__(self, "n", int(exponent))
        for name, (least, most) in _RANGES.items():
            value = number(name, getattr(self, name))
            if not least <= value <= most:
                allowed = (
                    f"at least {least:g}" if most == math.inf else f"from {least:g} to {most:g}"
                )
                raise InputError(f"{name}: must be {allowed}, got {value:g}")
            object.__setattr__(self, name, value)
        if max(self.cr, self.ct, self.joint) < _WEAKEST_FRAME:
            raise MechanismError(
                f"the frame is a mechanism: with cr, ct and joint all 0 (or below "
                f"{_WEAKEST_FRAME:g}), nothing keeps the column's top from swaying"
            )

    @classmethod
    def from_mapping(cls, inputs: Mapping[str, Any]) -> "TwoBarFrame":
        """The frame of these numbers, or of their text."""
        known = cls.__dataclass_fields__
        for name in inputs:
            if name not in known:
                raise InputError(f"unknown input {name!r}; {suggest(name, known)}")
        return cls(**inputs)

    def to_dict(self) -> dict[str, Any]:
        """The inputs, with infinity as the text "inf", for which JSON has no number."""
        return {name: "inf" if value == math.inf else value for name, value in asdict(self).items()}


def number(name: str, value: Any) -> float:
    """A real number, or its text, as a float."""
    try:
        scalar = not isinstance(value, bool | complex) and getattr(value, "ndim", 0) == 0
        found = float(value) if scalar else math.nan
    except (TypeError, ValueError, OverflowError):
        found = math.nan
    if math.isnan(found):
        raise InputError(f"{name}: expected a number, got {value!r:.60}")
    return found
