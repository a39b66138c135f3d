"""Range checks on a model's numbers, for one frame or for arrays of samples."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from exactframe.errors import InputError
from exactframe.inputs.expressions import FLOAT64, Arithmetic
from exactframe.inputs.units import NUMBER, Dimension
from exactframe.model.schema import Model
from exactframe.model.values import Values

# Products of a few such numbers, as in EI/L^3, then stay inside float64.
SMALLEST, _LARGEST = 1e-60, 1e60


class Ranges:
    """A single bad number raises `InputError`; a bad sample of an array is marked in `invalid`."""

    def __init__(
        self,
        model: Model,
        overrides: Mapping[str, Any] | None = None,
        arithmetic: Arithmetic = FLOAT64,
        clip_springs: bool = False,
    ) -> None:
        self.values = Values(model, overrides, arithmetic)
        self.parameters = model.parameters
        self.invalid: Any = False
        self.clipped: Any = False
        self.deferred: Any = False
        """Marks the samples whose frames have another layout than the first one's."""
        self._clip_springs, self._is_float64 = clip_springs, arithmetic is FLOAT64

    def require(self, holds: Any, place: str, cause: str, value: Any = None) -> None:
        """Refuse the number, or mark the samples, for which the condition does not hold."""
        if isinstance(holds, np.ndarray):
            self.invalid = self.invalid | ~holds
        elif not holds:
            got = "" if value is None else f", got {float(value):g}"
            raise InputError(f"{place}: {cause}{got}")

    def decide(self, condition: Any) -> bool:
        """A choice of layout. A batch follows its first sample, and defers those that differ."""
        if not isinstance(condition, np.ndarray):
            return bool(condition)
        self.deferred = self.deferred | (condition != condition[0])
        return bool(condition[0])

    def require_number(self, value: Any, place: str) -> None:
        """Refuse NaN."""
        is_number = ~np.isnan(value) if isinstance(value, np.ndarray) else not math.isnan(value)
        self.require(is_number, place, "is NaN; expected a number")

    def finite(self, written: Any, dimension: Dimension, place: str) -> Any:
        """Any finite number."""
        if self._is_float64 and type(written) in (float, int) and abs(written) < _LARGEST:
            return float(written)
        value = self.values(written, dimension, place)
        # A single true value is the usual case, and needs no more work.
        if (holds := abs(value) < _LARGEST) is not True and holds is not np.True_:
            self.require_number(value, place)
            self.require(holds, place, f"must be finite and below {_LARGEST:g}", value)
        return value

    def positive(self, written: Any, dimension: Dimension, place: str) -> Any:
        """A finite number above zero."""
        value = self.finite(written, dimension, place)
        if (holds := value > SMALLEST) is not True and holds is not np.True_:
            self.require(value > 0, place, "must be positive", value)
            self.require(holds, place, f"must be above {SMALLEST:g}", value)
        return value

    def not_negative(self, written: Any, dimension: Dimension, place: str) -> Any:
        """A finite number from zero up."""
        value = self.finite(written, dimension, place)
        self.require(value >= 0, place, "must not be negative", value)
        return value

    def stiffness(self, written: Any, dimension: Dimension, place: str) -> Any:
        """A spring's stiffness, from zero to infinity."""
        value = self._spring(written, dimension, place)
        self.require(value >= 0, place, "a negative stiffness is not allowed", value)
        return value

    def fixity(self, written: Any, place: str) -> Any:
        """A fixity factor, from zero to one."""
        value = self._spring(written, NUMBER, place)
        self.require((value >= 0) & (value <= 1), place, "must be from 0 to 1", value)
        return value

    def _spring(self, written: Any, dimension: Dimension, place: str) -> Any:
        value = self.values(written, dimension, place)
        if self._clip_springs:
            self.clipped = self.clipped | (value < 0)
            value = np.maximum(value, 0.0)
        self.require_number(value, place)
        return value
