"""Kernels for proofs: on python-flint's balls, and on any number that has their methods.

No constant is rounded. A function that a number lacks raises `NotImplementedError` when the
kernel runs, so an edited equation can leave a proof undecided, but cannot stop `derive`.
"""

from typing import Any

import sympy as sp
from sympy.core.function import Application
from sympy.printing.pycode import PythonCodePrinter

KERNELS = {
    "member_axial": ("stiffness", "gain"),
    "member_clamped": ("unloaded", "per_load", "reduced"),
    "member_ends": ("end_forces", "node_forces", "in_member_axes"),
    "member_joints": ("initial_stiffness",),
    "member_sections": (
        *("welded", "haunched", "tube", "section_modulus", "web_area", "shear_compliance"),
        *("growth", "power_law", "linear", "graded_power", "graded_coordinate"),
    ),
    "member_series": ("system", "next_term"),
    "member_springs": ("spring_of_fixity",),
}
"""Those that a proof needs, by module."""

HELPER_NAMES = ("_apply", "_exact", "_pi", "_power", "_ratio")
HELPERS = '''
from typing import Any

from flint import arb, fmpq

_pi, _ratio = arb.pi, fmpq


def _exact(value: Any) -> Any:
    """Otherwise Python divides two integer arguments in float64."""
    return fmpq(value) if type(value) is int else value


def _apply(name: str, value: Any, *others: Any) -> Any:
    value = arb(value) if isinstance(value, int | fmpq) else value
    if not hasattr(value, name):
        raise NotImplementedError(f"the function {name} has no proved bounds")
    return getattr(value, name)(*others)


def _power(base: Any, exponent: Any) -> Any:
    """Arb's own power of a ball that is centred on zero is undefined."""
    if type(exponent) is int and exponent > 0:
        return base if exponent == 1 else base * _power(base, exponent - 1)
    return (arb(base) if isinstance(base, int | fmpq) else base) ** exponent
'''


class BallPrinter(PythonCodePrinter):
    """Writes every constant and every function through the helpers."""

    def _print(self, expr: Any, **settings: Any) -> str:
        if expr is sp.pi:
            return "_pi()"
        if isinstance(expr, sp.NumberSymbol):
            return self._call("exp" if expr is sp.E else str(expr), sp.S.One)
        if isinstance(expr, sp.Rational) and not expr.is_Integer:
            return f"_ratio({expr.p}, {expr.q})"
        if isinstance(expr, sp.Abs):
            return self._call("__abs__", *expr.args)
        if isinstance(expr, Application):
            return self._call(type(expr).__name__, *expr.args)
        return super()._print(expr, **settings)

    def _call(self, name: str, *arguments: sp.Expr) -> str:
        return f'_apply("{name}", {", ".join(map(self._print, arguments))})'

    def _print_Pow(self, expr: sp.Pow, rational: bool = False) -> str:
        if expr.exp is sp.S.Half:
            return self._call("sqrt", expr.base)
        if expr.exp is sp.S.NegativeOne:
            return f"(1/({self._print(expr.base)}))"
        return f"_power({self._print(expr.base)}, {self._print(expr.exp)})"
