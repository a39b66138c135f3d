"""Any member: the energy's field equations as a first-order system, and that system's series.

A piece moves as a rigid body, by an offset at its start and a rotation of its chord, and deforms
about that: w = offset + chord x + v and theta = chord + phi. Rigid motion then enters like a load,
with only the terms that resist it, so none of its digits are lost beside the bending stiffness.

The state is (v, phi, M, V). The end forces M and -V are the energy's derivatives by theta' and by
w'. Legendre's transform gives the system, and stays finite when the shear compliance is zero.
"""

from functools import cache

import sympy as sp

from exactframe.derive.codegen.kernel import Constant, Kernel, prove_zero
from exactframe.derive.member import equation
from exactframe.derive.member.form import FIELDS, compliance, form, plain_case
from exactframe.derive.member.symbols import EI, L, P, q, s, x

STATE = v, phi, M, V = sp.symbols("v phi M V")
chord, offset, unit = sp.symbols("chord offset unit")
AMOUNTS = (*STATE, chord, offset, unit)
"""The columns of the system. The last amount is 1, and multiplies the loads."""
INITIAL = sp.symbols("initial_w initial_slope initial_theta initial_curvature")
"""The fields of an imperfection. It is free of stress, so only the terms in P see it."""


def _general_rates(matrix: sp.Matrix, forcing: sp.Matrix, shear_factor: sp.Expr) -> sp.Matrix:
    """The rates of the state, then the forces per length on the chord and on the offset."""
    shear_strain, bend = strains = sp.Matrix(sp.symbols("gamma kappa"))
    fields = sp.Matrix([offset + chord * x + v, chord + phi + shear_strain, chord + phi, bend])
    energy = (fields.T * matrix * fields)[0] / 2 + unit * forcing.dot(fields)
    energy += shear_factor / compliance * shear_strain**2 / 2

    forces = sp.Matrix([energy]).jacobian(strains).T
    unstrained = dict.fromkeys(strains, 0)
    flexibility = forces.jacobian(strains).inv().applyfunc(sp.factor)
    found = flexibility * (sp.Matrix([-V, M]) - forces.xreplace(unstrained))
    strained = dict(zip(strains, found, strict=True))
    for gap in forces.xreplace(strained) - sp.Matrix([-V, M]):
        prove_zero(gap, "the strains give back the end forces")

    # Euler's equations. At a fixed v', a change of phi is also one of the shear strain.
    rates = [phi + shear_strain, bend, energy.diff(phi) + V, -energy.diff(v)]
    on_rigid_motion = [energy.diff(chord), energy.diff(offset)]
    return sp.Matrix([*rates, *on_rigid_motion]).xreplace(strained).jacobian(AMOUNTS)


@cache
def system() -> sp.Matrix:
    """The 6 by 7 matrix from AMOUNTS to the rates. It is solved on placeholders, which is quick."""
    actual = form()
    placeholders = sp.Matrix(
        len(FIELDS), len(FIELDS), lambda i, j: sp.Symbol(f"e{min(i, j)}{max(i, j)}")
    )
    factor = sp.Symbol("factor")
    present = sp.Matrix(4, 4, lambda i, j: placeholders[i, j] if actual.matrix[i, j] != 0 else 0)
    values = {factor: actual.shear_factor, **dict(zip(placeholders, actual.matrix, strict=True))}
    forcing = P * actual.matrix.diff(P) * sp.Matrix(INITIAL) - sp.Matrix([q, 0, 0, 0])
    pushes = sp.Matrix([sp.Symbol(f"b{i}") if push != 0 else 0 for i, push in enumerate(forcing)])
    values |= {name: push for name, push in zip(pushes, forcing, strict=True) if push != 0}
    found = _general_rates(present, pushes, factor).xreplace(values)
    if not plain_case().other_terms:
        _prove_plain_case(found)
    return found


def _prove_plain_case(rates: sp.Matrix) -> None:
    """The equation of the closed forms must be this system's, in the case that they are used."""
    y, rigidity, force = (sp.Function(name)(x) for name in ("y", "EI", "P"))
    plain = rates.subs(compliance, 0).subs(dict.fromkeys([*form().coefficients, *INITIAL], 0))
    state = [y, y.diff(x), equation.moment(y, rigidity), equation.shear(y, rigidity, force)]
    found = plain[:4, :].xreplace({EI: rigidity, P: force}) * sp.Matrix([*state, 0, 0, 1])
    gaps = sp.Matrix(state).diff(x) - found
    gaps[3] -= equation.residual(y, rigidity, force, q)
    for gap in gaps:
        prove_zero(gap, "the closed forms' equation is the energy's, for a plain member")


def _entries() -> dict[tuple[int, int], sp.Expr]:
    return dict(sorted(system().todok().items()))


def constants() -> list[Constant]:
    """Where the system's entries stand."""
    doc = "The row and the column of each output of `system`. All other entries are zero."
    return [Constant("PLACES", doc, tuple(_entries()), "tuple[tuple[int, int], ...]")]


def _next_term() -> Kernel:
    order, product, term = sp.symbols("k product term")
    (found,) = sp.solve(sp.powsimp((term * x ** (order + 1)).diff(x) / x**order) - product, term)
    return Kernel(
        "next_term",
        "Taylor term k + 1 of a state, from term k of the system times the state.",
        (order, product),
        {"term": found},
    )


def _wave_numbers() -> Kernel:
    """The system is Hamiltonian, so its characteristic polynomial is even."""
    names = {(i, j): sp.Symbol(f"a{i}{j}") for i, j in _entries() if i < 4 and j < 4}
    local = sp.Matrix(4, 4, lambda i, j: names.get((i, j), 0))
    prove_zero(system()[:4, :4].trace(), "the system keeps volume")
    polynomial = local.charpoly().all_coeffs()
    return Kernel(
        "characteristic",
        """The solutions grow or turn as exp(r x), where r^4 + second r^2 + fourth = 0.

        The arguments are the outputs of `system` that act within the state.
        """,
        tuple(names.values()),
        {"second": polynomial[2], "fourth": polynomial[4]},
    )


def _bow() -> Kernel:
    amplitude = sp.Symbol("amplitude")
    shape = amplitude * sp.sin(sp.pi * x / L)
    fields = [shape.diff(x, order).subs(x, s * L) for order in (0, 1, 1, 2)]
    return Kernel(
        "bow",
        "The fields of an imperfection that is half a sine wave.",
        (amplitude, s, L),
        {name.name: field for name, field in zip(INITIAL, fields, strict=True)},
    )


def kernels() -> list[Kernel]:
    """The system, how fast its solutions vary, the recurrence of their series, and a bow."""
    return [
        Kernel(
            "system",
            """The first-order system, at the distance x from the start of a piece.

            Rows: the rates of v, phi, M and V; the forces per length on the chord and the offset.
            Columns: v, phi, M, V, the chord's rotation, the offset, and what the load q and the
            imperfection add.
            """,
            (x, P, q, *INITIAL, *form().arguments),
            {f"a{row}{column}_": entry for (row, column), entry in _entries().items()},
        ),
        _wave_numbers(),
        _next_term(),
        _bow(),
    ]
