"""The text of the stand-alone Python module. A user's words enter it only as escaped strings."""

import ast
import textwrap
from collections.abc import Iterator, Sequence
from functools import cache
from graphlib import TopologicalSorter
from importlib.resources import files
from typing import Any

import sympy as sp
from sympy.printing.pycode import PythonCodePrinter

from exactframe.derive.member import initial_values, quadratic
from exactframe.derive.member.slope_deflection import TRANSFER
from exactframe.derive.member.solutions import p
from exactframe.symbolic.conditions import SymbolicFrame
from exactframe.symbolic.members import SymbolicMember

_FIXED_PARTS = ("arithmetic", "member", "system", "calls")
_HEAD = '''"""The buckling equations of one plane frame, written by `exactframe equations`.

    from scipy.optimize import brentq
    brentq(determinant, 0, 1.001 * FIRST_ZERO)

The load factor multiplies the first-order axial forces of the loads that are not constant. The
zeros of the determinant are the buckling factors. It has no poles, and it is 1 when no member has
an axial force. At a double root it touches zero without changing its sign.

Each function takes the model's PARAMETERS as keywords, in the model's UNITS. A parameter that the
file defines from others follows them, unless it is given. Values for which the equations do not
hold raise ValueError. The module needs NumPy, and mpmath for the functions that end in `_mp`.

Below are the public functions, the frame, the formulas of a member, and the code that solves them.
"""
'''
_PUBLIC = '''def matrix(load_factor, **parameters):
    """The boundary-condition matrix, as a NumPy array. Arrays of arguments broadcast.

    Its rows are the conditions of `frame`. Its columns are that function's unknowns, then four
    constants a member. Both are scaled by factors that do not depend on the load factor.
    """
    return STATEMENT.in_floats(System.rows, load_factor, parameters)


def determinant(load_factor, **parameters):
    """The determinant of `matrix`."""
    return STATEMENT.in_floats(determinant_of, load_factor, parameters)


def axial_forces(load_factor, **parameters):
    """The first-order force in each of the MEMBERS, positive in compression."""
    return STATEMENT.in_floats(System.compressions, load_factor, parameters)


def matrix_mp(load_factor, **parameters):
    """`matrix` as an `mpmath.matrix`, at mpmath's present precision."""
    import mpmath

    rows = STATEMENT.at(mpmath.mp.dps, System.rows, load_factor, parameters)
    return mpmath.matrix([[mpmath.mpf(entry) for entry in row] for row in rows])


def determinant_mp(load_factor, **parameters):
    """`determinant` at mpmath's present precision."""
    import mpmath

    return mpmath.mpf(STATEMENT.at(mpmath.mp.dps, determinant_of, load_factor, parameters))
'''
_TAIL = """STATEMENT = Statement(
    NAMES, frame, Formulas(rates, phase, quadratic_transfer, state_transfer, taut_states)
)
"""


class _Printer(PythonCodePrinter):
    """For either arithmetic, which the written code calls `m`."""

    def _module_format(self, name: str, register: bool = True) -> str:
        return name.replace("math.", "m.library.")

    def _print_Parameter(self, symbol: sp.Symbol) -> str:
        return f'given["{symbol.name}"]'

    def _print_Rational(self, number: sp.Rational) -> str:
        return f"m.fraction({number.p}, {number.q})"

    def _print_Half(self, number: sp.Rational) -> str:
        return self._print_Rational(number)

    def _print_Mul(self, product: sp.Mul) -> str:
        # Python would divide two whole numbers in float64.
        number, rest = product.as_coeff_Mul()
        if number.is_Rational and not number.is_Integer:
            return f"{self._print(number)}*({self._print(rest)})"
        return super()._print_Mul(product)

    def _print_Pow(self, power: sp.Pow, rational: bool = False) -> str:
        if power.base.is_Integer and abs(power.exp) != sp.S.Half:
            return f"m.number({power.base})**({self._print(power.exp)})"
        return super()._print_Pow(power, rational)

    def _print_exprel(self, call: sp.Function) -> str:
        return f"m.exprel({self._print(call.args[0])})"

    # SymPy brings in these three where it cannot tell that a power is real.
    def _print_re(self, call: sp.Function) -> str:
        return f"({self._print(call.args[0])}).real"

    def _print_im(self, call: sp.Function) -> str:
        return f"({self._print(call.args[0])}).imag"

    def _print_arg(self, call: sp.Function) -> str:
        return f"m.library.atan2(0, {self._print(call.args[0])})"

    def _print_Infinity(self, _: sp.Expr) -> str:
        return "math.inf"

    def _print_NegativeInfinity(self, _: sp.Expr) -> str:
        return "-math.inf"


def _code(value: Any) -> str:
    if isinstance(value, str):
        return ascii(value)
    if isinstance(value, sp.MatrixBase):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return ("[{}]" if isinstance(value, list) else "({})").format(", ".join(map(_code, value)))
    return _Printer({"strict": True}).doprint(sp.sympify(value))


def _number(value: sp.Expr) -> str:
    """A whole number is converted, so that a quotient of two keeps its digits."""
    return f"m.number({value})" if value.is_Integer else _code(value)


