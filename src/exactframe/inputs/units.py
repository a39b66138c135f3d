"""Units, as exact multiples of the metre and the newton.

The symbols of structural work are tabled here, and a test holds them to pint. Any other name goes
to pint, whose registry takes longer to load than a small frame takes to solve (see
benchmarks/reliability.py). Compound units are split here too: pint would read "kNm" as a yarn
count, and evaluates whatever exponent it is given.
"""

import re
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, NamedTuple

from exactframe import limits
from exactframe.errors import InputError
from exactframe.inputs.spelling import plain, shown
from exactframe.inputs.tables import suggest


class Dimension(NamedTuple):
    """Exponents of length and of force. Angles are in radians and have none."""

    length: int = 0
    force: int = 0

    def __str__(self) -> str:
        def product(sign: int) -> str:
            powers = (("force", sign * self.force), ("length", sign * self.length))
            return "*".join(f"{name}^{n}" if n > 1 else name for name, n in powers if n > 0)

        if self == NUMBER:
            return "a pure number"
        return (product(1) or "1") + (f"/{product(-1)}" if product(-1) else "")


NUMBER = Dimension()
LENGTH = Dimension(1)
AREA = Dimension(2)
INERTIA = Dimension(4)
FORCE = Dimension(0, 1)
MOMENT = Dimension(1, 1)
FORCE_PER_LENGTH = Dimension(-1, 1)
STRESS = Dimension(-2, 1)


class Unit(NamedTuple):
    """A unit's size in metres and newtons."""

    size: Fraction
    dimension: Dimension


def _table() -> dict[str, Unit]:
    inch, gravity = Fraction("0.0254"), Fraction("9.80665")
    pound = Fraction("0.45359237") * gravity
    foot = 12 * inch
    lengths = {"m": 1, "km": 1000, "dm": "0.1", "cm": "0.01", "mm": "0.001", "in": inch, "ft": foot}
    forces = {
        "N": 1,
        "daN": 10,
        "kN": 10**3,
        "MN": 10**6,
        "GN": 10**9,
        "kgf": gravity,
        "tf": 1000 * gravity,
        "lbf": pound,
        "kip": 1000 * pound,
        "kips": 1000 * pound,
    }
    stresses = {
        "Pa": 1,
        "kPa": 10**3,
        "MPa": 10**6,
        "GPa": 10**9,
        "psi": pound / inch**2,
        "ksi": 1000 * pound / inch**2,
        "psf": pound / foot**2,
        "ksf": 1000 * pound / foot**2,
    }
    groups: list[tuple[dict[str, Any], Dimension]] = [
        (lengths, LENGTH),
        (forces, FORCE),
        (stresses, STRESS),
        ({"klf": 1000 * pound / foot, "plf": pound / foot}, FORCE_PER_LENGTH),
        ({"rad": 1, "mrad": "0.001", "%": "0.01"}, NUMBER),
    ]
    return {
        name: Unit(Fraction(size), dimension)
        for sizes, dimension in groups
        for name, size in sizes.items()
    }


SYMBOLS = _table()
_BY_FOLD = {name.casefold(): name for name in SYMBOLS}
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>\d+(?:_\d+)*\.?\d*|\.\d+)"
    r"(?:(?:[eE]| ?[*xX] ?10 ?(?:\^|\*\*) ?)(?P<exponent>[-+]?\d+))?",
    re.ASCII,
)
_FACTOR = re.compile(
    r"(?P<word>[A-Za-z_%\xb0]+)"
    r"(?:(?:\^|\*\*)(?P<power>[-+]?\d)|(?P<bare_power>\d))?"
    r"(?:[*.\- ]+|$)",
    re.ASCII,
)
# What may follow a number that was meant to go on, and what to say of it.
_UNFINISHED = (
    (
        r", ?\d",
        "has a comma, which may be a decimal comma or mark thousands: "
        "write a decimal point and no separators",
    ),
    (r"[.'\u2019 ]\d{3}", "has its digits in groups: write them without separators"),
    (r" ?/ ?\d", "may be a fraction or a decimal: write a decimal point"),
    (
        r" ?[-+*^] ?[\d(]",
        "is arithmetic that could be misread: write its result, or put its unit in a parameter",
    ),
)
_LARGEST_EXPONENT = 307


@cache
def _pint() -> Any:
    import pint

    return pint.UnitRegistry(non_int_type=Fraction)


def _ask_pint(name: str) -> tuple[str, Fraction, dict[str, Any]] | None:
    """The prefix that pint sees in a name, the unit's size, and its powers of the base units."""
    registry = _pint()
    try:
        full = registry.get_name(name)
        one, two = (registry.Quantity(Fraction(n), full).to_base_units() for n in (1, 2))
        # A unit with an offset, such as a degree Celsius, is no multiple of the base units.
        if two.magnitude != 2 * one.magnitude or one.magnitude <= 0:
            return None
        prefix = min(prefix for prefix, _, _ in registry.parse_unit_name(name))
        return prefix, Fraction(one.magnitude), dict(one.dimensionality)
    except Exception:
        # pint has a dozen kinds of error for a name that it cannot use.
        return None


