"""The values of a model's numbers: units converted, parameters put in, dimensions checked."""

import math
import operator
import re
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from exactframe import limits
from exactframe.errors import InputError
from exactframe.inputs import units
from exactframe.inputs.expressions import (
    FLOAT64,
    Arithmetic,
    Expression,
    Node,
    parse_expression,
    result_parts,
)
from exactframe.inputs.spelling import plain, shown
from exactframe.inputs.tables import suggest
from exactframe.inputs.units import NUMBER, Dimension
from exactframe.model.schema import Model, RandomVariable
from exactframe.model.written_laws import PLACE, Written

_DEEPEST_CHAIN = 30
_HIGHEST_POWER = 100
_ALL_EXPRESSIONS = 200 * limits.EXPRESSION_CHARACTERS
_ARITHMETIC = re.compile(r"(?:[-+*/^(). \d]|(?<=[\d.])[eE])++")
_OPERATOR = re.compile(r"[\d.)] ?[-+*/^]")
# A slash may be Persian's decimal mark, and 10-5 may have lost the raising of its exponent.
_MISREADABLE = re.compile(r"(?<![\d.])(?:\d++/\d++(?!\.)|10-\d)")
# As in 2.1*10^8, which is one number, and is read exactly.
_SCIENTIFIC = re.compile(r"[-+]? ?[\d.]++ ?\* ?10 ?(?:\^|\*\*) ?[-+]?\d++")


@lru_cache(maxsize=4096)
def _convert(text: str, length: str, force: str) -> tuple[Fraction, Dimension | None]:
    value, unit = units.parse_quantity(text)
    if unit is not None:
        value *= unit.size / (
            units.parse_unit(length).size ** unit.dimension.length
            * units.parse_unit(force).size ** unit.dimension.force
        )
    if abs(value) > 1e300:
        raise InputError(f"{shown(text)} is out of range")
    return value, None if unit is None else unit.dimension


class Values:
    """Evaluates what a model's numbers say, in the model's units.

    A random parameter has its mean. `overrides` replace parameters by numbers or arrays in the
    model's units, and parameters defined from those follow.
    """

    def __init__(
        self,
        model: Model,
        overrides: Mapping[str, Any] | None = None,
        arithmetic: Arithmetic = FLOAT64,
    ) -> None:
        self._model = model
        self._overrides = overrides or {}
        self.arithmetic = arithmetic
        self._known: dict[str, tuple[Any, Dimension | None]] = {}
        self._of_text: dict[str, tuple[Any, Dimension | None]] = {}
        self._pending: list[str] = []
        self._characters = 0

    def __call__(self, written: Any, dimension: Dimension | None, place: str) -> Any:
        """The value of one number. If it has a unit, that must have `dimension` (None: any)."""
        if self.arithmetic is FLOAT64 and type(written) in (float, int):
            return float(written)
        value, found = self._at(written, place)
        if found is not None and dimension is not None and found != dimension:
            raise InputError(
                f"{place}: wrong dimension: {shown(written)} is {found}, but {dimension} is needed"
            )
        return value

    def law(self, text: str, dimension: Dimension, place: str) -> Written:
        """An expression in s, with the values of the parameters that it names."""
        try:
            expression = self._parsed(text)
            if re.search(rf"\${PLACE}(?!\w)", text):
                raise InputError(
                    f"in a law, {PLACE} is the place along the member: rename ${PLACE}"
                )
            names = tuple(name for name in self._names_in(expression) if name != PLACE)
            values = tuple(self.parameter(name) for name in names)
            dimensions = {"pi": NUMBER, PLACE: NUMBER} | {n: self.dimension(n) for n in names}
            found = dimension_of(expression.tree, dimensions)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        # A law of bare numbers, such as 1 + s, is in the model's units.
        if found not in (None, NUMBER, dimension):
            raise InputError(
                f"{place}: wrong dimension: {shown(text)} is {found}, but {dimension} is needed"
            )
        return Written(expression, names, values)

    def parameter(self, name: str) -> Any:
        """A parameter's value."""
        return self._parameter(name)[0]

    def dimension(self, name: str) -> Dimension | None:
        """A parameter's dimension, or None if it was written without a unit."""
        return self._parameter(name)[1]

    def _parameter(self, name: str) -> tuple[Any, Dimension | None]:
        if name not in self._known:
            defined = self._model.parameters
            if name not in defined and result_parts(name):
                raise InputError(f"{shown(name)} is a result, which only a limit_state may use")
            if name not in defined:
                raise InputError(f"unknown parameter {shown(name)}; {suggest(name, defined)}")
            if name in self._pending:
                raise InputError(f"the parameter {name!r} is defined in terms of itself")
            if len(self._pending) >= _DEEPEST_CHAIN:
                raise InputError(f"parameters are past the limit of {_DEEPEST_CHAIN} in a chain")
            written = defined[name]
            self._pending.append(name)
            try:
                value, dimension = self._at(
                    written.mean if isinstance(written, RandomVariable) else written,
                    f"parameters.{name}",
                )
            finally:
                self._pending.pop()
            self._known[name] = self._overrides.get(name, value), dimension
        return self._known[name]

    def _at(self, written: Any, place: str) -> tuple[Any, Dimension | None]:
        try:
            if not isinstance(written, str):
                return self._evaluate(written)
            if written not in self._of_text:
                self._of_text[written] = self._evaluate(written)
            return self._of_text[written]
        except InputError as error:
            raise InputError(f"{place}: {error}") from None

    def _evaluate(self, written: Any) -> tuple[Any, Dimension | None]:
        number = self.arithmetic.number
        if isinstance(written, Fraction):
            return number(written), None
        if isinstance(written, float):
            # The shortest digits that give this float are the ones that were typed.
            finite = math.isfinite(written)
            return number(Fraction(repr(float(written))) if finite else written), None
        if not isinstance(written, str):
            infinite = written in (math.inf, -math.inf)
            return number(float(written) if infinite else units.exact(written)), None
        if "$" not in written and not _is_plain_arithmetic(written):
            if written.strip() in self._model.parameters:
                raise InputError(f'a parameter needs its dollar sign: "${written.strip()}"')
            own = self._model.units
            value, dimension = _convert(written, own.length, own.force)
            return number(value), dimension
        if written[0] == "$" and written[1:] in self._model.parameters:
            return self._parameter(written[1:])
        return self._compute(written)

    def _parsed(self, text: str) -> Expression:
        expression = parse_expression(text)
        self._characters += len(text)
        limits.check_count("characters in all expressions", self._characters, _ALL_EXPRESSIONS)
        return expression

    def _names_in(self, expression: Expression) -> list[str]:
        """pi is the constant, unless the model has a parameter of that name."""
        return [n for n in sorted(expression.names) if n != "pi" or n in self._model.parameters]

    def _compute(self, written: str) -> tuple[Any, Dimension | None]:
        expression = self._parsed(written)
        names = self._names_in(expression)
        result = expression({name: self.parameter(name) for name in names}, self.arithmetic)
        dimensions = {"pi": NUMBER} | {name: self.dimension(name) for name in names}
        return result, dimension_of(expression.tree, dimensions)


