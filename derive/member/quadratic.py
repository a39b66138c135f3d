"""The coefficients of prismatic and n = 2 members, arranged to keep their digits in float64.

With t = ln(1 + eta) and r = t/eta, the solution's phase over the member is sqrt(z), where
z = y - t^2/4 and y is proportional to the load. In these variables nothing divides by eta, and a
prismatic member is the case t = 0, r = 1. The closed forms are 0/0 at y = 0; there a ratio of
Taylor polynomials takes over.
"""

import math
from dataclasses import replace
from functools import cache

import sympy as sp
from sympy.codegen.cfunctions import expm1
from sympy.polys.rings import PolyElement

from exactframe.derive.codegen.kernel import DerivationError, Kernel, prove_zero
from exactframe.derive.member.equation import moment, residual, x
from exactframe.derive.member.slope_deflection import NAMES, TRANSFER, from_transfer, sway, transfer
from exactframe.derive.member.solutions import eta, general_solution, log_frequency_squared, p

y, z, t, r = sp.symbols("y z t r")
# Stand-ins for cos(sqrt(z)), sin(sqrt(z))/sqrt(z) and exp(t/2).
C, S, E = sp.symbols("C S E")

SERIES_LOAD, SERIES_GROWTH = 1, 2
"""The series hold to rounding for |y| and |t| up to these."""
CLAMPED_LOAD, POLE_FREE_LOAD = (2 * sp.pi) ** 2, 30
"""The y at which a clamped prismatic member buckles, in one whole wave; and one well below it."""
_NEGLIGIBLE = sp.QQ(1, 10**17)
_ORDER = 32


@cache
def _phase() -> tuple[sp.Expr, sp.Expr]:
    """y in terms of p, and z in terms of y."""
    squared = sp.expand((log_frequency_squared() * t**2).subs(eta, t / r))
    return squared - squared.subs(p, 0), y + squared.subs(p, 0)


def _load() -> sp.Expr:
    return sp.solve(_phase()[0] - y, p)[0]


@cache
def _transfer() -> dict[sp.Symbol, sp.Expr]:
    m = sp.Symbol("m", positive=True)
    solution = general_solution("quadratic_oscillating")
    first, second = (one.subs(log_frequency_squared(), m**2) for one in solution.pair)
    entries = transfer(replace(solution, pair=(first, second))).subs(sp.log(1 + eta), t)
    entries = entries.subs({sp.sin(m * t): m * t * S, sp.cos(m * t): C}).subs(sp.sqrt(1 + eta), E)
    tidy = (sp.expand(e.subs(eta, t / r)).subs(m**2, _phase()[1] / t**2) for e in entries)
    return dict(zip(TRANSFER, map(sp.expand, tidy), strict=True))


def _fractions(prismatic: bool) -> dict[str, tuple[sp.Expr, sp.Expr]]:
    """Each coefficient as a numerator and a denominator, both linear in C and S."""
    fractions = {
        name: tuple(part.xreplace(_transfer()).subs(p, _load()) for part in sp.fraction(entry))
        for name, entry in zip(NAMES, from_transfer(), strict=True)
    }
    if not prismatic:
        return fractions
    flat = {
        name: tuple(part.subs({t: 0, r: 1, E: 1}) for part in parts)
        for name, parts in fractions.items()
    }
    return flat | {"fixed_end": _fixed_end(flat)}


def _fixed_end(fractions: dict[str, tuple[sp.Expr, sp.Expr]]) -> tuple[sp.Expr, sp.Expr]:
    """The end moment of a clamped prismatic member under a unit load; the start has minus this."""
    amplitude = sp.Symbol("amplitude")
    parabola = amplitude * x * (x - 1)
    parabola = parabola.subs(amplitude, sp.solve(residual(parabola, sp.S.One, p, 1), amplitude)[0])
    # The parabola carries the load; end moments then turn its ends back.
    (far, bottom), (near, _) = fractions["far"], fractions["near_end"]
    slopes = [parabola.diff(x).subs(x, end) for end in (0, 1)]
    top = moment(parabola, sp.S.One) * bottom - far * slopes[0] - near * slopes[1]
    return sp.expand(top.subs(p, _load().subs(r, 1)) * y), sp.expand(bottom * y)


def _oscillating(top: sp.Expr, bottom: sp.Expr) -> sp.Expr:
    phase = sp.sqrt(z)
    return (top / bottom).xreplace({C: sp.cos(phase), S: sp.sin(phase) / phase, E: sp.exp(t / 2)})


def _monotone(top: sp.Expr, bottom: sp.Expr) -> sp.Expr:
    """For z < 0. Top and bottom are multiplied by exp(-sqrt(-z)), so neither overflows."""
    phase = sp.sqrt(-z)
    decay, rise = sp.exp(-phase), -expm1(-2 * phase)

    def scaled(part: sp.Expr) -> sp.Expr:
        constant = part.subs({C: 0, S: 0})
        waves = part.diff(C) * (1 - rise / 2) + part.diff(S) * rise / (2 * phase)
        return (constant * decay + waves).subs(E, sp.exp(t / 2))

    return scaled(top) / scaled(bottom)


