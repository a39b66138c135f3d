"""Any member by power series: any rigidity, an axial force that varies linearly, a uniform load.

Integrated once, the governing equation is one for the slope theta = w':

    M = EI theta',    M' + (p0 + p1 x) theta = f0 + f1 x

The member is cut into cells short enough for the Taylor series to converge fast. A cell is kept as
the second derivatives of its energy in its two end slopes and in (f0, f1); neighbours are merged
by eliminating the slope they share. Unlike a product of transfer matrices, that keeps its digits
in heavy tension.
"""

from typing import NamedTuple

import sympy as sp

from exactframe.derive.codegen.kernel import Kernel, prove_zero
from exactframe.derive.member.equation import energy_density, moment, shear, x

p0, p1, f0, f1, k = sp.symbols("p0 p1 f0 f1 k")
_COMPRESSION = p0 + p1 * x


class Cell(NamedTuple):
    """Second derivatives of a cell's energy: a, b are its end slopes, and 0, 1 stand for f0, f1.

    The entries aa and bb are left out. They follow from the others without the cancellation that
    a short, stiff cell would otherwise suffer.
    """

    ab: sp.Expr
    a0: sp.Expr
    a1: sp.Expr
    b0: sp.Expr
    b1: sp.Expr
    e00: sp.Expr
    e01: sp.Expr
    e11: sp.Expr

    @classmethod
    def of(cls, hessian: sp.Matrix) -> "Cell":
        """From the 4 by 4 matrix in (a, b, f0, f1)."""
        places = ((0, 1), (0, 2), (0, 3), (2, 1), (3, 1), (2, 2), (2, 3), (3, 3))
        return cls(*(hessian[place] for place in places))

    def hessian(self) -> sp.Matrix:
        """The whole matrix. A uniform slope bends nothing: its own shear is all that holds it."""
        rigid = sp.Poly(shear(x, sp.S.One, _COMPRESSION), x)
        g0, g1 = rigid.nth(0), rigid.nth(1)
        aa = -self.ab - (g0 * self.a0 + g1 * self.a1)
        bb = -self.ab - (g0 * self.b0 + g1 * self.b1)
        return sp.Matrix(
            [
                [aa, self.ab, self.a0, self.a1],
                [self.ab, bb, self.b0, self.b1],
                [self.a0, self.b0, self.e00, self.e01],
                [self.a1, self.b1, self.e01, self.e11],
            ]
        )


def _cell(prefix: str) -> Cell:
    return Cell(*sp.symbols([prefix + name for name in Cell._fields]))


def _coefficient(expression: sp.Expr, terms: dict[sp.Expr, sp.IndexedBase]) -> sp.Expr:
    """The coefficient of x^k in an expression linear in power series and their derivatives."""
    total = sp.S.Zero
    for term in sp.Add.make_args(sp.expand(expression)):
        factor, rest = term.as_independent(*terms, as_Add=False)
        constant, shift = factor.as_coeff_exponent(x)
        function, order = (rest.expr, rest.derivative_count) if rest.is_Derivative else (rest, 0)
        index = k - shift + order
        total += constant * sp.ff(index, order) * terms[function][index]
    return total


def _shear_in(theta: sp.Expr, M: sp.Expr, compression: sp.Expr) -> sp.Expr:
    """The shear in terms of the slope and the moment."""
    w, EI = sp.Function("w")(x), sp.Function("EI")(x)
    curvature = sp.solve(moment(w, EI) - M, w.diff(x, 2))[0]
    return shear(w, EI, compression).subs(w.diff(x, 2), curvature).doit().subs(w.diff(x), theta)


def _moment_rate() -> Kernel:
    M, (V, P, theta) = sp.Function("M")(x), sp.symbols("V P theta")
    rate = sp.solve(_shear_in(theta, M, P) - V, M.diff(x))[0]
    return Kernel(
        "moment_rate",
        "dM/dx, from the shear, the compression and the slope.",
        (V, P, theta),
        {"rate": rate},
    )


def _recurrence() -> Kernel:
    theta, M, curvature, f = (sp.Function(name)(x) for name in ("theta", "M", "curvature", "f"))
    thetas, moments, curvatures, forcings = map(sp.IndexedBase, ("theta", "M", "curvature", "f"))
    series = {theta: thetas, M: moments, curvature: curvatures, f: forcings}
    balance = _shear_in(theta, M, _COMPRESSION)
    next_moment = sp.solve(_coefficient(balance - f, series), moments[k + 1])[0]
    next_slope = sp.solve(_coefficient(theta.diff(x) - curvature, series), thetas[k + 1])[0]
    known = (thetas[k], thetas[k - 1], curvatures[k], forcings[k])
    names = dict(zip(known, sp.symbols("theta theta_before curvature f"), strict=True))
    return Kernel(
        "next_terms",
        "Taylor terms k + 1 of slope and moment, from terms k and the slope's term k - 1.",
        (k, *names.values(), p0, p1),
        {"slope": next_slope.xreplace(names), "moment": next_moment.xreplace(names)},
    )


