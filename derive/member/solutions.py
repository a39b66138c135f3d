"""Solutions of the governing equation for EI = s^n, s = 1 + eta x, each proved by substitution.

With a constant axial force the deflection is a + b x + c y1 + d y2. Each function here returns the
pair (y1, y2). Under load the pair also solves the moment's equation EI y'' + P y = 0.
"""

from dataclasses import dataclass
from functools import cache

import sympy as sp

from exactframe.derive.codegen.kernel import DerivationError, Kernel, prove_zero
from exactframe.derive.member.equation import curvature_factor, moment, residual, shear, x

p = sp.Symbol("p", real=True)
eta = sp.Symbol("eta", real=True, nonzero=True)
n = sp.Symbol("n", positive=True)

# The member is solved along s, where the axial force is +-k^2 = p/eta^2.
_s, _k, _m = sp.symbols("s k m", positive=True)
Pair = tuple[sp.Expr, sp.Expr]


@dataclass(frozen=True)
class Solution:
    """The pair for one law of rigidity and one range of axial force."""

    name: str
    valid_for: str
    arguments: tuple[sp.Symbol, ...]
    rigidity: sp.Expr
    pair: Pair
    loaded: bool = True


def _prove(pair: Pair, rigidity: sp.Expr, compression: sp.Expr) -> Pair:
    """Substitute the pair, given along s, into the fourth-order equation."""
    for y in pair:
        left = residual(y.subs(_s, x), rigidity.subs(_s, x), compression).subs(x, _s)
        prove_zero(_two_bessel_orders(left), f"{y} solves the governing equation")
    return pair


def _two_bessel_orders(expression: sp.Expr) -> sp.Expr:
    """Lower every Bessel function to two neighbouring orders, by the three-term recurrences."""
    signs = {sp.besselj: (1, -1), sp.bessely: (1, -1), sp.besseli: (-1, 1), sp.besselk: (1, 1)}
    found = expression.atoms(*signs)
    if not found:
        return expression
    some = min(found, key=sp.default_sort_key)
    kind, z = type(some), some.argument
    steps = {function: int(sp.simplify(function.order - some.order)) for function in found}
    lowest = some.order + min(steps.values())
    ladder = list(sp.symbols("Z0 Z1"))
    while len(ladder) <= max(steps.values()) - min(steps.values()):
        order = lowest + len(ladder) - 1
        ladder.append(signs[kind][0] * 2 * order / z * ladder[-1] + signs[kind][1] * ladder[-2])
    return expression.xreplace({f: ladder[step - min(steps.values())] for f, step in steps.items()})


def _independent_parts(equation: sp.Expr, y: sp.Expr) -> Pair:
    general = sp.dsolve(equation, y).rhs
    return general.diff("C1"), general.diff("C2")


def _prismatic(sign: int) -> Pair:
    y = sp.Function("y")(_s)
    pair = _independent_parts(y.diff(_s, 2) + curvature_factor(sign * _k**2) * y, y)
    return _prove(pair, sp.S.One, sign * _k**2)


@cache
def log_frequency_squared() -> sp.Expr:
    """m^2 for n = 2, where y = sqrt(s) exp(i m ln s); negative below a threshold load."""
    y = _s ** (sp.S.Half + sp.I * _m)
    indicial = sp.expand(
        sp.simplify((_s**2 * y.diff(_s, 2) + curvature_factor(p / eta**2) * y) / y)
    )
    return sp.solve(indicial, _m**2)[0]


def _quadratic(kind: int) -> Pair:
    """n = 2, where m^2 has the sign `kind`."""
    phase = _m * sp.log(_s)
    waves = {1: (sp.sin(phase), sp.cos(phase)), -1: (sp.exp(-phase), sp.exp(phase))}
    first, second = waves.get(kind, (sp.log(_s), 1))
    force = sp.solve(log_frequency_squared() - kind * _m**2, p)[0] / eta**2
    pair = _prove((sp.sqrt(_s) * first, sp.sqrt(_s) * second), _s**2, force)
    m = sp.sqrt(kind * log_frequency_squared())
    return pair[0].subs(_m, m), pair[1].subs(_m, m)


@cache
def _bessel_form(sign: int) -> tuple[sp.Expr, sp.Expr, sp.Expr, sp.Expr]:
    """(a, b^2, c, nu^2) such that y = s^a Z_nu(b s^c), for any n but 2."""
    a, b, c, nu, z, Z, dZ = sp.symbols("a b c nu z Z dZ")

    def along_s(f: sp.Expr) -> sp.Expr:
        """s df/ds, with Z'' from Bessel's equation, or from the modified one in tension."""
        ddZ = -dZ / z - (sign - nu**2 / z**2) * Z
        return _s * f.diff(_s) + c * z * (f.diff(z) + f.diff(Z) * dZ + f.diff(dZ) * ddZ)

    y = _s**a * Z
    left = sp.expand((along_s(along_s(y)) - along_s(y)) / _s**a)
    load_term = curvature_factor(sign * _k**2) * _s ** (2 - n)
    # The z^2 term must cancel the load's term, which fixes the argument; the rest must vanish.
    power = sp.solve(2 * c - sp.simplify(_s * load_term.diff(_s) / load_term), c)[0]
    scale = sp.solve(left.coeff(Z).coeff(z, 2) * b**2 + load_term.subs(_s, 1), b**2)[0]
    shift = sp.solve(left.coeff(dZ), a)[0]
    order = sp.solve(left.coeff(Z).coeff(z, 0).subs(a, shift), nu**2)[0]
    return shift, scale.subs(c, power), power, order.subs(c, power)


