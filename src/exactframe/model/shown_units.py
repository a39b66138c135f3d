"""The units and the digits in which drawings and tables show a model's numbers."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from exactframe.inputs import units
from exactframe.inputs.units import Dimension
from exactframe.model.schema import Units

RESULT_DIGITS, INPUT_DIGITS = 4, 6
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Kind(NamedTuple):
    """A kind of quantity, and the unit that engineers use for it in each system."""

    dimension: Dimension
    metric: str
    us: str


LENGTH = Kind(units.LENGTH, "m", "ft")
SIZE = Kind(units.LENGTH, "mm", "in")
"""A displacement, or a size of a section."""
ANGLE = Kind(units.NUMBER, "deg", "deg")
FORCE = Kind(units.FORCE, "kN", "kip")
MOMENT = Kind(units.MOMENT, "kN*m", "kip-ft")
LINE_LOAD = Kind(units.FORCE_PER_LENGTH, "kN/m", "kip/ft")
SPRING = Kind(units.FORCE_PER_LENGTH, "kN/m", "kip/in")
ROTATIONAL_SPRING = Kind(units.MOMENT, "kN*m/rad", "kip-ft/rad")
STRESS = Kind(units.STRESS, "MPa", "ksi")
MODULUS = Kind(units.STRESS, "GPa", "ksi")
AREA = Kind(units.AREA, "cm^2", "in^2")
SECTION_MODULUS = Kind(Dimension(3), "cm^3", "in^3")
INERTIA = Kind(units.INERTIA, "cm^4", "in^4")
UNIT_WEIGHT = Kind(Dimension(-3, 1), "kN/m^3", "lbf/ft^3")


def _composed(dimension: Dimension, force: str, length: str) -> str:
    def product(sign: int) -> str:
        powers = (force, sign * dimension.force), (length, sign * dimension.length)
        return "*".join(f"{name}^{n}" if n > 1 else name for name, n in powers if n > 0)

    return (product(1) or "1") + (f"/{product(-1)}" if product(-1) else "")


def kind_of(dimension: Dimension) -> Kind:
    """For a quantity of which only the dimension is known."""
    for kind in AREA, SECTION_MODULUS, INERTIA, MOMENT:
        if kind.dimension == dimension:
            return kind
    return Kind(dimension, _composed(dimension, "kN", "m"), _composed(dimension, "kip", "ft"))


def plain_number(value: float, digits: int = RESULT_DIGITS) -> str:
    """A number without an exponent, unless it is extremely large or small."""
    if value == 0:
        return "0"
    if not math.isfinite(value):
        return str(value)
    if 1e-5 <= abs(value) < 1e10:
        # Whole numbers keep all their digits, since zeros in their place would be no shorter.
        kept = max(digits, len(str(int(abs(value)))))
        return np.format_float_positional(value, kept, unique=False, fractional=False, trim="-")
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return f"{float(mantissa):g}\N{MULTIPLICATION SIGN}10{str(int(exponent)).translate(_RAISED)}"


@dataclass(frozen=True)
class ShownUnits:
    """Converts from a model's units to those that engineers use, or keeps the model's own."""

    own: Units
    keeps_own: bool = False

    def _symbol(self, kind: Kind) -> str:
        if (units.parse_unit(self.own.length).size / units.SYMBOLS["in"].size).denominator == 1:
            return kind.us
        return kind.metric.replace("kN", "tf") if self.own.force in ("kgf", "tf") else kind.metric

    def name(self, kind: Kind) -> str:
        """The unit. The model's own units are for a terminal, and are written in ASCII."""
        if self.keeps_own:
            own = _composed(kind.dimension, self.own.force, self.own.length)
            return "rad" if kind is ANGLE else own
        symbol = self._symbol(kind).replace("*", "·").replace("^", "")
        return symbol[0] + symbol[1:].translate(_RAISED).replace("⁻", "-")

    def value(self, value: float, kind: Kind) -> float:
        """A value that is in the model's units, in the unit of `name`."""
        if self.keeps_own:
            return float(value)
        if kind is ANGLE:
            return math.degrees(value)
        length, force = (units.parse_unit(one).size for one in (self.own.length, self.own.force))
        size = length**kind.dimension.length * force**kind.dimension.force
        return float(value) * float(size / units.parse_unit(self._symbol(kind)).size)

    def number(self, value: float, kind: Kind, digits: int = RESULT_DIGITS) -> str:
        """The converted value as text."""
        return plain_number(self.value(value, kind), digits)

    def text(self, value: float, kind: Kind, digits: int = RESULT_DIGITS) -> str:
        """The converted value with its unit."""
        return f"{self.number(value, kind, digits)} {self.name(kind)}"
