"""A tapered gable with axial force in its rafters, in slope-deflection form.

The notation is that of the paper audited as `tapered-gable`. End moments are in units of 2 EI/L at
a member's small end, with the coefficients alpha for the column and beta for the rafter. Joints are
rigid and the mode is antisymmetric. G_T = span Ia/(h Ir), and g is the ratio of EI/L of the column
to that of a rafter. Each equation's left side is positive while the frame is stable.
"""

import sympy as sp

from exactframe.derive.codegen.kernel import Kernel, prove_zero
from exactframe.derive.frames.condensed import (
    BASE,
    DRIFT,
    TOP,
    Kb,
    Kf,
    R,
    half_frame,
    m,
    quadratic_transfer,
    roof_restraint,
)
from exactframe.derive.member.slope_deflection import (
    TRANSFER,
    Coefficients,
    from_transfer,
    transfer,
)
from exactframe.derive.member.solutions import eta, general_solution, log_frequency_squared, p
from exactframe.derive.member.springs import spring_of_fixity, with_springs

ALPHA = Coefficients(*sp.symbols("alpha1:4"))
BETA = Coefficients(*sp.symbols("beta1:4"))
g, mu, fixity = sp.symbols("g mu r", positive=True)
UNIT = 2
"""The coefficients are in units of 2 EI/L."""


def _in_full(member: Coefficients) -> Coefficients:
    return Coefficients(*(UNIT * value for value in member))


def member_coefficients() -> Coefficients:
    """alpha or beta, for mu^2 = P a^2/(E Ia) - 1/4 with the taper's apex at a = L/eta."""
    load = sp.solve(log_frequency_squared() - mu**2, p)[0]
    matrix = quadratic_transfer().subs({m: mu, p: load}).applyfunc(sp.expand)
    entries = dict(zip(TRANSFER, matrix, strict=True)) | {p: load}
    return Coefficients(*(sp.factor(value.xreplace(entries) / UNIT) for value in from_transfer()))


def _stiffness(sway: bool) -> sp.Matrix:
    top = roof_restraint(_in_full(BETA), "gable", symmetric=False) / g
    matrix = half_frame(_in_full(ALPHA)).subs({R: top, Kb: 0})
    return (matrix if sway else matrix[:DRIFT, :DRIFT]) / UNIT


def _tidy(determinant: sp.Expr) -> sp.Expr:
    """Times g, so that a rigid roof is g = 0, and with the rafter's part kept together."""
    rafter = roof_restraint(BETA, "gable", symmetric=False)
    expanded = sp.expand(determinant * g)
    by_rafter = expanded.coeff(BETA.near_end)
    return rafter * sp.factor(by_rafter) + sp.factor(sp.expand(expanded - rafter * by_rafter))


def fixed_base(sway: bool) -> sp.Expr:
    """The base does not turn."""
    return _tidy(_stiffness(sway)[TOP:, TOP:].det())


def pinned_base(sway: bool) -> sp.Expr:
    """The base carries no moment, and its rotation is eliminated."""
    matrix = _stiffness(sway).subs(Kf, 0)
    return _tidy(matrix.det() / matrix[BASE, BASE])


def semi_rigid_base(sway: bool) -> sp.Expr:
    """A base spring of fixity r = 1/(1 + 3 E Ia/(Kf h)), from pinned at 0 to fixed at 1."""
    determinant = _stiffness(sway).det().subs(Kf, spring_of_fixity(fixity, 1))
    return _tidy(sp.cancel(determinant * (1 - fixity)))


def sprung_coefficients() -> Coefficients:
    """The column with its base spring, as one member.

    These are the coefficients s1, s2, s3 that the paper names but does not print. In place of alpha
    they turn the equations of a fixed base into those of a semi-rigid one.
    """
    top = sp.Dummy("top")
    moments = with_springs(_in_full(ALPHA), fixity, top, sp.S.One)
    near_start, far, _, near_end = (sp.factor(entry.subs(top, 1) / UNIT) for entry in moments)
    return Coefficients(near_start, far, near_end)


def prove_sprung_form() -> None:
    """The two ways to a semi-rigid base differ only by the base's own pivot."""
    pivot = _stiffness(sway=False)[BASE, BASE].subs(Kf, spring_of_fixity(fixity, 1)) * (1 - fixity)
    sprung = dict(zip(ALPHA, sprung_coefficients(), strict=True))
    for sway in (True, False):
        difference = fixed_base(sway).xreplace(sprung) * pivot - semi_rigid_base(sway)
        prove_zero(sp.cancel(difference), "the sprung coefficients give the semi-rigid equation")


def _proportions() -> Kernel:
    G_T, gamma, span, force = sp.symbols("G_T gamma span force")
    rafter = span / 2 / sp.cos(gamma)
    rafter_inertia = span / G_T
    return Kernel(
        "proportions",
        "g, and the rafter's N s^2/(E Ir) over the column's p, for span/h and force = N/P.",
        (G_T, gamma, span, force),
        {"g": rafter / rafter_inertia, "rafter_load": force * rafter**2 / rafter_inertia},
    )


def _length_factor() -> Kernel:
    K, ratio = sp.symbols("K ratio", positive=True)
    load = sp.Symbol("p", positive=True)
    # A pinned column buckles where a slope at one end gives no deflection at the other.
    deflection = transfer(general_solution("prismatic_compression"))[0, 1].subs(p, load)
    euler = min(sp.solve(deflection, load))
    return Kernel(
        "length_factor",
        "The effective length factor for the load p, on an inertia `ratio` times Ia.",
        (p, ratio),
        {"K": sp.solve(euler * ratio / K**2 - load, K)[0].subs(load, p)},
    )


def kernels() -> list[Kernel]:
    """The coefficients, the paper's four equations, and the two for a semi-rigid base."""
    prove_sprung_form()
    equations = [
        Kernel(
            f"{base.__name__.removesuffix('_base')}_{'sway' if sway else 'braced'}",
            f"The characteristic function {'with' if sway else 'without'} sway.\n\n{base.__doc__}",
            (p, g, *ALPHA, *BETA, *([fixity] if base is semi_rigid_base else [])),
            {"determinant": base(sway)},
        )
        for base in (fixed_base, pinned_base, semi_rigid_base)
        for sway in (True, False)
    ]
    return [
        Kernel(
            "member_coefficients",
            "End moments in 2 E Ia/L for unit end rotations; mu may be imaginary.",
            (mu, eta),
            dict(zip(map(str, ALPHA), member_coefficients(), strict=True)),
        ),
        Kernel(
            "sprung_coefficients",
            "The coefficients of a column with a base spring of fixity r.",
            (*ALPHA, fixity),
            dict(zip(("s1", "s2", "s3"), sprung_coefficients(), strict=True)),
        ),
        *equations,
        _proportions(),
        _length_factor(),
    ]
