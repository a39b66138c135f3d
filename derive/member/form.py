"""The energy as a quadratic form, once it is shown to be of the class that the solvers take."""

import keyword
from functools import cache
from typing import NamedTuple

import sympy as sp

from exactframe.derive.codegen.kernel import DerivationError
from exactframe.derive.member import energy
from exactframe.derive.member.symbols import EI, Coefficient, GAs, L, P, q, s, theta, w, x

FIELDS = deflection, slope, rotation, curvature = sp.symbols("w w_x theta theta_x", real=True)
"""w, w', theta and theta', as plain symbols."""
compliance = sp.Symbol("shear_compliance", nonnegative=True)
"""1/GAs. It is zero for a section without a shear area."""

_PLAIN = {w.diff(x): slope, theta.diff(x): curvature, w: deflection, theta: rotation}
_FORCE, _LENGTH = sp.symbols("force length", positive=True)
_DIMENSIONS = {
    deflection: _LENGTH,
    slope: 1,
    rotation: 1,
    curvature: 1 / _LENGTH,
    EI: _FORCE * _LENGTH**2,
    GAs: _FORCE,
    P: _FORCE,
    q: _FORCE / _LENGTH,
    L: _LENGTH,
    s: 1,
}
# The other keys of a member, and the names that generated code uses itself.
_TAKEN = {"from", "from_", "to", "section", "joints", "haunches", "flip", "tension_only"}
_TAKEN_IN_CODE = {"math", "mpmath", "numpy", "scipy", "abs", "x", "shear_compliance"}
_TAKEN_IN_CODE |= {"copy", "dict", "json"}


class Form(NamedTuple):
    """The energy is shear_factor GAs (w' - theta)^2/2 + f^T matrix f/2 - q w, with f = FIELDS."""

    shear_factor: sp.Expr
    matrix: sp.Matrix
    coefficients: tuple[Coefficient, ...]
    density: sp.Expr
    """The energy as it is written, in the plain symbols."""

    @property
    def arguments(self) -> tuple[sp.Symbol, ...]:
        """What describes the member at a point, in the order that the kernels take it."""
        return EI, compliance, s, L, *self.coefficients


def _refusal(fault: str, cure: str) -> DerivationError:
    return DerivationError(f"{fault}. {cure}.", place="member/energy.py")


def _written(expression: sp.Expr) -> str:
    return str(expression).replace("w_x", "w'").replace("theta_x", "theta'")


@cache
def form() -> Form:
    """Raises `DerivationError`, with the assumption that fails, for an unsupported energy."""
    density = _in_plain_symbols(energy.ENERGY)
    coefficients = _coefficients(density)
    for term in sp.Add.make_args(density):
        _require_quadratic(term)
        _require_dimension_of_force(term, coefficients)
    if sp.expand(density.diff(q) + deflection) != 0:
        raise _refusal(
            f"the load enters as q*({_written(density.diff(q))}), but must enter as -q*w",
            "Change the loads in the model file, and not in the energy",
        )
    _require_finite_at_zero(density, coefficients)
    shear_factor = _shear_factor(density)
    rest = sp.expand(density - shear_factor * GAs * (slope - rotation) ** 2 / 2 + q * deflection)
    matrix = sp.hessian(rest, FIELDS)
    bending = matrix[3, 3].subs(dict.fromkeys([P, *coefficients], 0))
    if not bending.subs(s, sp.Dummy(nonnegative=True)).is_positive:
        raise _refusal(
            f"with no load and every coefficient zero, theta'^2/2 has the factor {bending}, "
            "which is not sure to be positive",
            "Keep a term such as EI*theta'^2/2",
        )
    return Form(shear_factor, matrix, coefficients, density)


def _as_fraction(number: sp.Float) -> sp.Rational:
    """0.25 is the fraction that its digits spell, and Python's 5 / 6 is five sixths."""
    simple = sp.Rational(number).limit_denominator(10_000)
    return simple if abs(simple / number - 1) < 1e-15 else sp.Rational(str(number))


def _in_plain_symbols(written: sp.Expr) -> sp.Expr:
    written = sp.sympify(written, strict=True).doit()
    for derivative in sorted(written.atoms(sp.Derivative) - set(_PLAIN), key=str):
        raise _refusal(
            f"the energy holds {derivative}, but may hold only w, w', theta and theta'",
            "Write the curvature as theta.diff(x), which is w'' in a member without shear",
        )
    exact = {number: _as_fraction(number) for number in written.atoms(sp.Float)}
    density = sp.expand(written.xreplace(_PLAIN).xreplace(exact))
    known = {*_DIMENSIONS, *density.atoms(Coefficient)}
    unknown = (density.free_symbols - known) | density.atoms(sp.core.function.AppliedUndef)
    for stray in sorted(unknown, key=str):
        cure = "Declare it as a Coefficient, with its name, dimension and default"
        raise _refusal(
            f"the energy holds {stray}, whose value no model file could give",
            "Write s for the place along the member, or s*L for x" if stray == x else cure,
        )
    return density


