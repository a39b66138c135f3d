"""The condition under which a piece that is clamped at both ends has no buckling root.

The energy is a quadratic form in u = (w, theta, gamma, theta'), where gamma is the shear strain
over the root of the shear compliance. With each entry of the form replaced by its worst value along
the piece, the energy is at least that form in the four norms |u_i|. Clamped ends bound the first
two norms by the last two (Wirtinger's inequality). That leaves a 2 by 2 matrix, and the piece has
no root while it is positive definite.
"""

from functools import cache

import sympy as sp

from exactframe.derive.codegen.kernel import Constant, Kernel
from exactframe.derive.member.form import compliance, form
from exactframe.derive.member.symbols import P, x

_ROOT = sp.Symbol("root_compliance", nonnegative=True)
_length = sp.Symbol("length", positive=True)
_PLACES = [(i, j) for i in range(4) for j in range(i, 4)]
# From u to w, w', theta and theta'.
_FIELDS_OF = sp.Matrix([[1, 0, 0, 0], [0, 1, _ROOT, 0], [0, 1, 0, 0], [0, 0, 0, 1]])


@cache
def _matrix() -> sp.Matrix:
    shear = sp.diag(0, 0, form().shear_factor, 0)
    return (_FIELDS_OF.T * form().matrix * _FIELDS_OF + shear).applyfunc(sp.expand)


def _tension_only_stiffens() -> bool:
    """Whether the form that P multiplies is sure to be negative semi-definite."""
    softening = -form().matrix.diff(P)
    subsets = (list(rows) for size in range(1, 5) for rows in sp.subsets(range(4), size))
    return all(sp.factor(softening[rows, rows].det()).is_nonnegative for rows in subsets)


def constants() -> list[Constant]:
    """Whether a piece in tension needs the test too."""
    doc = "Whether no tension can make a member buckle."
    return [Constant("TENSION_ONLY_STIFFENS", doc, _tension_only_stiffens(), "bool")]


def _bounded_norms() -> sp.Matrix:
    """The four norms, at most, in terms of the last two."""
    # No function that vanishes at both ends is larger, beside its rate, than half a sine wave.
    wave = sp.sin(sp.pi * x / _length)
    squares = (sp.integrate(part**2, (x, 0, _length)) for part in (wave, wave.diff(x)))
    reach = sp.sqrt(next(squares) / next(squares))
    shear, bend = sp.eye(2)[0, :], sp.eye(2)[1, :]
    rotation = reach * bend
    slope = _FIELDS_OF[1, 1] * rotation + _FIELDS_OF[1, 2] * shear
    return sp.Matrix.vstack(reach * slope, rotation, shear, bend)


def _capacity() -> Kernel:
    unloaded, per_load = (sp.symbols(f"{name}11 {name}12 {name}22") for name in ("m", "g"))
    first, second = (sp.Matrix([[a, b], [b, c]]) for a, b, c in (unloaded, per_load))
    inverse = sp.Symbol("inverse")
    a, b, c = sp.Poly((inverse * first + second).det(), inverse).all_coeffs()
    return Kernel(
        "capacity",
        """The matrix m + P g is positive definite while P is below 1/inverse, if m is so itself.

        It is, where m11 and its determinant are positive.
        """,
        (*unloaded, *per_load),
        # The discriminant is negative only by rounding.
        {"inverse": (sp.sqrt(abs(b**2 - 4 * a * c)) - b) / (2 * a), "determinant": a},
    )


def kernels() -> list[Kernel]:
    """The form's entries at a point, the 2 by 2 matrix, and the force that it allows."""
    matrix = _matrix().subs(_ROOT, sp.sqrt(compliance))
    parts = {"unloaded": matrix.subs(P, 0), "per_load": matrix.diff(P)}
    worst = {(i, j): sp.Symbol(f"worst{i}{j}") for i, j in _PLACES}
    norms = _bounded_norms()
    reduced = norms.T * sp.Matrix(4, 4, lambda i, j: worst[min(i, j), max(i, j)]) * norms
    return [
        *(
            Kernel(
                name,
                f"The upper triangle of the form, row by row: its {name.replace('_', '-')} part.",
                form().arguments,
                {f"u{i}{j}_": part[i, j] for i, j in _PLACES},
            )
            for name, part in parts.items()
        ),
        Kernel(
            "reduced",
            """The 2 by 2 matrix, from the worst value of each entry of the form.

            That is its least for the last two of the diagonal, and its least or else zero for the
            first two. Off the diagonal it is minus its largest size.
            """,
            (*worst.values(), _length, _ROOT),
            {
                f"m{i + 1}{j + 1}": sp.horner(reduced[i, j].expand(), _length)
                for i, j in ((0, 0), (0, 1), (1, 1))
            },
        ),
        _capacity(),
    ]
