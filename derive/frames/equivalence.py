"""Proofs that the three forms of a one-bay frame's buckling condition have the same zeros.

They are the determinant of the boundary conditions, the condensed characteristic function, and the
slope-deflection equations. The column enters through its transfer matrix alone, so each proof holds
for any law of its rigidity, and so for the prismatic and the tapered frames together.
"""

from typing import Any

import sympy as sp
from sympy.polys.matrices import DomainMatrix

from exactframe.derive.codegen.kernel import DerivationError
from exactframe.derive.frames import condensed, gable, one_bay
from exactframe.derive.frames.one_bay import eta_b, inertia, length
from exactframe.derive.frames.statement import Member, from_states, member
from exactframe.derive.member.equation import x
from exactframe.derive.member.slope_deflection import (
    TRANSFER,
    Coefficients,
    coefficients,
    from_transfer,
)
from exactframe.derive.member.solutions import Solution, eta, general_solution, p, states
from exactframe.derive.member.springs import spring_of_fixity

k_f, k_c, t = sp.symbols("k_f k_c t")
"""The fixities of both bases and of both joints, and ln(1 + eta_b)."""
_a, _b, _c, _d = TRANSFER
_WRONSKIAN = {_c: (_a * _d - 1) / _b}


def _any_column() -> Member:
    """A column of any law of rigidity, in the entries of its transfer matrix."""
    y1, y2, rigidity = (sp.Function(name)(x) for name in ("y1", "y2", "EI"))
    general = states(Solution("general", "", (p,), rigidity, (y1, y2)))
    pair = sp.Matrix([[y1, y2], [y1.diff(x), y2.diff(x)]])
    start, end = (
        general.xreplace(dict(zip(pair, values, strict=True))).subs(x, place)
        for place, values in ((0, sp.eye(2)), (1, TRANSFER))
    )
    return from_states(start, end)


def _cost_as_pivot(entry: Any, row: list[Any]) -> int:
    """A measure of the terms that elimination on this rational function adds to other rows."""
    nonzero = [other for other in row if other]
    return len(entry.numer) * len(entry.denom) * len(nonzero)


def _determinant(matrix: sp.Matrix) -> sp.Expr:
    """By Gaussian elimination on the simplest pivot, which keeps the sparse entries short.

    With `DomainMatrix.det` in its place, the tapered gable's proof in tests/derive/test_frames.py
    has not ended after 25 s. This way it takes 8 s.
    """
    exact = DomainMatrix.from_Matrix(matrix).to_field()
    field, rows, product = exact.domain, exact.to_list(), exact.domain.one
    while rows:
        _, i, j = min(
            (_cost_as_pivot(entry, row), i, j)
            for i, row in enumerate(rows)
            for j, entry in enumerate(row)
            if entry
        )
        leading = rows.pop(i)
        pivot = leading.pop(j)
        product *= pivot * (-1) ** (i + j)
        for row in rows:
            if factor := row.pop(j) / pivot:
                row[:] = [entry - factor * other for entry, other in zip(row, leading, strict=True)]
    return field.to_sympy(product)


def _characteristic(springs: dict[sp.Symbol, tuple[sp.Expr, sp.Expr]]) -> sp.Expr:
    """The condensed function, for springs given as (held, free)."""
    weights = {
        symbol: value
        for spring, pair in springs.items()
        for symbol, value in zip(condensed.WEIGHTS[spring], pair, strict=True)
    }
    return condensed.characteristic().xreplace(weights).xreplace(_WRONSKIAN)


def _mode(roof: Coefficients, shape: str, symmetric: bool) -> sp.Expr:
    restraint = condensed.roof_restraint(roof, shape, symmetric)
    top = condensed.in_series(k_c / (1 - k_c), restraint) * inertia / length
    brace = (1, 0) if symmetric else (one_bay.brace, 1 - one_bay.brace)
    top_weights = sp.fraction(sp.factor(top))
    return _characteristic(
        {condensed.Kf: (k_f, 1 - k_f), condensed.R: top_weights, condensed.Kb: brace}
    )


def _ratio(top: sp.Expr, *bottom: sp.Expr) -> sp.Expr:
    """The quotient in lowest terms, found in a field of rational functions."""
    _, (quotient, *divisors) = sp.sfield([top, *bottom])
    for divisor in divisors:
        quotient /= divisor
    return sp.factor(quotient.as_expr())


def determinant_over_modes(shape: str, tapered_roof: bool = False) -> sp.Expr:
    """det K over the product of the two modes' characteristic functions, for equal sides.

    The proof is that the springs and the column's transfer matrix cancel from it. What is left
    vanishes only at p = 0, where the column's four solutions cease to be independent.
    """
    taper = eta_b if tapered_roof else 0
    roof = [member(length, inertia, taper=taper) for _ in range(2 if shape == "gable" else 1)]
    matrix = getattr(one_bay, shape)(_any_column(), *roof, _any_column())
    same = {
        one_bay.base_left: k_f,
        one_bay.base_right: k_f,
        one_bay.joint_left: k_c,
        one_bay.joint_right: k_c,
    }
    # Symbols stand for the logarithms and the sine, so that every entry is a rational function.
    plain = {
        eta: eta_b,
        sp.log(eta + 1): t,
        sp.log(eta_b + 1): t,
        sp.sin(one_bay.pitch): sp.Dummy(),
    }
    law = general_solution("quadratic_unloaded" if tapered_roof else "prismatic_unloaded")
    unloaded = Coefficients(*(value.xreplace(plain) for value in coefficients(law)))
    ratio = _ratio(
        _determinant(matrix.xreplace(same | plain | _WRONSKIAN)),
        *(_mode(unloaded, shape, symmetric) for symmetric in (True, False)),
    )
    if not ratio.free_symbols <= {p, inertia, length, eta_b, t}:
        raise DerivationError(f"the {shape}'s determinant is not the product of its two modes")
    return ratio


def slope_deflection_over_condensed(sway: bool) -> sp.Expr:
    """The slope-deflection equation over the condensed one, for any base and any rafter force.

    What is left is the denominator of the column's coefficients: poles, but no zero for p > 0.
    """
    column = {
        symbol: value / gable.UNIT
        for symbol, value in zip(gable.ALPHA, from_transfer(), strict=True)
    }
    rafter = gable.UNIT * condensed.roof_restraint(gable.BETA, "gable", symmetric=False)
    springs = {
        condensed.Kf: sp.fraction(sp.factor(spring_of_fixity(gable.fixity, 1))),
        condensed.R: (rafter, gable.g),
        condensed.Kb: (0, 1) if sway else (1, 0),
    }
    equation = gable.semi_rigid_base(sway).xreplace(column).xreplace(_WRONSKIAN)
    poles = sp.denom(from_transfer().far)
    ratio = _ratio(equation * poles.xreplace(_WRONSKIAN), _characteristic(springs))
    if not ratio.free_symbols <= {p}:
        raise DerivationError("the slope-deflection equation is not the condensed one")
    return ratio / poles
