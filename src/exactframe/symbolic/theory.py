"""The parts of the document that hold for any frame: a member's equation and its solutions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import sympy as sp

from exactframe.derive.member import initial_values, slope_deflection, solutions
from exactframe.derive.member.slope_deflection import TRANSFER
from exactframe.derive.member.solutions import p
from exactframe.symbolic.notation import equality, latex
from exactframe.symbolic.states import general_transfer, prismatic_entries, u
from exactframe.symbolic.typesetting import Block, Formula, Heading, side_by_side

COEFFICIENTS = sp.symbols("alpha beta gamma")
"""The slope-deflection coefficients: near at the start, far, and near at the end."""
_LAWS = {"prismatic": "Prismatic", "power": "Tapered"}
_EXPONENTS = {"linear": 1, "quadratic": 2, "cubic": 3, "quartic": 4}
_REGIMES = {
    "compression": "in compression",
    "tension": "in tension",
    "unloaded": "with no axial force",
    "oscillating": "above the threshold",
    "threshold": "at the threshold",
    "monotone": "below the threshold",
}


def matrix_latex(rows: Sequence[Sequence[sp.Expr]]) -> str:
    """In square brackets, with any number of columns."""
    body = r" \\ ".join(" & ".join(map(latex, row)) for row in rows)
    return rf"\left[\begin{{array}}{{{'c' * len(rows[0])}}} {body} \end{{array}}\right]"


def _side_by_side(names: Sequence[sp.Expr], values: Sequence[sp.Expr]) -> Formula:
    return side_by_side(map(equality, names, values))


def member_equation() -> Iterator[Block]:
    """The governing equation, and the transfer matrix for any law of rigidity."""
    slope, bend, *_, q = initial_values.RATE_ARGUMENTS
    M, rigidity, theta = sp.symbols("M rho theta")
    rates = initial_values.rates().subs({slope: theta, bend: M / rigidity, q: 0})
    yield (
        r"Take $L$ and $\mathit{EI}$ of a member as units, so that $x$ runs from 0 at its end "
        r"$a$ to 1 at its end $b$. The rigidity is $\rho = (1 + \eta x)^n$, and the "
        r"compression is $p = P L^2/\mathit{EI}$. The deflection $w$, the rotation $\theta$, "
        r"the moment $M$ and the force $V$ across the undeformed axis obey"
    )
    pairs = zip(("w", r"\theta", "M", "V"), rates, strict=True)
    yield side_by_side(f"{name}' = {latex(rate)}" for name, rate in pairs)
    yield (
        r"The general solution is $w = C_1 + C_2 x + C_3 y_1 + C_4 y_2$. Its four constants follow "
        r"from $w$, $\theta$, $M$ and $V$ at $x = 0$, and the matrix $T$ carries these four values "
        r"to $x = 1$. Under an axial force,"
    )
    pair = r"\left[\begin{array}{cc} y_1 & y_2 \\ y_1' & y_2' \end{array}\right]"
    entries = f"{matrix_latex(TRANSFER.tolist())} = {pair}_{{x=1}} {pair}_{{x=0}}^{{-1}}"
    transfer = matrix_latex(initial_values.state_transfer().tolist())
    yield Formula(rf"T = {transfer},\qquad {entries}", is_whole=True)
    yield "Every entry of $T$ has a finite limit at $p = 0$. The slope-deflection coefficients are"
    yield _side_by_side(COEFFICIENTS, slope_deflection.from_transfer())


def prismatic_coefficients(name: str) -> list[sp.Expr]:
    """In terms of u, or as numbers if the member has no axial force."""
    if name.endswith("unloaded"):
        return list(slope_deflection.coefficients(solutions.general_solution(name)))
    return [
        sp.factor(c.xreplace(prismatic_entries(name))) for c in slope_deflection.from_transfer()
    ]


def general_solution(name: str, numbers: Sequence[int]) -> Iterator[Block]:
    """One solution of derive/member/solutions.py, which holds for the members of these numbers."""
    law, regime = name.split("_")
    title = _LAWS.get(law) or f"Tapered with $n = {_EXPONENTS[law]}$"
    yield Heading(f"{title}, {_REGIMES[regime]}: {members_named(numbers)}", 2)
    solution = solutions.general_solution(name)
    pair = solution.pair
    if law == "prismatic" and solution.loaded:
        load = prismatic_entries(name)[p]
        yield Formula(equality(u, sp.sqrt(p * u**2 / load)))
        pair = pair[0].subs(p, load), pair[1].subs(p, load)
    elif law == "quadratic" and solution.loaded:
        (threshold,) = sp.solve(solutions.log_frequency_squared(), p)
        yield f"The threshold is ${equality(p, threshold)}$. The solutions oscillate above it."
        if regime != "threshold":
            m = sp.Symbol("m", positive=True)
            frequency = sp.sqrt(solutions.log_frequency_squared() * (-1) ** (regime == "monotone"))
            yield Formula(equality(m, frequency))
            pair = pair[0].subs(frequency, m), pair[1].subs(frequency, m)
    yield _side_by_side(sp.symbols("y_1 y_2"), pair)
    if law == "prismatic":
        yield Formula(f"T = {matrix_latex(general_transfer(name).tolist())}", is_whole=True)
        yield _side_by_side(COEFFICIENTS, prismatic_coefficients(name))
    elif not solution.loaded:
        yield from _unloaded_taper(solution)
    elif law == "quadratic":
        entries = slope_deflection.transfer(replace(solution, pair=pair))
        yield _side_by_side(TRANSFER, entries.applyfunc(sp.factor))


def _unloaded_taper(solution: solutions.Solution) -> Iterator[Block]:
    named = general_transfer(solution.name)
    yield Formula(f"T = {matrix_latex(named.tolist())}", is_whole=True)
    for symbol, value in zip(named, initial_values.unloaded_transfer(solution), strict=True):
        if symbol.is_Symbol:
            yield Formula(equality(symbol, value), is_whole=True)
    yield _side_by_side(COEFFICIENTS, initial_values.coefficients_of(named))


def members_named(numbers: Sequence[int]) -> str:
    """As in "members 1, 2 and 4"."""
    *others, last = map(str, numbers)
    return f"members {', '.join(others)} and {last}" if others else f"member {last}"
