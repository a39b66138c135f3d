"""The matrices of `one_bay`, in the constants and the scaling of the paper's appendix.

The audit holds each printed entry against these. Only conventions come from the paper: which four
solutions a member is written in, and the factor that each condition is multiplied by. With h the
distance from a column's top to the apex of its taper, a, b and g are the distances of the base, the
ridge and the eave from their apexes, over h.
"""

import sympy as sp

from exactframe.derive.codegen.kernel import Kernel
from exactframe.derive.frames import one_bay
from exactframe.derive.frames.one_bay import FIXITIES, inertia, length, pitch
from exactframe.derive.frames.statement import Member, member_of_basis
from exactframe.derive.member.equation import curvature_factor, x
from exactframe.derive.member.solutions import eta, log_frequency_squared, p

rho, a, b, g, m = sp.symbols("rho a b g m", positive=True)
ONE = sp.S.One
_ALONG_COLUMN = a + (1 - a) * x
_M_SQUARED = log_frequency_squared().subs({p: rho**2, eta: (1 - a) / a})


def _prismatic_column() -> Member:
    load = sp.solve(curvature_factor(p) - rho**2, p)[0]
    return member_of_basis([sp.sin(rho * x), sp.cos(rho * x), x, ONE], (0, 1), ONE, load)


def _tapered_column(amplitude: sp.Expr) -> Member:
    phase = m * sp.log(_ALONG_COLUMN / a)
    waves = [amplitude * sp.sqrt(_ALONG_COLUMN) * wave(phase) for wave in (sp.sin, sp.cos)]
    load = sp.solve(_M_SQUARED - m**2, rho**2)[0]
    return member_of_basis([*waves, _ALONG_COLUMN, ONE], (0, 1), (_ALONG_COLUMN / a) ** 2, load)


def _beam(along: sp.Expr) -> Member:
    basis = [along**3 / inertia**2, along**2 / inertia, along, ONE]
    return member_of_basis(basis, (0, length), inertia)


def _prismatic_rafter() -> Member:
    return member_of_basis([x**3, x**2, x, length], (0, length), inertia)


def _tapered_rafter() -> Member:
    along = b + (1 - a) * x
    basis = [along, along * sp.log(along), ONE, sp.log(along)]
    return member_of_basis(basis, (0, (g - b) / (1 - a)), inertia * (along / b) ** 2)


def _scaled(matrix: sp.Matrix, factors: dict[tuple[int, ...], sp.Expr]) -> sp.Matrix:
    """Multiply rows, which are numbered from 1 as in the paper."""
    by_row = {row: factor for rows, factor in factors.items() for row in rows}
    return sp.diag(*(by_row.get(row + 1, 1) for row in range(matrix.rows))) * matrix


def _portal(left: Member, beam: Member, right: Member, a: sp.Expr, height: sp.Expr) -> sp.Matrix:
    """The paper leaves out the last condition, with the constant that it sets to zero.

    `height` is the column's, over h: 1 - a if it tapers, and 1 if it does not.
    """
    factors = {
        (2, 4): a,
        (5,): 1 / (length * height),
        (8, 10): a / height**2,
        (9,): 1 / height,
        (11,): -1 / height,
    }
    # Counted from 0: the row of w = 0 at the beam's start, and the column of its constant term.
    row, column = 11, 7
    return _scaled(one_bay.portal(left, beam, right), factors).minor_submatrix(row, column)


def prismatic_portal() -> sp.Matrix:
    """Equations 13 to 40."""
    return _portal(_prismatic_column(), _beam(x), _prismatic_column(), a=ONE, height=ONE)


def tapered_portal() -> sp.Matrix:
    """Equations 41 to 69."""
    left, right = (_tapered_column(1 / sp.sqrt(a)) for _ in range(2))
    return _portal(left, _beam((1 - a) * x), right, a, height=1 - a)


def prismatic_gable() -> sp.Matrix:
    """Equations 70 to 103."""
    members = _prismatic_column(), _prismatic_rafter(), _prismatic_rafter(), _prismatic_column()
    return _scaled(one_bay.gable(*members), {(12, 14): -1, (15,): -1 / (2 * inertia)})


def tapered_gable() -> sp.Matrix:
    """Equations 104 to 145."""
    members = _tapered_column(ONE), _tapered_rafter(), _tapered_rafter(), _tapered_column(ONE)
    factors = {
        (2, 4): a,
        (12, 14): -1 / (1 - a),
        (15,): -b / (inertia * (1 - a) ** 2),
        (16,): 1 / (1 - a),
    }
    return _scaled(one_bay.gable(*members), factors).subs(length, (g - b) / (1 - a))


def kernels() -> list[Kernel]:
    """The four matrices, all with the same arguments, and the m that the tapered ones take."""
    arguments = (m, rho, inertia, length, a, b, g, pitch, *FIXITIES)
    matrices = [
        Kernel(
            frame.__name__,
            f"The matrix of the {frame.__name__.replace('_', ' ')}, as the appendix arranges it.",
            arguments,
            {"K": frame()},
        )
        for frame in (prismatic_portal, tapered_portal, prismatic_gable, tapered_gable)
    ]
    doc = "The square of m, the frequency of a tapered column's solution."
    return [Kernel("m_squared", doc, (rho, a), {"square": _M_SQUARED}), *matrices]
