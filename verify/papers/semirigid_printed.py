"""The equations of Rezaiee-Pajand and Bambaeechee (2009) as printed, faults included.

They are data for the audit, model-transcribed from OCR text, and keep the paper's signs:
rho = P L^2/EI is positive in tension, and q acts against the deflection.
"""

from typing import Any

import mpmath
from mpmath import mpf


def eqs_45_to_49(rho: Any) -> tuple[Any, Any, Any]:
    """S1, S2 and S3."""
    B1, B2, gap = rho + 80, rho + 48, mpf(80 - 48) ** 2
    # Each numerator's coefficients, from the constant term up.
    S1 = [4 * 48**2 * 80**2, 32 * 80 * 48**2, 1378 * gap / 7, 314 * gap / 105]
    S2 = [2 * 48**2 * 80**2, 8 * 80 * 48**2, 209 * gap / 7, 121 * gap / 420]
    return (
        mpmath.polyval([*S1, mpf(716) / 35, mpf(2) / 45][::-1], rho) / (B1 * B2) ** 2,
        mpmath.polyval([*S2, mpf(10) / 21, -mpf(1) / 126][::-1], rho) / (B1 * B2) ** 2,
        (4 * 48 + 24 * rho / 5 + 11 * rho**2 / 420) / B2**2,
    )


def _eq_27(S1: Any, S2: Any, ri: Any, rj: Any) -> Any:
    return (3 * ri + (1 - ri) * S1) * (3 * rj + (1 - rj) * S1) - (1 - ri) * (1 - rj) * S2**2


def eqs_22_to_26(rho: Any, ri: Any, rj: Any) -> list[Any]:
    """S11, S12, S13, S22 and S23."""
    S1, S2, S3 = eqs_45_to_49(rho)
    numerators = (
        9 * ri * rj * S1 + 3 * ri * (1 - rj) * (S1**2 - S2**2),
        9 * ri * rj * S2,
        9 * ri * rj * S3 + 3 * ri * (1 - rj) * (S1 + S2) * S3,
        9 * ri * rj * S1 + 3 * rj * (1 - ri) * (S1**2 - S2**2),
        9 * ri * rj * S3 + 3 * rj * (1 - ri) * (S1 + S2) * S3,
    )
    return [numerator / _eq_27(S1, S2, ri, rj) for numerator in numerators]


# What can be put right in eqs 35 to 40: the divisor H, the factor 3 and eq 35's subscripts.
REPAIRS = frozenset({"H", "3", "subscripts"})


def printed_element(
    L: Any, axial: Any, p: Any, ri: Any, rj: Any, repairs: frozenset[str] = frozenset()
) -> mpmath.matrix:
    """Eqs 33 to 40, as printed but for the given repairs; p is -rho."""
    S1, S2, _ = eqs_45_to_49(-p)
    H = _eq_27(S1, S2, ri, rj) if "H" in repairs else 1
    three = 3 if "3" in repairs else 1
    first, second = (ri * rj, ri * rj) if "subscripts" in repairs else (rj * rj, rj)
    K22 = 3 * (S1 + S2) / L**2 * (6 * first + (ri + rj - 2 * second) * (S1 - S2)) / H - p / L**2
    K23 = 3 * (S1 + S2) / L * (3 * ri * rj + ri * (1 - rj) * (S1 - S2)) / H
    K26 = 3 * (S1 + S2) / L * (3 * ri * rj + rj * (1 - ri) * (S1 - S2)) / H
    K33 = (9 * ri * rj * S1 + three * ri * (1 - rj) * (S1**2 - S2**2)) / H
    K36 = 9 * ri * rj * S2 / H
    K66 = (9 * ri * rj * S1 + three * rj * (1 - ri) * (S1**2 - S2**2)) / H
    return mpmath.matrix(
        [
            [axial, 0, 0, -axial, 0, 0],
            [0, K22, K23, 0, -K22, K26],
            [0, K23, K33, 0, -K23, K36],
            [-axial, 0, 0, axial, 0, 0],
            [0, -K22, -K23, 0, K22, -K26],
            [0, K26, K36, 0, -K26, K66],
        ]
    )


def eq_44(theta: Any, Re: Any, Rp: Any, M0: Any, n: Any) -> Any:
    """A joint's moment."""
    return (Re - Rp) * theta / (1 + ((Re - Rp) * theta / M0) ** n) ** (1 / n) + Rp * theta
