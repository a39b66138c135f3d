"""The paper's appendix as printed: data for the audit, faults included. Nothing computes with it.

It is model-transcribed from OCR text, with lost overbars put back. An equation is a list of entries
and their common value: "6*5,6 -10,5" stands for 6 K(5,6) = -K(10,5). A fault lists the equations
that share it, each with the statements that should stand in its place.
"""

from typing import NamedTuple

import sympy as sp

rho, mu, l, a, b, g, alpha = SHAPE = sp.symbols("rho mubar lbar abar bbar gbar alpha")
fL, fR, cL, cR, kb = FIXITIES = sp.symbols("Kbar_fL Kbar_fR Kbar_cL Kbar_cR Kbar_b")
# The paper writes this root out each time.
m = sp.Symbol("m")
M_SQUARED = (a * rho / (1 - a)) ** 2 - sp.Rational(1, 4)

Statement = tuple[str, sp.Expr]
"""Some entries, written as above, and their common value."""


class Fault(NamedTuple):
    """What is wrong, and what each equation concerned should say."""

    note: str
    corrections: dict[str, list[Statement]]


class Matrix(NamedTuple):
    """One frame's equations by number."""

    name: str
    equations: dict[str, Statement]
    faults: list[Fault]


def _numbered(first: int, *statements: Statement) -> dict[str, Statement]:
    return {str(number): statement for number, statement in enumerate(statements, start=first)}


sin, cos, ln = sp.sin(rho), sp.cos(rho), sp.log
S, C = sp.sin(m * ln(1 / a)), sp.cos(m * ln(1 / a))
root, tilt = sp.sqrt(a), sp.sin(alpha)

_PORTAL = _numbered(
    13,
    ("1,1 1,3 3,8 3,10", 0),
    ("1,2 1,4 3,9 3,11 5,7 6,3 6,4 -6,10 -6,11", 1),
    ("2,1", fL * rho),
    ("2,2", -(1 - fL) * rho**2),
    ("2,3", fL),
    ("4,8", fR * rho),
    ("4,9", -(1 - fR) * rho**2),
    ("4,10", fR),
    ("5,5", (l / mu) ** 2),
    ("6*5,6 3*9,6 -10,5", 6 * l / mu),
    ("6,1 -6,8", sin),
    ("6,2 -6,9", cos),
    ("7,3", -(1 - kb) * rho**2),
    ("7,8", kb * sin),
    ("7,9", kb * cos),
    ("7,10", kb - (1 - kb) * rho**2),
    ("7,11", kb),
    ("8,1 10,8", rho**2 * sin),
    ("8,2 10,9", rho**2 * cos),
    ("8,6 -10,6", 2),
    ("9,1", cL * rho * cos),
    ("9,2", -cL * rho * sin),
    ("9,3 -9,7", cL),
    ("11,5", 3 * l**2 * (2 - cR) / mu**2),
    ("11,6", 2 * l / mu),
    ("11,7 -11,10", cR),
    ("11,8", cR * rho * sin),
    ("11,9", -cR * rho * cos),
)
_PORTAL_FAULTS = [
    Fault(
        "The sign is wrong.",
        {"16": [("2,2", (1 - fL) * rho**2)], "19": [("4,9", (1 - fR) * rho**2)]},
    ),
    Fault(
        "K(9,6) lacks the joint's factor.",
        {"22": [("6*5,6 -10,5", 6 * l / mu), ("9,6", 2 * (1 - cL) * l / mu)]},
    ),
    Fault(
        "The two entries are interchanged.",
        {"39": [("11,8", -cR * rho * cos)], "40": [("11,9", cR * rho * sin)]},
    ),
]