def _coefficients(density: sp.Expr) -> tuple[Coefficient, ...]:
    declared = {value for value in vars(energy).values() if isinstance(value, Coefficient)}
    used = sorted(density.atoms(Coefficient), key=str)
    for idle in sorted(declared - set(used), key=str):
        raise _refusal(
            f"the coefficient {idle.name!r} is declared, but is in no term",
            "Add its term to ENERGY, or delete it",
        )
    taken = _TAKEN | _TAKEN_IN_CODE | {str(symbol) for symbol in _DIMENSIONS}
    for coefficient in used:
        name = coefficient.name
        is_word = name.isidentifier() and name.isascii() and not keyword.iskeyword(name)
        is_reserved = name.startswith(("_", "model_", "initial_"))
        if not is_word or is_reserved or {name, name.lower()} & taken:
            raise _refusal(
                f"{name!r} cannot be a key of the model file", "Give the coefficient another name"
            )
        if isinstance(coefficient.default, bool) or not isinstance(
            coefficient.default, int | float | str
        ):
            raise _refusal(
                f"the default of {name!r} is {coefficient.default!r}",
                'Give a number, or text with a unit such as "100 kN"',
            )
        taken = taken | {name.lower()}
    return tuple(used)


def _require_quadratic(term: sp.Expr) -> None:
    if term.has(q):
        return
    if not term.is_polynomial(*FIELDS) or sp.total_degree(term, *FIELDS) != 2:
        raise _refusal(
            f"the term {_written(term)} is not quadratic in w, w', theta and theta'",
            "The solvers are for small displacements: keep the terms of second degree",
        )
    if not term.is_polynomial(P) or sp.degree(term, P) > 1:
        raise _refusal(
            f"the term {_written(term)} is not linear in P, which the count of roots relies on",
            "Keep P to the first power",
        )


def _require_finite_at_zero(density: sp.Expr, coefficients: tuple[Coefficient, ...]) -> None:
    for coefficient in coefficients:
        if density.subs(coefficient, 0).has(sp.zoo, sp.nan, sp.oo, -sp.oo):
            raise _refusal(
                f"the energy is infinite where {coefficient.name!r} is 0, which a member may give",
                "Declare its reciprocal as the coefficient, and multiply by that",
            )


def powers_of(coefficient: Coefficient) -> tuple[int, int]:
    """The powers of length and of force in a coefficient's dimension."""
    try:
        names = {"force": _FORCE, "length": _LENGTH}
        dimension = sp.sympify(coefficient.dimension, locals=names)
        length, force = (int(dimension.as_coeff_exponent(unit)[1]) for unit in (_LENGTH, _FORCE))
        if dimension == _LENGTH**length * _FORCE**force:
            return length, force
    except (sp.SympifyError, TypeError, AttributeError):
        pass
    raise _refusal(
        f"the dimension of {coefficient.name!r} is {coefficient.dimension!r}",
        'Write it in whole powers of force and length, as "force/length^2", or as "1"',
    )


def _require_dimension_of_force(term: sp.Expr, coefficients: tuple[Coefficient, ...]) -> None:
    units = dict(_DIMENSIONS)
    for coefficient in coefficients:
        length, force = powers_of(coefficient)
        units[coefficient] = _LENGTH**length * _FORCE**force
    scaled = term.xreplace({symbol: symbol * unit for symbol, unit in units.items()})
    if (dimension := sp.simplify(scaled / term)) != _FORCE:
        raise _refusal(
            f"the term {_written(term)} has the dimension {dimension}, but an energy per length "
            "is a force",
            "Correct the term, or the dimension of its coefficient",
        )


def _shear_factor(density: sp.Expr) -> sp.Expr:
    factor = sp.factor(2 * density.diff(GAs) / (slope - rotation) ** 2)
    if factor == 0 or factor.has(GAs, P, *FIELDS):
        raise _refusal(
            "GAs must enter as a multiple of GAs*(w' - theta)^2/2, since that term makes theta "
            "equal to w' in a member without shear",
            "Restore the term; to leave shear out of a frame, give its sections no shear_area",
        )
    return factor


class PlainCase(NamedTuple):
    """The energy bending EI w''^2/2 - axial P w'^2/2 - q w, which has closed forms."""

    bending: sp.Expr
    axial: sp.Expr
    other_terms: str = ""
    """What else is left with no shear and every coefficient zero. The closed forms then fail."""


@cache
def plain_case() -> PlainCase:
    """The member without shear, and with every coefficient zero."""
    fields = sp.Matrix(FIELDS).subs(rotation, slope)
    matrix = form().matrix.subs(dict.fromkeys(form().coefficients, 0))
    density = sp.expand((fields.T * matrix * fields)[0] / 2)
    bending, axial = 2 * density.coeff(EI * curvature**2), -2 * density.coeff(P * slope**2)
    if not all(factor.is_number and factor.is_positive for factor in (bending, axial)):
        return PlainCase(sp.S.One, sp.S.One, _written(density))
    rest = sp.expand(density - bending * EI * curvature**2 / 2 + axial * P * slope**2 / 2)
    return PlainCase(bending, axial) if rest == 0 else PlainCase(sp.S.One, sp.S.One, _written(rest))