def _taylor(part: sp.Expr, prismatic: bool) -> tuple[sp.Expr, sp.Expr]:
    """A power of y, and the Taylor polynomial in y and t that it multiplies."""
    ring, *_ = sp.ring([y, t], sp.QQ)

    def series(variable: sp.Expr, offset: int, stride: int = 1) -> PolyElement:
        terms = range(1, _ORDER // stride)
        return sum(
            (ring(variable) ** k / math.factorial(stride * k + offset) for k in terms), ring(1)
        )

    square = -_phase()[1].subs(t, 0 if prismatic else t)
    expansions = {
        (C, True): series(square, 0, 2),
        (S, True): series(square, 1, 2),
        (E, True): series(t / 2, 0),
        (E, False): series(-t / 2, 0),
        (r, False): series(t, 1),
    }
    total = ring(0)
    for term in sp.Add.make_args(sp.expand(part)):
        polynomial, rest = term.as_independent(C, S, E, r, as_Add=False)
        product = ring(polynomial)
        for base, power in (rest.as_powers_dict() if rest != 1 else {}).items():
            for _ in range(abs(power)):
                product *= expansions[base, bool(power > 0)]
                product = ring({k: c for k, c in product.items() if 2 * k[0] + k[1] < _ORDER - 1})
        total += product
    lowest = min(i for i, _ in total)
    smallest = abs(total[lowest, 0]) * _NEGLIGIBLE
    kept = [
        sp.Rational(c) * y ** (i - lowest) * t**j
        for (i, j), c in sorted(total.items())
        if abs(c) * SERIES_LOAD ** (i - lowest) * SERIES_GROWTH**j > smallest
    ]
    return y**lowest, sp.Add(*kept)


def _series(top: sp.Expr, bottom: sp.Expr, prismatic: bool) -> sp.Expr:
    # With 1/r taken out, top and bottom are entire functions, so their series converge fast.
    outside = sp.S.One if prismatic else 1 / r
    (top_power, upper), (bottom_power, lower) = (
        _taylor(part, prismatic) for part in (top / outside, bottom)
    )
    prove_zero(top_power - bottom_power, "the coefficients are finite at zero load")
    return outside * sp.horner(upper, y, t) / sp.horner(lower, y, t)


def _prove_no_early_pole() -> None:
    """The coefficients' denominator must keep its sign up to POLE_FREE_LOAD, at every taper."""
    _, bottom = _fractions(prismatic=False)["far"]
    phase = sp.sqrt(z)
    waves = {C: sp.cos(phase), S: sp.sin(phase) / phase, E: sp.exp(t / 2), r: t / (sp.exp(t) - 1)}
    in_y_and_t = bottom.xreplace(waves).subs(z, _phase()[1])
    denominator = sp.lambdify((y, t), in_y_and_t, "mpmath")
    tapers = [SERIES_GROWTH * step / 8 for step in range(-8, 9) if step]
    loads = [POLE_FREE_LOAD * step / 23 for step in range(1, 24)]
    if len({denominator(load, taper).real > 0 for load in loads for taper in tapers}) > 1:
        raise DerivationError(f"a member with n = 2 has a pole below y = {POLE_FREE_LOAD}")
    _, flat = _fractions(prismatic=True)["far"]
    at_first_pole = flat.xreplace({C: sp.cos(phase), S: sp.sin(phase) / phase})
    prove_zero(at_first_pole.subs({z: CLAMPED_LOAD, y: CLAMPED_LOAD}), "a clamped member buckles")


def kernels() -> list[Kernel]:
    """Three ranges of load for each of the two laws, all with the same arguments."""
    load, phase_squared = _phase()
    _prove_no_early_pole()
    found = [
        Kernel(
            "load_limits",
            """The p up to which the closed forms are used, safely below their first pole; and the p
            of that pole in a prismatic member.
            """,
            (r,),
            {
                "pole_free": _load().subs(y, POLE_FREE_LOAD),
                "clamped": _load().subs(y, CLAMPED_LOAD),
            },
        ),
        Kernel(
            "series_reach",
            "The sizes of y and t up to which the series hold.",
            (),
            {"load": sp.Integer(SERIES_LOAD), "growth": sp.Integer(SERIES_GROWTH)},
            scalar=True,
        ),
        Kernel(
            "phase",
            "The load measure y and squared phase z, for t = ln(1 + eta) and r = t/eta.",
            (p, t, r),
            {"y": load, "z": phase_squared.subs(y, load), "sway": sway(p)},
            scalar=True,
        ),
    ]
    for law, prismatic in ("prismatic", True), ("tapered", False):
        fractions = _fractions(prismatic).items()
        near_zero = f"|y| <= {SERIES_LOAD}" + ("" if prismatic else f" and |t| <= {SERIES_GROWTH}")
        ranges = {
            ("oscillating", "z > 0"): {name: _oscillating(*parts) for name, parts in fractions},
            ("monotone", "z < 0"): {name: _monotone(*parts) for name, parts in fractions},
            ("series", near_zero): {name: _series(*parts, prismatic) for name, parts in fractions},
        }
        for (regime, valid_for), outputs in ranges.items():
            doc = f"Slope-deflection coefficients in EI(0)/L of a {law} member, for {valid_for}."
            found.append(Kernel(f"{law}_{regime}", doc, (y, z, t, r), outputs, scalar=True))
    return found
