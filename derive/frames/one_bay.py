"""The portal and the gable of Rezaiee-Pajand, Shahabian and Bambaeechee (2015), as conditions.

Each column top carries P. Lengths are in units of the column's and rigidities in units of EI at
its base. Columns run upwards, the beam to the right, and rafters from the ridge to the eaves.
Springs enter as fixities K/(K + reference), with the reference EI/l of the column for a base, EI/l
of the beam for a joint, and EI/l^3 of the column for the brace.
"""

import sympy as sp

from exactframe.derive.codegen.kernel import Kernel
from exactframe.derive.frames.statement import End, Member, member, spring, stability_matrix
from exactframe.derive.member.solutions import p

inertia, length = sp.symbols("mu l", positive=True)
"""The beam's or a rafter's inertia and length, over the column's."""
eta_c, eta_b, pitch = sp.symbols("eta_c eta_b alpha", real=True)
FIXITIES = sp.symbols("k_fL k_fR k_cL k_cR k_b")
base_left, base_right, joint_left, joint_right, brace = FIXITIES


def _base(column: Member, fixity: sp.Expr) -> list[sp.Expr]:
    return [column.start.w, spring(column.start.moment, column.start.slope, fixity)]


def _sway(left: Member, right: Member) -> list[sp.Expr]:
    """Both tops move alike, and the brace takes the sum of their shears."""
    return [left.end.w - right.end.w, spring(left.end.shear + right.end.shear, right.end.w, brace)]


def _eave(column: Member, beam: End, outward: int, fixity: sp.Expr) -> list[sp.Expr]:
    """The moments balance, and the joint carries them. `outward` is -1 at a beam's start."""
    moment = outward * beam.moment
    return [
        -moment - column.end.moment,
        spring(moment, column.end.slope - beam.slope, fixity, inertia / length),
    ]


def portal(left: Member, beam: Member, right: Member) -> sp.Matrix:
    """The 12 x 12 stability matrix of a portal."""
    conditions = [
        *_base(left, base_left),
        *_base(right, base_right),
        beam.end.w,
        *_sway(left, right),
        *_eave(left, beam.start, outward=-1, fixity=joint_left),
        *_eave(right, beam.end, outward=1, fixity=joint_right),
        beam.start.w,
    ]
    return stability_matrix([left, beam, right], conditions)


def gable(left: Member, left_rafter: Member, right_rafter: Member, right: Member) -> sp.Matrix:
    """The 16 x 16 stability matrix of a gable whose roof sways as a whole."""
    sides = ((left, left_rafter), (right, right_rafter))
    conditions = [
        *_base(left, base_left),
        *_base(right, base_right),
        *(
            end.w - column.end.w * sp.sin(pitch)
            for column, rafter in sides
            for end in (rafter.start, rafter.end)
        ),
        *_sway(left, right),
        *_eave(left, left_rafter.end, outward=1, fixity=joint_left),
        *_eave(right, right_rafter.end, outward=1, fixity=joint_right),
        left_rafter.start.moment + right_rafter.start.moment,
        left_rafter.start.slope - right_rafter.start.slope,
    ]
    return stability_matrix([left, left_rafter, right_rafter, right], conditions)


def portal_matrix(column_taper: sp.Expr = 0) -> sp.Matrix:
    """A portal with a prismatic beam."""
    left, right = (member(P=p, taper=column_taper) for _ in range(2))
    return portal(left, member(length, inertia), right)


def gable_matrix(column_taper: sp.Expr = 0, rafter_taper: sp.Expr = 0) -> sp.Matrix:
    """A gable with no force in its rafters."""
    left, right = (member(P=p, taper=column_taper) for _ in range(2))
    left_rafter, right_rafter = (member(length, inertia, taper=rafter_taper) for _ in range(2))
    return gable(left, left_rafter, right_rafter, right)


def kernels() -> list[Kernel]:
    """The paper's four frames."""
    frames = {
        "portal": ((), portal_matrix()),
        "tapered_portal": ((eta_c,), portal_matrix(eta_c)),
        "gable": ((pitch,), gable_matrix()),
        "tapered_gable": ((pitch, eta_c, eta_b), gable_matrix(eta_c, eta_b)),
    }
    doc = """The stability matrix of a {}, for p = P lc^2/(E Ic) > 0.

    mu = Ib/Ic and l = lb/lc. The fixities are those of the bases, the joints and the brace.
    """
    below = "Below p = eta_c^2/4 the entries are real, but NumPy needs p as a complex number."
    return [
        Kernel(
            name,
            doc.format(name.replace("_", " ")) + (below if eta_c in extra else ""),
            (p, inertia, length, *FIXITIES, *extra),
            {"K": matrix},
        )
        for name, (extra, matrix) in frames.items()
    ]