_TAPERED_PORTAL = _numbered(
    41,
    ("1,1 3,8", 0),
    ("1,2 1,4 3,9 3,11 5,7 6,3 6,4 -6,10 -6,11", 1),
    ("2*1,3 2*3,10 8,6 -10,6", 2 * a),
    ("2,1", (1 - a) * fL * m),
    ("2,2", -a * (1 - fL) * rho**2 + (1 - a) * fL / 2),
    ("2,3", a * (1 - a) * fL),
    ("4,8", (1 - a) * fR * m),
    ("4,9", -a * (1 - fR) * rho**2 + (1 - a) * fR / 2),
    ("4,10", a * (1 - a) * fR),
    ("5,5", (l * (1 - a)) ** 2 / mu**2),
    ("2*5,6 9,6", 2 * l * (1 - a) / mu),
    ("6,1 -6,8", S / root),
    ("6,2 -6,9", C / root),
    ("7,3", -(1 - a) * (1 - kb) * rho**2),
    ("7,8", kb * S / root),
    ("7,9", kb * C / root),
    ("7,10", kb - (1 - a) * (1 - kb) * rho**2),
    ("7,11", kb),
    ("8,1 10,8", a * rho**2 / (1 - a) ** 2 * S / root),
    ("8,2 10,9", a * rho**2 / (1 - a) ** 2 * C / root),
    ("9,1", cL * (S / 2 + m * C) / root),
    ("9,2", cL * (C / 2 - m * S) / root),
    ("9,3 -9,7", cL),
    ("10,5", -6 * l * a * (1 - a) / mu),
    ("11,5", 3 * (l * (1 - a)) ** 2 * (2 - cR) / mu**2),
    ("11,6", 2 * l * (1 - a) / mu),
    ("11,7 -11,10", cR),
    ("11,8", -cR * (S / 2 + m * C) / root),
    ("11,9", -cR * (C / 2 - m * S) / root),
)
_TAPERED_PORTAL_FAULTS = [
    Fault(
        "The term in the load has the wrong sign.",
        {
            "45": [("2,2", a * (1 - fL) * rho**2 + (1 - a) * fL / 2)],
            "48": [("4,9", a * (1 - fR) * rho**2 + (1 - a) * fR / 2)],
        },
    ),
    Fault(
        "K(9,6) lacks the joint's factor.",
        {"51": [("5,6", l * (1 - a) / mu), ("9,6", 2 * (1 - cL) * l * (1 - a) / mu)]},
    ),
]

_GABLE = _numbered(
    70,
    (
        "1,1 1,3 3,13 3,15 5,5 5,6 5,7 7,9 7,10 7,11 11,8 13,12 15,8 15,12 "
        "16,5 16,6 16,8 16,9 16,10 16,12",
        0,
    ),
    ("1,2 1,4 3,14 3,16 9,3 9,4 -9,15 -9,16 -15,6 -15,10 16,7 -16,11", 1),
    ("2,1", fL * rho),
    ("1,1 3,8 2,2", rho**2 * (1 - fL)),
    ("2,3", fL),
    ("4,13", fR * rho),
    ("4,14", rho**2 * (1 - fR)),
    ("4,15", fR),
    ("5,1 6,1 7,13 8,13", -sin * tilt),
    ("5,2 6,2 7,14 8,14", -cos * tilt),
    ("5,3 5,4 6,3 6,4 7,15 7,16 8,15 8,16", -tilt),
    ("5,8 6,7 6,8 7,12 8,11 8,12", l),
    ("6,5 8,10", l**3),
    ("6,6 8,11", l**2),
    ("9,1 -9,13", sin),
    ("9,2 -9,14", cos),
    ("10,3", -(rho**2) * (1 - kb)),
    ("10,13", kb * sin),
    ("10,14", kb * cos),
    ("10,15", kb - rho**2 * (1 - kb)),
    ("10,16", kb),
    ("11,1 13,13", rho**2 * sin),
    ("11,2 13,14", rho**2 * cos),
    ("11,5 13,9", -6 * mu * l),
    ("11,6 13,10", -2 * mu),
    ("12,1", -cL * cos),
    ("12,2", cL * sin),
    ("-12,3 12,7", cL),
    ("12,5", 3 * l**2 * (2 - cL)),
    ("12,6 14,10", 2 * l),
    ("14,9", 3 * l**2 * (2 - cR)),
    ("14,11 -14,15", cR),
    ("14,13", -cR * cos),
    ("14,14", cR * sin),
)
_GABLE_FAULTS = [
    Fault(
        "K(1,1) and K(3,8) do not belong here; the error may well be the OCR's.",
        {"73": [("2,2", rho**2 * (1 - fL))]},
    ),
    Fault(
        "The entries of row 8 stand one column too far right; the error may be the OCR's.",
        {"82": [("6,5 8,9", l**3)], "83": [("6,6 8,10", l**2)]},
    ),
    Fault(
        "The slope of the column lacks the factor rho.",
        {
            "95": [("12,1", -cL * rho * cos)],
            "96": [("12,2", cL * rho * sin)],
            "102": [("14,13", -cR * rho * cos)],
            "103": [("14,14", cR * rho * sin)],
        },
    ),
]

