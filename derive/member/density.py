"""The energy per length as one quadratic form, for a solver that minimises it over polynomials.

Its six variables are w, w', theta, theta', the shear strain, and a last one that is always 1 and
brings in the loads. The shear strain is w' - theta, but as a variable of its own its large
stiffness never has to cancel.
"""

from functools import cache

import sympy as sp

from exactframe.derive.codegen.kernel import Constant, Kernel, prove_zero
from exactframe.derive.member.form import FIELDS, form, rotation, slope
from exactframe.derive.member.series import INITIAL
from exactframe.derive.member.symbols import EI, GAs, L, P, q, s

shear_strain, unit = sp.symbols("gamma unit")
VARIABLES = (*FIELDS, shear_strain, unit)


def density() -> sp.Expr:
    """An imperfection is free of stress, so only the terms in P see it."""
    fields, matrix = sp.Matrix(FIELDS), form().matrix
    loads = P * (matrix.diff(P) * sp.Matrix(INITIAL)).dot(fields) - q * FIELDS[0]
    shear = form().shear_factor * GAs * shear_strain**2 / 2
    return (fields.T * matrix * fields)[0] / 2 + shear + unit * loads


@cache
def _entries() -> dict[tuple[int, int], sp.Expr]:
    matrix = sp.hessian(density(), VARIABLES)
    perfect = density().subs({shear_strain: slope - rotation, unit: 1} | dict.fromkeys(INITIAL, 0))
    prove_zero(perfect - form().density, "the quadratic form is the member's energy")
    return {place: entry for place, entry in sorted(matrix.todok().items()) if place[0] <= place[1]}


def constants() -> list[Constant]:
    """Where the form's entries stand."""
    doc = "The row and the column of each output, in the upper triangle. All others are zero."
    return [Constant("PLACES", doc, tuple(_entries()), "tuple[tuple[int, int], ...]")]


def kernels() -> list[Kernel]:
    """The form is `unloaded` + P `per_compression` + q `per_load`."""
    arguments = (*INITIAL, EI, GAs, s, L, *form().coefficients)
    parts = {
        "unloaded": lambda entry: entry.subs({P: 0, q: 0}),
        "per_compression": lambda entry: entry.diff(P),
        "per_load": lambda entry: entry.diff(q),
    }
    return [
        Kernel(
            name,
            f"The {name.replace('_', '-')} part of the form's entries.",
            arguments,
            {f"m{row}{column}_": part(entry) for (row, column), entry in _entries().items()},
        )
        for name, part in parts.items()
    ]
