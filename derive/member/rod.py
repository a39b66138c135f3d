"""The member as a plane rod, with displacements and rotations of any size.

Components are in the member's undeformed axes. The axis turns by psi = theta + gamma, where gamma
is the shear strain, and stretches by epsilon. The rod stores the energy of energy.py without its
terms in P and q, with psi in place of w', and that of the stretch. Forces H and F, along and across
those axes, tie the displacements' rates to psi and epsilon. Loads keep their direction.

Making this Lagrangian stationary gives the rod's equations, and its second derivatives are their
Jacobian. Its term H u' is left to the frame, where it is H times the member's change of length.
"""

from functools import cache
from typing import NamedTuple

import sympy as sp

from exactframe.derive.codegen.kernel import Constant, Kernel, prove_zero
from exactframe.derive.member import density
from exactframe.derive.member.axial import EA, axial_energy
from exactframe.derive.member.density import shear_strain, unit
from exactframe.derive.member.form import FIELDS, curvature, deflection, form, rotation, slope
from exactframe.derive.member.series import INITIAL
from exactframe.derive.member.symbols import EI, GAs, L, P, q, s

H, F, free_strain = sp.symbols("H F free_strain", real=True)
VARIABLES = (*FIELDS, shear_strain, H, F, q, free_strain)
# An imperfection is free of stress. These are the rates of its two components.
initial_stretch, initial_slope = sp.Symbol("initial_stretch", real=True), INITIAL[1]
compliance = sp.Symbol("axial_compliance", nonnegative=True)
"""1/EA. It is zero for an axially rigid member."""


class Rod(NamedTuple):
    """Per length of the straight member."""

    lagrangian: sp.Expr
    strain: sp.Expr
    axial_force: sp.Expr
    """The tension along the deformed axis."""


@cache
def rod() -> Rod:
    """The strain epsilon is eliminated, so that an axially rigid member is a plain case."""
    psi = rotation + shear_strain
    tangent, force = sp.Matrix([1 + initial_stretch, initial_slope]), sp.Matrix([H, F])
    arc = sp.sqrt(tangent.dot(tangent))
    # A rotation less the identity, in a form that keeps its digits at small angles.
    shortening = -2 * sp.sin(psi / 2) ** 2
    turning = sp.Matrix([[shortening, -sp.sin(psi)], [sp.sin(psi), shortening]])
    for gap in turning + sp.eye(2) - sp.rot_ccw_axis3(psi)[:2, :2]:
        prove_zero(gap.rewrite(sp.exp), "the axis turns by psi")
    turn = turning * tangent

    strain, tension = sp.symbols("epsilon N")
    of_stretch = axial_energy(strain, free_strain).subs(EA, 1 / compliance) - tension * strain
    (found,) = sp.solve(of_stretch.diff(strain), strain)
    along_axis = {tension: force.dot(tangent + turn) / arc}
    stretching = sp.expand(of_stretch.subs(strain, found)).subs(along_axis)

    bending = (
        density.density().subs({P: 0, q: 0}).xreplace({slope: psi, curvature: curvature / arc})
    )
    lagrangian = arc * (bending + stretching) - force.dot(turn) + F * slope - q * deflection
    return Rod(lagrangian, found.subs(along_axis), along_axis[tension])


@cache
def terms_left_out() -> sp.Expr:
    """The member's energy less the rod's, for small displacements. It is zero unless edited.

    The member's theory keeps the terms of second order in the motion across it, F and q. It takes
    the axial strain as small beside 1, and so gives the stretch a law of its own.
    """
    size = sp.Symbol("size", positive=True)
    small = (*FIELDS, shear_strain, F, q, initial_slope)
    perfect = rod().lagrangian.subs({compliance: 0, free_strain: 0, initial_stretch: 0, H: -P})
    scaled = perfect.xreplace({one: size * one for one in small})
    for order in 0, 1:
        prove_zero(scaled.diff(size, order).subs(size, 0), "the straight rod is in equilibrium")
    second = sp.expand(scaled.diff(size, 2).subs(size, 0) / 2)
    (fitting,) = sp.solve(second.diff(F), shear_strain)
    prove_zero(fitting - (slope - rotation), "F makes the shear strain w' - theta")

    straight = rod().lagrangian.subs(dict.fromkeys([*small, initial_stretch], 0))
    stretch = -straight.diff(H)
    law = axial_energy(stretch, free_strain).subs(EA, 1 / compliance) - H * stretch
    prove_zero(straight - law, "the straight rod stretches as the member does")
    return sp.expand((density.density().subs(unit, 1) - second).subs(shear_strain, fitting))


@cache
def _second_derivatives() -> dict[tuple[int, int], sp.Expr]:
    entries = sorted(sp.hessian(rod().lagrangian, VARIABLES).todok().items())
    return {place: entry for place, entry in entries if place[0] <= place[1]}


def constants() -> list[Constant]:
    """Where the Jacobian's entries stand, and what the rod cannot take."""
    left_out = terms_left_out()
    causes = [one for one in form().coefficients if left_out.has(one)]
    is_avoidable = left_out.subs(dict.fromkeys(causes, 0)) == 0
    perfect = str(left_out.subs(dict.fromkeys(INITIAL, 0)))
    return [
        Constant(
            "PLACES",
            "The row and the column of each second derivative, in the upper triangle.",
            tuple(_second_derivatives()),
            "tuple[tuple[int, int], ...]",
        ),
        Constant(
            "TERMS_LEFT_OUT",
            "Terms in P of the member's energy to which the rod does not reduce.",
            "" if left_out == 0 else perfect.replace("w_x", "w'").replace("theta_x", "theta'"),
            "str",
        ),
        Constant(
            "ONLY_WITH",
            "Those terms vanish where all of these coefficients are zero. Empty if they never do.",
            tuple(one.name for one in causes if is_avoidable),
            "tuple[str, ...]",
        ),
    ]


def notes() -> list[str]:
    """What an edit has done to the rod."""
    if terms_left_out() == 0:
        return []
    return [
        "The rod with large rotations gives the term -P*w'^2/2, and no other term in P. `path` and "
        "`analyze --order 3` will refuse the members that have another."
    ]


def kernels() -> list[Kernel]:
    """The equations with their Jacobian, and the state of the axis."""
    of_axis = (*VARIABLES, initial_stretch, initial_slope, compliance)
    lagrangian, strain, axial_force = rod()
    first = {f"by_{one}": lagrangian.diff(one) for one in VARIABLES}
    second = {f"m{row}{column}_": entry for (row, column), entry in _second_derivatives().items()}
    return [
        Kernel(
            "derivatives",
            "The Lagrangian's first derivatives by its nine variables, and then its second ones.",
            (*of_axis, EI, GAs, s, L, *form().coefficients),
            first | second,
        ),
        Kernel(
            "axis",
            "The strain of the axis, and the tension along it.",
            of_axis,
            {"strain": strain, "axial_force": axial_force},
        ),
    ]