_ratio = g / b
# The paper prints this where m belongs.
_not_m = a * rho / (1 - a)
_TAPERED_GABLE = _numbered(
    104,
    ("1,1 3,13 11,5 13,9 14,11 16,7 16,11", 0),
    ("5,7 6,7 7,11 8,11 9,3 9,4 -9,15 -9,16 -15,6 -15,10 16,5 -16,9", 1),
    ("1,2 3,14", root),
    ("1,3 3,15", a),
    ("2,1", fL * rho * (1 - a) * root),
    ("2,2", (a * rho**2 * (1 - fL) + (1 - a) * fL / 2) * root),
    ("2,3", fL * a * (1 - a)),
    ("4,13", fR * rho * (1 - a) * root),
    ("4,14", (a * rho**2 * (1 - fR) + (1 - a) * fR / 2) * root),
    ("4,15", fR * a * (1 - a)),
    ("5,1 6,1 7,13 8,13", -S * tilt),
    ("5,2 6,2 7,14 8,14", -C * tilt),
    ("5,3 5,4 6,3 6,4 7,15 7,16 8,15 8,16", -tilt),
    ("5,5 7,9", b),
    ("5,6 7,10", b * ln(b)),
    ("5,8 7,12", ln(b)),
    ("6,5 8,9", g),
    ("6,6 8,10", g * ln(g)),
    ("6,8 8,12", ln(g)),
    ("9,1 -9,13", S),
    ("9,2 -9,14", C),
    ("10,3", -(rho**2) * (1 - a) * (1 - kb)),
    ("10,13", kb * S),
    ("10,14", kb * C),
    ("10,15", kb - rho**2 * (1 - a) * (1 - kb)),
    ("10,16", kb),
    ("11,1 13,13", rho**2 * S),
    ("11,2 13,14", rho**2 * C),
    ("11,6 13,10", -mu * g * (1 - a) ** 2 / b**2),
    ("11,8 13,12", mu * (1 - a) ** 2 / b**2),
    ("12,1", -cL * (S / 2 + _not_m * C)),
    ("12,2", cL * (C / 2 + _not_m * S)),
    ("-12,3 12,5", cL),
    ("12,6", cL * (1 + ln(g) + _ratio * (1 - _ratio)) - _ratio * (1 - _ratio)),
    ("12,8", cL * (1 / g - (1 - _ratio) / b) + (1 - _ratio) / b),
    ("14,9 -14,15", cR),
    ("14,10", cR * (1 + ln(g) + _ratio * (1 - _ratio)) - _ratio * (1 - _ratio)),
    ("14,12", cR * (1 / g - (1 - _ratio) / b) + (1 - _ratio) / b),
    ("14,13", -cR * (S / 2 + _not_m * C)),
    ("14,14", cR * (-C / 2 + _not_m * S)),
    ("15,8 15,12 16,8 -16,12", -1 / b),
    ("16,6 -16,10", 1 + ln(b)),
) | {"105-omitted": ("1,4 3,16", 0)}
_TAPERED_GABLE_FAULTS = [
    Fault(
        "No equation gives these two entries; the error may be the OCR's.",
        {"105-omitted": [("1,4 3,16", 1)]},
    ),
    Fault(
        "rho stands in place of m = sqrt((abar rho/(1 - abar))^2 - 1/4).",
        {"108": [("2,1", fL * m * (1 - a) * root)], "111": [("4,13", fR * m * (1 - a) * root)]},
    ),
    Fault(
        "The multiplier should be the m of eq 108, and in 135 the cosine has the wrong sign.",
        {
            "134": [("12,1", -cL * (S / 2 + m * C))],
            "135": [("12,2", cL * (-C / 2 + m * S))],
            "142": [("14,13", -cR * (S / 2 + m * C))],
            "143": [("14,14", cR * (-C / 2 + m * S))],
        },
    ),
    Fault(
        "The sign is wrong; the error may be the OCR's.",
        {"144": [("15,8 15,12 16,8 -16,12", 1 / b)]},
    ),
]

MATRICES = (
    Matrix("prismatic_portal", _PORTAL, _PORTAL_FAULTS),
    Matrix("tapered_portal", _TAPERED_PORTAL, _TAPERED_PORTAL_FAULTS),
    Matrix("prismatic_gable", _GABLE, _GABLE_FAULTS),
    Matrix("tapered_gable", _TAPERED_GABLE, _TAPERED_GABLE_FAULTS),
)
"""In the order of the frames of Table 4."""