def _bessel(sign: int, exponent: sp.Expr) -> Pair:
    kinds = (sp.besselj, sp.bessely) if sign > 0 else (sp.besseli, sp.besselk)

    def pair_for(value: sp.Expr) -> Pair:
        a, b_squared, c, nu_squared = (part.subs(n, value) for part in _bessel_form(sign))
        order, argument = sp.sqrt(sp.factor(nu_squared)), sp.sqrt(sp.factor(b_squared)) * _s**c
        first, second = (_s**a * kind(order, argument) for kind in kinds)
        return first, second

    # A general n is proved on each side of 2, where |n - 2| has no absolute value left in it.
    gap = sp.Symbol("gap", positive=True)
    for value in (2 - gap, 2 + gap) if exponent == n else (exponent,):
        _prove(pair_for(value), _s**value, sign * _k**2)
    return pair_for(exponent)


def _quartic(sign: int) -> Pair:
    """n = 4, where the order is 1/2 and the Bessel functions are elementary."""
    a, b_squared, c, nu_squared = (part.subs(n, 4) for part in _bessel_form(sign))
    if nu_squared != sp.Rational(1, 4):
        raise DerivationError("the Bessel order for n = 4 is no longer 1/2")
    z = sp.sqrt(b_squared) * _s**c
    waves = (sp.sin(z), sp.cos(z)) if sign > 0 else (sp.exp(-z), sp.exp(z))
    first, second = (_s ** (a - c / 2) * wave for wave in waves)
    return _prove((first, second), _s**4, sign * _k**2)


def _unloaded(exponent: sp.Expr) -> Pair:
    """The moment is linear in s: integrate its curvature twice."""
    w = sp.Function("w")(x)

    def deflection(bending: sp.Expr) -> sp.Expr:
        y = sp.solve(moment(w, _s**exponent) - bending, w.diff(x, 2))[0]
        for _ in range(2):
            y = sp.powsimp(sp.integrate(sp.powsimp(y), _s, conds="none"))
        return y

    return _prove((deflection(sp.S.One), deflection(_s)), _s**exponent, 0)


def _on_member(name: str, valid_for: str, exponent: sp.Expr, sign: int, pair: Pair) -> Solution:
    s, k = (x, sp.sqrt(sign * p)) if exponent == 0 else (1 + eta * x, sp.sqrt(sign * p) / abs(eta))
    first, second = (y.xreplace({_s: s, _k: k}) for y in pair)
    arguments = (p,) * bool(sign) + (eta,) * (exponent != 0) + (n,) * (exponent == n)
    return Solution(name, valid_for, arguments, s**exponent, (first, second), bool(sign))


_EXPONENTS = {"prismatic": 0, "linear": 1, "quadratic": 2, "cubic": 3, "quartic": 4, "power": n}
_SIGNS = {"compression": 1, "tension": -1, "oscillating": 1, "threshold": 0, "monotone": -1}
_NAMES = (
    *(
        f"{law}_{regime}"
        for law in ("prismatic", "cubic", "quartic", "power")
        for regime in ("compression", "tension")
    ),
    *(f"quadratic_{regime}" for regime in ("oscillating", "threshold", "monotone")),
    *(f"{law}_unloaded" for law in _EXPONENTS),
)


@cache
def general_solution(name: str) -> Solution:
    """The closed form of a name such as `prismatic_tension`, derived and proved."""
    law, regime = name.split("_")
    exponent = sp.sympify(_EXPONENTS[law])
    if regime == "unloaded":
        which = "n other than 1, 2 or 3" if exponent == n else f"n = {exponent}"
        return _on_member(name, f"{which} and p = 0", exponent, 0, _unloaded(exponent))
    sign = _SIGNS[regime]
    relation = "=><"[sign]
    if law == "quadratic":
        threshold = sp.solve(log_frequency_squared(), p)[0]
        return _on_member(
            name, f"n = 2 and p {relation} {threshold}", exponent, 1, _quadratic(sign)
        )
    elementary = {"prismatic": _prismatic, "quartic": _quartic}
    pair = elementary[law](sign) if law in elementary else _bessel(sign, exponent)
    which = "n other than 2" if exponent == n else f"n = {exponent}"
    return _on_member(name, f"{which} and p {relation} 0", exponent, sign, pair)


def solutions() -> list[Solution]:
    """Every closed form."""
    return [general_solution(name) for name in _NAMES]


@cache
def _state_under_load() -> tuple[sp.Expr, sp.Matrix]:
    """A solution y of the moment's equation and its state, free of higher derivatives."""
    y, rigidity = sp.Function("y")(x), sp.Function("EI")(x)
    known = {y.diff(x, 2): -curvature_factor(p) * y / rigidity}
    forces = (moment(y, rigidity), shear(y, rigidity, p))
    return y, sp.Matrix([y, y.diff(x), *(sp.simplify(f.subs(known).doit()) for f in forces)])


def states(solution: Solution) -> sp.Matrix:
    """Rows w, w', M and V at x; a column for each of 1, x, y1 and y2."""
    force = p if solution.loaded else 0

    def directly(w: sp.Expr) -> sp.Matrix:
        forces = (moment(w, solution.rigidity), shear(w, solution.rigidity, force))
        return sp.Matrix([w, w.diff(x), *map(sp.simplify, forces)])

    y, state = _state_under_load()
    pair = (
        state.xreplace({y.diff(x): one.diff(x), y: one}) if solution.loaded else directly(one)
        for one in solution.pair
    )
    return sp.Matrix.hstack(directly(sp.S.One), directly(x), *pair)


def kernels() -> list[Kernel]:
    """The general solution of each closed form, as a state matrix."""
    return [
        Kernel(
            solution.name,
            f"Rows w, w', M and V at x of the four solutions, for {solution.valid_for}.",
            (x, *solution.arguments),
            {"states": states(solution)},
        )
        for solution in solutions()
    ]