@lru_cache(maxsize=4096)
def _is_plain_arithmetic(text: str) -> bool:
    """Whether the text computes with bare numbers alone, as "-1.35*100" does."""
    spelt = plain(text)
    if not _ARITHMETIC.fullmatch(spelt) or not _OPERATOR.search(spelt):
        return False
    return not _MISREADABLE.search(spelt) and not _SCIENTIFIC.fullmatch(spelt)


def dimension_of(node: Node, of_names: Mapping[str, Dimension | None]) -> Dimension | None:
    """The dimension of an expression, or None where a bare number leaves it open."""
    kind = node[0]
    if kind in ("number", "name"):
        return of_names[node[1]] if kind == "name" else None
    found = [dimension_of(child, of_names) for child in node[1:]]
    if kind in (operator.mul, operator.truediv):
        return _product(node, found)
    if kind == "sqrt":
        return _power(found[0], Fraction(1, 2))
    if kind is operator.pow:
        return _power(found[0], _literal(node[2]))
    if kind not in (operator.add, operator.sub, operator.neg, operator.pos, "abs", "min", "max"):
        return None
    known = list(dict.fromkeys(dimension for dimension in found if dimension is not None))
    if len(known) > 1:
        raise InputError(f"wrong dimension: the expression mixes {known[0]} with {known[1]}")
    return known[0] if known else None


def _product(node: Node, found: list[Dimension | None]) -> Dimension | None:
    # A literal that scales a length or a force is a pure number; in "100*$share" it is not.
    if any(_literal(child) is not None for child in node[1:]):
        scaled = found[0] or found[1]
        if scaled is None or scaled == NUMBER:
            return None
        found = [dimension or NUMBER for dimension in found]
    left, right = found
    if left is None or right is None:
        return None
    sign = 1 if node[0] is operator.mul else -1
    return Dimension(left.length + sign * right.length, left.force + sign * right.force)


def _power(base: Dimension | None, exponent: Fraction | None) -> Dimension | None:
    if base is None or exponent is None:
        return None
    length, force = (power * exponent for power in base)
    if length % 1 or force % 1 or abs(length) + abs(force) > _HIGHEST_POWER:
        return None
    return Dimension(int(length), int(force))


def _literal(node: Node) -> Fraction | None:
    """The value of a plain number with or without a sign; None for anything else."""
    if node[0] is operator.neg and (inner := _literal(node[1])) is not None:
        return -inner
    return node[1] if node[0] == "number" else None