@lru_cache(maxsize=1024)
def _from_pint(name: str) -> Unit:
    unknown = f"unknown unit {name!r}; {suggest(name, SYMBOLS)}"
    found = _ask_pint(name) or _ask_pint(name.lower())
    if found is None:
        raise InputError(unknown)
    prefix, size, powers = found
    mass, time, length = (powers.pop(f"[{axis}]", 0) for axis in ("mass", "time", "length"))
    if mass and not time:
        raise InputError(f"{name!r} is a mass; for a force write kgf, tf, lbf or kN")
    # A newton is kg m/s^2, so each power of mass must come with two of time.
    has_whole_powers = length % 1 == 0 and mass % 1 == 0
    if powers or time != -2 * mass or not has_whole_powers:
        raise InputError(f"{name!r} is not a unit of length and force; {suggest(name, SYMBOLS)}")
    if not name.lower().startswith(prefix):
        # With a one-letter prefix nearly any slip is a unit: "dN" for daN, "PPa" for MPa.
        raise InputError(unknown)
    if "ton" in name.lower() and not re.search("newton|metric|short|long", name.lower()):
        raise InputError(f"{name!r} may be a metric or a short ton: write tf or kip")
    return Unit(size, Dimension(int(length - mass), int(mass)))


def symbol(text: str) -> str:
    """A tabled unit in its proper letter case; any other as it is."""
    return _BY_FOLD.get(plain(text).casefold(), text.strip())


def _symbols(word: str) -> list[Unit]:
    """One unit, or a force and a length run together as in kNm."""
    if re.match("m[NP]|Mm$", word):
        # Correct SI for a size that no frame has, and one slip of the shift key from a usual one.
        raise InputError(
            f"{word!r} is ambiguous, because m is milli and M is mega: check its upper and lower "
            "case"
        )
    fold = word.casefold()
    if fold in _BY_FOLD:
        return [SYMBOLS[_BY_FOLD[fold]]]
    for cut in range(1, len(fold)):
        parts = [SYMBOLS[_BY_FOLD[p]] for p in (fold[:cut], fold[cut:]) if p in _BY_FOLD]
        if [part.dimension for part in parts] == [FORCE, LENGTH]:
            return parts
    return [_from_pint("degree" if word == "\xb0" else word)]


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """A product of symbols with one-digit powers, over any number of divisors."""
    if len(text) > limits.UNIT_CHARACTERS:
        raise InputError(f"a unit is past the limit of {limits.UNIT_CHARACTERS} characters")
    size, length, force = Fraction(1), 0, 0
    compact = re.sub(r" ?(\^|\*\*|/) ?", r"\1", plain(text))
    for index, group in enumerate(compact.split("/")):
        is_divisor = index > 0
        bracketed = group.startswith("(") and group.endswith(")")
        rest = group[1:-1].strip() if bracketed else group
        if not is_divisor and rest in ("", "1") and "/" in compact:
            continue
        while True:
            factor = _FACTOR.match(rest)
            if factor is None:
                raise InputError(f"cannot read the unit {text!r}; write it like kN*m/rad or cm^4")
            rest = rest[factor.end() :]
            if is_divisor and rest and not bracketed:
                raise InputError(f"the unit {text!r} is ambiguous: put the divisor in brackets")
            parts = _symbols(factor["word"])
            # In kNm2 the power belongs to the metre alone.
            powers = [1] * (len(parts) - 1) + [int(factor["power"] or factor["bare_power"] or 1)]
            for part, power in zip(parts, powers, strict=True):
                signed = -power if is_divisor else power
                size *= part.size**signed
                length += part.dimension.length * signed
                force += part.dimension.force * signed
            if not rest:
                break
    return Unit(size, Dimension(length, force))


def exact(number: str | float | Decimal) -> Fraction:
    """A finite decimal as the fraction that its digits spell; 0.1 is a tenth."""
    try:
        decimal = Decimal(str(number))
    except ArithmeticError:
        decimal = Decimal("inf")
    if not decimal.is_finite() or (decimal and abs(decimal.adjusted()) > _LARGEST_EXPONENT):
        raise InputError(f"the number {number!s:.40} is out of range")
    return Fraction(decimal) if decimal else Fraction(0)


@lru_cache(maxsize=4096)
def parse_quantity(text: str) -> tuple[Fraction, Unit | None]:
    """A number and its unit, if it has one: "210 GPa"."""
    if len(text) > limits.NUMBER_CHARACTERS:
        raise InputError(f"a value is past the limit of {limits.NUMBER_CHARACTERS:,} characters")
    spelt = plain(text)
    number = _NUMBER.match(spelt)
    if number is None:
        if spelt.lstrip("+-").lower().startswith("nan"):
            raise InputError("the value is NaN; expected a finite number")
        raise InputError(f"expected a finite number, with or without a unit, got {shown(text)}")
    rest = spelt[number.end() :]
    for pattern, cause in _UNFINISHED:
        if re.match(pattern, rest):
            raise InputError(f"{shown(text)} {cause}")
    exponent = f"e{number['exponent']}" if number["exponent"] else ""
    value = exact(number["sign"] + number["digits"] + exponent)
    return value, parse_unit(re.sub(r"^ ?(\* ?(?=\w))?", "", rest)) if rest else None
