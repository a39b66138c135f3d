"""Arithmetic written by users, parsed against a whitelist and never handed to `eval`."""

import ast
import operator
import re
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import Any

import numpy as np

from exactframe import limits
from exactframe.errors import InputError
from exactframe.inputs.spelling import INVISIBLE, JOINERS, plain, plain_signs, shown
from exactframe.inputs.tables import keyword
from exactframe.inputs.units import exact

_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_FUNCTIONS = ("sqrt", "exp", "log", "sin", "cos", "tan", "abs", "min", "max")
# A result of a node or a member, such as ux(B). The name needs quotes only if it has brackets.
_RESULT = re.compile(
    r"(?<![\w$])(?P<kind>(?ai:ux|uy|rz|max_moment|max_stress))\s*+\(\s*+"
    r"""(?:"(?P<double>[^"]*)"\s*|'(?P<single>[^']*)'\s*|(?P<bare>[^()]*))\)"""
)
# This character of Unicode's private area keeps the place of a result.
_MARK = "\ue000"
# A name, with or without its dollar sign; a number is matched too, to step over its exponent.
_TOKEN = re.compile(rf"(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?|\$?(?P<name>[^\W\d][\w{JOINERS}]*)|{_MARK}")
_LARGEST = 1e308


@dataclass(frozen=True)
class Arithmetic:
    """The kind of number to compute with."""

    number: Callable[[Any], Any]
    """Makes one from a Fraction."""
    library: Any
    """Has pi and the elementary functions."""
    smaller: Callable[[Any, Any], Any]
    larger: Callable[[Any, Any], Any]
    flavour: str = "mp"
    """The folder of generated/ that has its kernels."""


# NumPy scalars overflow to infinity at once, where Python integers would grow without end.
FLOAT64 = Arithmetic(np.float64, np, np.minimum, np.maximum, "float64")

# A node is ("number", Fraction), ("name", str), or (operation, *operands).
Node = tuple[Any, ...]


@dataclass(frozen=True)
class Expression:
    """A parsed formula. It can be pickled."""

    text: str
    names: frozenset[str]
    """The variables it uses. `pi` is among them, and is the constant unless given a value."""
    tree: Node

    def __call__(self, values: Mapping[str, Any], arithmetic: Arithmetic = FLOAT64) -> Any:
        """Its value. In float64 arrays broadcast, and an invalid operation gives NaN quietly."""
        with np.errstate(all="ignore"):
            return _evaluate(self.tree, values, arithmetic)


def _evaluate(node: Node, values: Mapping[str, Any], arithmetic: Arithmetic) -> Any:
    kind, *content = node
    if kind == "number":
        return arithmetic.number(content[0])
    if kind == "name":
        return _value_of(content[0], values, arithmetic)
    operands = [_evaluate(child, values, arithmetic) for child in content]
    if arithmetic is FLOAT64:
        return _operate(kind, operands, arithmetic)
    # mpmath has no overflow to stop a tower of powers, and gives the root of -1 as complex.
    try:
        result = _operate(kind, operands, arithmetic)
        if result.imag or _LARGEST < abs(result) < np.inf:
            raise ArithmeticError
    except ArithmeticError:
        raise InputError("a step of the expression is too large or undefined") from None
    return result


def _value_of(name: str, values: Mapping[str, Any], arithmetic: Arithmetic) -> Any:
    is_constant = name == "pi" and name not in values
    # The plus sign makes mpmath work out its pi at the present precision.
    value = +arithmetic.library.pi if is_constant else values[name]
    # The empty index turns an array without axes into a scalar, and leaves others as they are.
    return np.asarray(value, dtype=float)[()] if arithmetic is FLOAT64 else value


def _operate(kind: Any, operands: list[Any], arithmetic: Arithmetic) -> Any:
    if kind in ("min", "max"):
        return reduce(arithmetic.smaller if kind == "min" else arithmetic.larger, operands)
    if isinstance(kind, str):
        kind = abs if kind == "abs" else getattr(arithmetic.library, kind)
    return kind(*operands)