def _curvature() -> Kernel:
    """Term k of M = EI theta' is a Cauchy product, in which EI's first term is 1."""
    w = sp.Function("w")(x)
    M, lagging, curvature = sp.symbols("M lagging curvature")
    factor = moment(w, sp.S.One) / w.diff(x, 2)
    return Kernel(
        "curvature_term",
        """Taylor term k of the curvature, from the moment's term k.

        `lagging` sums EI's term j times the curvature's term k - j, over j >= 1.
        """,
        (M, lagging),
        {"curvature": sp.solve(factor * (curvature + lagging) - M, curvature)[0]},
    )


def _from_solutions() -> Kernel:
    """Combine the three solutions that start with zero slope: for a unit M(0), f0 and f1."""
    ends, means, firsts = (
        sp.Matrix(sp.symbols(f"{n}_m {n}_0 {n}_1")) for n in ("end", "mean", "first")
    )
    start, length, rigidity, b, start_moment = sp.symbols("start length rigidity b M")
    # In the cell's own coordinate, with its length and its first rigidity as units.
    forcing = sp.Poly((f0 + f1 * (start + length * x)) * length**2 / rigidity, x)
    amounts = sp.Matrix([start_moment * length / rigidity, forcing.nth(0), forcing.nth(1)])
    held = sp.solve(amounts.dot(ends) - b, start_moment)[0]
    mean, first = (amounts.dot(values).subs(start_moment, held) for values in (means, firsts))
    # The energy's derivatives in a, f0 and f1; that in b follows by symmetry.
    gradient = sp.Matrix([-held, 0, length * mean, length * (start * mean + length * first)])
    hessian = sp.zeros(4, 1).row_join(gradient.jacobian([b, f0, f1]))
    return Kernel(
        "cell",
        """A cell's energy, from its solutions for a unit starting moment (m), f0 and f1.

        Of each, in the cell's own units: the slope at the end, and its integrals times 1 and x.
        """,
        (*ends, *means, *firsts, start, length, rigidity),
        Cell.of(hessian)._asdict(),
    )


def _eliminate(hessian: sp.Matrix, index: int) -> sp.Matrix:
    """Make the energy stationary in one variable."""
    rest = [i for i in range(hessian.rows) if i != index]
    coupling, pivot = hessian[rest, index], sp.Dummy("pivot")
    return (hessian[rest, rest] - coupling * coupling.T / pivot).subs(pivot, hessian[index, index])


def _merge() -> Kernel:
    left, right = _cell("left_"), _cell("right_")
    # The variables are the slopes at the start, the end and between, then f0 and f1.
    picks = sp.eye(5)[[0, 2, 3, 4], :], sp.eye(5)[[2, 1, 3, 4], :]
    both = picks[0].T * left.hessian() * picks[0] + picks[1].T * right.hessian() * picks[1]
    merged = _eliminate(both, 2)
    prove_zero(Cell.of(merged).hessian()[0, 0] - merged[0, 0], "merging keeps a cell's form")
    doc = "Two neighbouring cells as one."
    return Kernel("merge", doc, (*left, *right, p0, p1), Cell.of(merged)._asdict())


def _on_chord() -> Kernel:
    cell = _cell("")
    a, b, chord, q = sp.symbols("a b chord q")
    # Slopes from the chord average zero, and f0 is the shear that makes them.
    closed = _eliminate(cell.hessian(), 2)
    # A turned chord acts through its own shear, of which the varying part loads the member.
    forcing = q - shear(chord * x, sp.S.One, _COMPRESSION).diff(x)
    state = sp.Matrix([a, b, forcing])
    straight = sp.integrate(energy_density(chord * x, sp.S.One, _COMPRESSION, 0), (x, 0, 1))
    placeholders = sp.Matrix(3, 3, lambda i, j: sp.Symbol(f"h{min(i, j)}{max(i, j)}"))
    energy = state.dot(placeholders * state) / 2 + straight
    table = sp.hessian(energy, (a, b, chord, q))[:3, :]
    return Kernel(
        "on_chord",
        """A whole member's moments at its start, at its end and on its chord (rows).

        The columns are for unit end rotations from the chord, chord rotation and load q L^3/EI.
        """,
        (*cell, p0, p1),
        {"table": table.xreplace(dict(zip(placeholders, closed, strict=True)))},
    )


def _rigidity_terms() -> Kernel:
    n, eta, term = sp.symbols("n eta term")
    law, terms = sp.Function("EI")(x), sp.IndexedBase("EI")
    power = (1 + eta * x) ** n
    top, bottom = sp.fraction(sp.simplify(power.diff(x) / power))
    relation = _coefficient(bottom * law.diff(x) - top * law, {law: terms})
    return Kernel(
        "next_power_term",
        "Taylor term k + 1 of (1 + eta x)^n, from term k.",
        (k, term, n, eta),
        {"term": sp.solve(relation, terms[k + 1])[0].subs(terms[k], term)},
    )


def kernels() -> list[Kernel]:
    """The recurrences, and the steps from their sums to a member's stiffness."""
    return [
        _rigidity_terms(),
        _curvature(),
        _recurrence(),
        _from_solutions(),
        _merge(),
        _on_chord(),
        _moment_rate(),
    ]
