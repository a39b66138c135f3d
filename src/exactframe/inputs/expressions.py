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
from exactframe.inputs.spelling import plain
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
# A name, with or without its dollar sign; a number is matched too, to step over its exponent.
_TOKEN = re.compile(r"(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?|\$?([^\W\d]\w*)")


@dataclass(frozen=True)
class Arithmetic:
    """The kind of number to compute with."""

    number: Callable[[Any], Any]
    """Makes one from a Fraction."""
    library: Any
    """Has pi and the elementary functions."""
    smaller: Callable[[Any, Any], Any]
    larger: Callable[[Any, Any], Any]


# NumPy scalars overflow to infinity at once, where Python integers would grow without end.
FLOAT64 = Arithmetic(np.float64, np, np.minimum, np.maximum)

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
    kind = node[0]
    if kind == "number":
        return arithmetic.number(node[1])
    if kind == "name":
        value = (
            +arithmetic.library.pi if node[1] == "pi" and "pi" not in values else values[node[1]]
        )
        return np.asarray(value, dtype=float) if arithmetic is FLOAT64 else value
    operands = [_evaluate(child, values, arithmetic) for child in node[1:]]
    if kind in ("min", "max"):
        return reduce(arithmetic.smaller if kind == "min" else arithmetic.larger, operands)
    if isinstance(kind, str):
        kind = abs if kind == "abs" else getattr(arithmetic.library, kind)
    return kind(*operands)


@lru_cache(maxsize=1024)
def parse_expression(text: str) -> Expression:
    """Parse arithmetic, `**` or `^`, the functions of the whitelist, and names."""
    if len(text) > limits.EXPRESSION_CHARACTERS:
        raise InputError(
            f"an expression is past the limit of {limits.EXPRESSION_CHARACTERS:,} characters"
        )
    tokens: list[Node] = []

    def stand_in(match: re.Match[str]) -> str:
        # Python never sees the user's words, so `lambda` is a name and 0.1 keeps its digits.
        tokens.append(("name", match[3]) if match[3] else ("number", exact(match[0])))
        return f" _{len(tokens) - 1} "

    source = " ".join(_TOKEN.sub(stand_in, plain(text).replace("^", "**")).split())
    if stray := re.search(r"[^-+*/(), _0-9]", source):
        raise InputError(f"{stray[0]!r} is not allowed in the expression {text!r:.80}")
    if re.search(r"\d,\d", plain(text)) and not re.search(r"(?i)\b(min|max)\s*\(", text):
        raise InputError(f"{text!r:.80} has a decimal comma: write a decimal point")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            body = ast.parse(source, mode="eval").body
    except (RecursionError, MemoryError) as error:
        raise _too_deep() from error
    except SyntaxError as error:
        if "too many nested" in error.msg:
            raise _too_deep() from error
        raise InputError(f"cannot read the expression {text!r:.80}: check its operators") from error
    names: set[str] = set()
    tree = _convert(body, tokens, names, 0)
    return Expression(text, frozenset(names), tree)


def _is_constant(node: Node) -> bool:
    return node[0] == "number" or (node[0] != "name" and all(map(_is_constant, node[1:])))


def _too_deep() -> InputError:
    return InputError(f"an expression is past the limit of {limits.EXPRESSION_DEPTH} levels")


def _convert(node: ast.expr, tokens: list[Node], names: set[str], depth: int) -> Node:
    if depth > limits.EXPRESSION_DEPTH:
        raise _too_deep()

    def apply(operation: Any, *children: ast.expr) -> Node:
        result = (operation, *[_convert(child, tokens, names, depth + 1) for child in children])
        if _is_constant(result):
            with np.errstate(all="ignore"):
                if not np.isfinite(_evaluate(result, {}, FLOAT64)):
                    raise InputError("a constant in the expression is too large or undefined")
        return result

    match node:
        case ast.Name(id=name):
            token = tokens[int(name[1:])]
            if token[0] == "name":
                names.add(token[1])
            return token
        case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
            return apply(operator.neg if isinstance(sign, ast.USub) else operator.pos, operand)
        case ast.BinOp(left=left, op=operation, right=right) if type(operation) in _OPERATORS:
            return apply(_OPERATORS[type(operation)], left, right)
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
            function = keyword(str(tokens[int(name[1:])][1]), _FUNCTIONS, "function")
            several = function in ("min", "max")
            if len(arguments) < 2 if several else len(arguments) != 1:
                raise InputError(f"{function} takes {'two or more values' if several else 'one'}")
            return apply(function, *arguments)
    raise InputError("an expression may hold only numbers, names, + - * / ** and functions")