@lru_cache(maxsize=1024)
def parse_expression(text: str) -> Expression:
    """Parse arithmetic, `**` or `^`, the functions of the whitelist, and names.

    A result such as `ux(B)` becomes one name, which `result_parts` takes apart again.
    """
    if len(text) > limits.EXPRESSION_CHARACTERS:
        raise InputError(
            f"an expression is past the limit of {limits.EXPRESSION_CHARACTERS:,} characters"
        )
    if _MARK in text:
        raise InputError(f"{_MARK!r} is not allowed in the expression {shown(text)}")
    results = map(_result_name, _RESULT.finditer(text))
    spelt = plain_signs(_RESULT.sub(_MARK, text))
    _refuse_decimal_marks(spelt)
    tokens: list[Node] = []

    def stand_in(match: re.Match[str]) -> str:
        # Python never sees the user's words, so `lambda` is a name and 0.1 keeps its digits.
        name = next(results) if match[0] == _MARK else match["name"]
        tokens.append(("name", name) if name else ("number", exact(plain(match[0]))))
        return f" _{len(tokens) - 1} "

    source = _TOKEN.sub(stand_in, spelt.replace("^", "**")).strip()
    if stray := re.search(r"[^-+*/(), _0-9]", source):
        raise InputError(f"{stray[0]!r} is not allowed in the expression {shown(text)}")
    if re.search(r"\d +_", source):
        raise InputError(
            f"an operator is missing in {shown(text)}: a product needs its *, "
            "and a number with a unit belongs in [parameters]"
        )
    names: set[str] = set()
    with np.errstate(all="ignore"):
        tree, _ = _convert(_syntax(source, text), tokens, names, 0)
    return Expression(text, frozenset(names), tree)


def _result_name(match: re.Match[str]) -> str:
    owner = match["double"] or match["single"] or (match["bare"] or "").strip(f" \t{INVISIBLE}")
    return f"{match['kind'].lower()}({owner})"


def result_parts(name: str) -> tuple[str, str] | None:
    """The kind and the node or member of a name such as `ux(B)`; None for a plain name."""
    kind, bracket, rest = name.partition("(")
    return (kind, rest.removesuffix(")")) if bracket else None


def _refuse_decimal_marks(text: str) -> None:
    # One comma must part the values of each min or max, so only the others can be decimal.
    spare_commas = text.count(",") - len(re.findall(r"(?i)\b(?:min|max) ?\(", text))
    if spare_commas > 0 and re.search(r"(?<![\w.])\d+,\d", text):
        raise InputError(
            f"{shown(text)} may have a decimal comma: write a decimal point, "
            "or a space after a comma that separates two values"
        )
    if re.search(r"[\u0660-\u0669\u06f0-\u06f9]/\d", text):
        raise InputError(
            f"{shown(text)} has a slash that may be the Persian decimal mark: "
            "write a decimal point, or spaces around a division"
        )


def _syntax(source: str, text: str) -> ast.expr:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.parse(source, mode="eval").body
    except (RecursionError, MemoryError) as error:
        raise _too_deep() from error
    except SyntaxError as error:
        if "too many nested" in error.msg:
            raise _too_deep() from error
        cause = "check its operators and brackets"
        raise InputError(f"cannot read the expression {shown(text)}: {cause}") from error


def _too_deep() -> InputError:
    return InputError(f"an expression is past the limit of {limits.EXPRESSION_DEPTH} levels")


def _convert(node: ast.expr, tokens: list[Node], names: set[str], depth: int) -> tuple[Node, Any]:
    """The node in our form, and its value if that depends on no name."""
    if depth > limits.EXPRESSION_DEPTH:
        raise _too_deep()
    if isinstance(node, ast.Name):
        kind, content = token = tokens[int(node.id.removeprefix("_"))]
        if kind == "name":
            names.add(content)
        return token, None if kind == "name" else np.float64(content)
    operation, operands = _operation(node, tokens)
    converted = [_convert(operand, tokens, names, depth + 1) for operand in operands]
    constants = [value for _, value in converted if value is not None]
    value = _operate(operation, constants, FLOAT64) if len(constants) == len(operands) else None
    if value is not None and not np.isfinite(value):
        raise InputError("a constant in the expression is too large or undefined")
    return (operation, *(child for child, _ in converted)), value


def _operation(node: ast.expr, tokens: list[Node]) -> tuple[Any, list[ast.expr]]:
    match node:
        case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
            return operator.neg if isinstance(sign, ast.USub) else operator.pos, [operand]
        case ast.BinOp(left=left, op=operation, right=right) if type(operation) in _OPERATORS:
            return _OPERATORS[type(operation)], [left, right]
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
            kind, word = tokens[int(name.removeprefix("_"))]
            if kind == "number":
                raise InputError("a product needs its *, as in 2*(a + b)")
            function = keyword(word, _FUNCTIONS, "function")
            if function in ("min", "max"):
                if len(arguments) < 2:
                    raise InputError(f"{function} takes two or more values")
            elif len(arguments) != 1:
                raise InputError(f"{function} takes one value")
            return function, arguments
    raise InputError("an expression may hold only numbers, names, + - * / ** and functions")
