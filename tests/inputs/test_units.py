import math
from fractions import Fraction

import pint
import pytest

from exactframe import InputError
from exactframe.inputs import units


def test_the_table_equals_pint_exactly():
    registry = pint.UnitRegistry(non_int_type=Fraction)
    spelt_out = {"psf": "lbf/ft**2", "ksf": "kip/ft**2", "plf": "lbf/ft", "klf": "kip/ft"}
    for name, (size, dimension) in units.SYMBOLS.items():
        ours = registry.meter**dimension.length * registry.newton**dimension.force
        theirs = registry.Quantity(Fraction(1), spelt_out.get(name, name))
        assert theirs.to(ours).magnitude == size, name


def test_no_two_symbols_differ_only_in_case():
    assert len({name.lower() for name in units.SYMBOLS}) == len(units.SYMBOLS)


def in_si(text):
    value, unit = units.parse_quantity(text)
    return value * unit.size, unit.dimension


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("8e-8 m^4", ["8 cm4", "8cm^4", "8 cm**4", "8 cm\u2074", "8 CM4", "8 cm ^ 4", "8e4 mm4"]),
        ("5e6 Pa", ["5 N/mm\xb2", "5 N/mm2", "5 n/MM^2", "5 N\xb7mm\u207b\xb2", "5 MPA", "5 mpa"]),
        ("2.1e11 Pa", ["2.1\xd710\u2075 MPa", "2.1 x 10^5 MPa", "2.1*10**5 MPa", "2.1E+5MPa"]),
        ("4e3 N*m", ["4 kNm/rad", "4 kN.m/rad", "4 kN-m/rad", "4 KN M / RAD", "4 (kN\xb7m)/rad"]),
        ("4e3 N*m", ["4 knm", "4 Nm/mrad", "4e6 Nmm", "4 kilonewton*meter", "4*kN*m"]),
        ("98066.5 Pa", ["1 kgf/cm2", "1 KGF/CM\xb2", "10 tf/m2", "1 kilogram_force/cm^2"]),
        ("4448.2216152605 N", ["1 kip", "1 KIPS", "1000 lbf", "1 ksi*in^2", "1 klf ft"]),
        ("12 kip*in", ["1 kip-ft", "1 ft-kip", "1 kipft", "12 kip-in."]),
        ("0.3048 m", ["12 Inches", "1 FOOT", "304.8 Millimetres", "304.8 \u339c"]),
        ("-12.5 m", ["-\u06f1\u06f2\u066b\u06f5 m", "\u2212\u0661\u0662.\u0665 m", "- 12.5\xa0m"]),
        ("1500 m", ["1_500 m", "+1500. m", "\u200f1500\u200e m", "\uff11\uff15\uff10\uff10 m"]),
        ("0.15 rad", ["15 %", "15%", "\u06f1\u06f5\u066a", "15 percent"]),
    ],
)
def test_ways_to_type_one_quantity(clean, typed):
    for text in typed:
        assert in_si(text) == in_si(clean), text


def test_degrees_are_radians():
    assert float(in_si("30\xb0")[0]) == float(in_si("30 DEG")[0]) == pytest.approx(math.pi / 6)


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        (["2,5 m", "210,000 MPa", "2, 5", "\u06f2\u066c\u06f5 m"], "decimal comma"),
        (["210 000 MPa", "1.000.000", "1'000 kN"], "in groups"),
        (["1/2 in", "\u06f2/\u06f5 m"], "fraction or a decimal"),
        (["2*3", "5 + 1", "10^5"], "arithmetic"),
        (["5 mN", "5 mPa", "5 mPA", "5 mNmm", "5 Mm"], "milli"),
        (["5 kg", "5 t", "5 lb", "5 KG/cm2"], "is a mass"),
        (["5 force_ton"], "metric or a short ton"),
        (["5 dN", "5 PPa", "5 Tm", "5 kft", "5 dB", "5 kNN"], "unknown unit"),
        (["5 s", "5 degC", "2 e3", "5 k"], "not a unit of length and force|unknown unit"),
        (["5 kN/m.rad", "5 N/mm mm"], "brackets"),
        (["5 m^44", "5 cm^4.5", "5 kN/", "5 N mm-2", "10 ft 6 in", "2\xbd in"], "cannot read"),
        (["5 m**9**9**9", "9**9**9**9"], "cannot read|arithmetic"),
        (["1e999999999 m", "1e-999999999", "1e" + "9" * 900, "9" * 900], "out of range"),
        (["5 " + "m*" * 40 + "m", "1" * 1001], "past the limit"),
        (["nan", "NaN m", "inf m", "", "m"], "expected a finite number"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_refused_with_its_cause(texts, cause):
    for text in texts:
        with pytest.raises(InputError, match=cause):
            units.parse_quantity(text)
