"""Expressions as LaTeX and as plain text. The file's parameters are set in typewriter type."""

import re
from decimal import Decimal
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter
from sympy.printing.str import StrPrinter

from exactframe.symbolic.values import Parameter

_LETTERS = {
    "theta": r"\theta",
    "rho": r"\rho",
    "psi": r"\psi",
    "alpha": r"\alpha",
    "beta": r"\beta",
    "gamma": r"\gamma",
    "eta": r"\eta",
    "lambda": r"\lambda",
    "cos": r"\cos\varphi",
    "sin": r"\sin\varphi",
    "growth": "t",
    "EI": r"\mathit{EI}",
    "ux": "X",
    "uy": "Y",
    "rz": r"\Theta",
    "constant": r"\kappa",
    "variable": r"\lambda",
}
# A fraction with more digits than this is shown as a decimal, if it is one.
_FRACTION_DIGITS = 2
_OWN_NAMES = re.compile(r"u|pi|(?:[uabcdp]|T\d\d)_\d+|a?(?:sin|cos|tan)h?|sqrt|exp|log|Min|Max")


def _decimal(number: sp.Rational) -> Decimal | None:
    """The number, if it has a decimal form of at most 15 digits and is no simple fraction."""
    if number.q < 10**_FRACTION_DIGITS and abs(number.p) < 10**5:
        return None
    found = Decimal(f"{sp.Float(number, 15)}").normalize()
    return found if sp.Rational(*found.as_integer_ratio()) == number else None


def _scientific(number: Decimal) -> str:
    if -4 < number.adjusted() < 5:
        return f"{number:f}"
    digits, exponent = f"{number:e}".split("e")
    return rf"{digits}\times 10^{{{int(exponent)}}}"


class _Latex(LatexPrinter):
    def __init__(self) -> None:
        super().__init__({"mul_symbol": r"\,", "ln_notation": True})
        self._settings["mul_symbol_latex_numbers"] = r" \cdot "

    def _print_Parameter(self, symbol: Parameter) -> str:
        return r"\mathtt{" + symbol.name.replace("_", r"\_") + "}"

    def _print_Symbol(self, symbol: sp.Symbol, style: str = "plain") -> str:
        name, _, index = symbol.name.partition("_")
        if entry := re.fullmatch(r"T(\d\d)", name):
            name, index = "T", ",".join(filter(None, [entry[1], index]))
        return _LETTERS.get(name, name) + (f"_{{{index}}}" if index else "")

    def _print_Rational(self, number: sp.Rational) -> str:
        decimal = _decimal(number)
        return super()._print_Rational(number) if decimal is None else _scientific(decimal)

    def _print_Mul(self, product: sp.Mul) -> str:
        number, rest = product.as_coeff_Mul()
        if number.is_Rational and not number.is_Integer and _decimal(number) is not None:
            shown = self._print(rest)
            shown = rf"\left({shown}\right)" if rest.is_Add else shown
            return self._print(number) + (r" \cdot " if shown[0].isdigit() else r"\,") + shown
        return super()._print_Mul(product)

    def _print_Pow(self, power: sp.Pow) -> str:
        base = power.base
        if base.is_Rational and _decimal(base) is not None and power.exp != sp.S.Half:
            return rf"\left({self._print(base)}\right)^{{{self._print(power.exp)}}}"
        return super()._print_Pow(power)

    def _print_exprel(self, call: sp.Function, exp: str | None = None) -> str:
        shown = rf"\mathrm{{exprel}}\left({self._print(call.args[0])}\right)"
        return shown if exp is None else f"{shown}^{{{exp}}}"


def latex(expression: Any) -> str:
    """For a formula of either document."""
    return _Latex().doprint(sp.sympify(expression))


def equality(left: Any, right: Any) -> str:
    """left = right."""
    return f"{latex(left)} = {latex(right)}"


def rounded(value: Any) -> str:
    """A number to ten digits."""
    number = Decimal(f"{float(value):z.10g}").normalize()
    return latex(sp.oo * number.compare(0)) if number.is_infinite() else _scientific(number)


def linear_form(factors: dict[sp.Symbol, sp.Expr]) -> str:
    """A sum of symbols in the given order, each after its factor."""
    terms = []
    for symbol, factor in ((symbol, factor) for symbol, factor in factors.items() if factor != 0):
        is_negative = factor.could_extract_minus_sign()
        size = -factor if is_negative else factor
        shown = rf"\left({latex(size)}\right)" if size.is_Add else latex(size)
        terms += ["-" if is_negative else "+", ("" if size == 1 else rf"{shown}\,") + latex(symbol)]
    return " ".join(terms).removeprefix("+ ") or "0"


class _Plain(StrPrinter):
    def _print_Parameter(self, symbol: Parameter) -> str:
        return f"${symbol.name}" if _OWN_NAMES.fullmatch(symbol.name) else symbol.name


def plain(equation: sp.Eq) -> str:
    """In Python's notation. A parameter that has a name of the theory keeps its dollar sign."""
    return " = ".join(_Plain().doprint(side) for side in equation.args)