def _float(value: float) -> str:
    return repr(value).replace("inf", "math.inf")


def _function(name: str, arguments: Sequence[Any], doc: str, body: Sequence[str]) -> str:
    lines = "\n".join([f'"""{doc}"""', *body])
    return f"def {name}(m, {', '.join(map(str, arguments))}):\n{textwrap.indent(lines, '    ')}\n"


@cache
def _formulas() -> list[str]:
    C, S, E, y, t, r = (getattr(quadratic, name) for name in "CSEytr")
    found = {
        "rates": (
            initial_values.RATE_ARGUMENTS,
            "The derivatives of w, theta, M and V along a member, where bend = M/EI.",
            list(initial_values.rates()),
        ),
        "phase": (
            (p, t, r),
            "The load measure y and the squared phase z, for t = ln(1 + eta) and r = t/eta.",
            initial_values.quadratic_phase(),
        ),
        "quadratic_transfer": (
            (C, S, E, y, t, r),
            "a, b, c, d for n = 2. C = cos(sqrt(z)), S = sin(sqrt(z))/sqrt(z), E = exp(t/2).",
            initial_values.quadratic_transfer(),
        ),
        "state_transfer": (
            (p, *TRANSFER),
            "Carries w, theta, M and V over a member, as [[a, b], [c, d]] carries M and M'.",
            initial_values.state_transfer(),
        ),
        "taut_states": (
            (p, *initial_values.RATIOS),
            "The states at both ends, for the constants w(0), theta(0), M(0) and M(1) - M(0).",
            initial_values.taut_states(),
        ),
    }
    return [
        _function(name, arguments, doc, [f"return {_code(value)}"])
        for name, (arguments, doc, value) in found.items()
    ]


@cache
def _fixed_text() -> tuple[str, list[str]]:
    """The imports of the files in standalone/, and the rest of each."""
    imports, bodies = set(), []
    for name in _FIXED_PARTS:
        text = files("exactframe.symbolic.standalone").joinpath(f"{name}.py").read_text("utf-8")
        found = [
            one for one in ast.parse(text).body if isinstance(one, ast.Import | ast.ImportFrom)
        ]
        for one in found:
            home = f"from {one.module} " if isinstance(one, ast.ImportFrom) else ""
            if "exactframe" not in home:
                imports |= {f"{home}import {ast.unparse(alias)}" for alias in one.names}
        bodies.append("\n".join(text.splitlines()[found[-1].end_lineno :]).strip() + "\n")
    return "\n".join(sorted(imports, key=lambda line: (line.startswith("from"), line))), bodies


def _member(member: SymbolicMember) -> str:
    own = member.symbols
    loads = ", ".join(f"Across{_code(tuple(load))}" for load in member.across)
    return f"Member({', '.join(map(_number, (own.L, own.EI, own.growth, own.n)))}, [{loads}])"


def _frame_lines(frame: SymbolicFrame) -> Iterator[str]:
    written = {one.symbol: one.expression for one in frame.ranges.definitions}
    order = TopologicalSorter({k: sorted(v.free_symbols, key=str) for k, v in written.items()})
    for symbol in order.static_order():
        yield f'if "{symbol.name}" not in given:\n    {_code(symbol)} = {_number(written[symbol])}'
    for holds, message in frame.ranges.requirements.items():
        yield f"require({_code(holds)}, {_code(message)})"
    for member in frame.members:
        yield f"# Member {member.number}"
        for symbol, value in zip(member.symbols, member.properties, strict=True):
            if symbol.is_Symbol:
                yield f"{symbol} = {_number(value)}"
    yield f"unknowns = {_code([symbol.name for symbol in frame.unknowns])}"
    yield from ["members = [", *(f"    {_member(member)}," for member in frame.members), "]"]
    yield "conditions = ["
    for label, factors in frame.conditions:
        terms = ", ".join(f"{symbol.name!r}: {_code(value)}" for symbol, value in factors.items())
        yield f"    {{{terms}}},  # {label}"
    yield "]\nreturn Frame(unknowns, members, conditions)"


def module_text(frame: SymbolicFrame, facts: dict[str, Any]) -> str:
    """`facts` become constants of the module. They are plain values, and finite."""
    definitions = frame.ranges.definitions
    imports, bodies = _fixed_text()
    values = (f'"{one.symbol.name}": {_float(one.value)}' for one in definitions)
    constants = [
        *(f"{name} = {value!a}" for name, value in facts.items()),
        f"MEMBERS = {tuple(frame.data.members)!a}",
        f"NODES = {tuple(frame.data.nodes)!a}",
        f"PARAMETERS = {{{', '.join(values)}}}",
        "# Each parameter's name here, and its name in the file. Either may be used as a keyword.",
        f"NAMES = {tuple((one.symbol.name, one.name) for one in definitions)!a}",
    ]
    doc = "Members and nodes are counted from 1. A member runs from its end a to its end b."
    own = _function("frame", ["given"], doc, list(_frame_lines(frame)))
    head = "\n".join([_HEAD, imports, "", *constants, ""])
    return "\n\n".join([head, _PUBLIC, own, *_formulas(), *bodies, _TAIL])
