"""A model's numbers as exact expressions in its parameters."""

import operator
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

import sympy as sp

from exactframe.derive.member import ends, sections
from exactframe.errors import InputError
from exactframe.inputs.expressions import Arithmetic, Node, parse_expression
from exactframe.inputs.spelling import shown
from exactframe.inputs.units import Dimension
from exactframe.model.ranges import Ranges
from exactframe.model.schema import Model, RandomVariable
from exactframe.model.values import Values
from exactframe.symbolic.names import identifiers
from exactframe.symbolic.scope import refuse

# A term below this share of the terms beside it is rounding.
_ROUNDING = sp.Rational(1, 10**12)
# Exact arithmetic has no overflow to stop a tower of powers.
_MOST_BITS = 3000
_EXACT = Arithmetic(sp.sympify, sp, sp.Min, sp.Max)
_FUNCTIONS = {"abs": sp.Abs, "min": sp.Min, "max": sp.Max}


class Parameter(sp.Symbol):
    """A parameter of the file, under its identifier. It never equals a symbol of the theory."""


class Definition(NamedTuple):
    """A parameter as the file gives it."""

    name: str
    symbol: Parameter
    expression: sp.Expr
    value: float
    dimension: Dimension | None


@cache
def _kernels() -> dict[str, Any]:
    return {kernel.name: kernel for module in (ends, sections) for kernel in module.kernels()}


def derived(name: str, *arguments: Any) -> list[Any]:
    """The outputs of a derivation in ends.py or sections.py, for these arguments."""
    kernel = _kernels()[name]
    given = dict(zip(kernel.arguments, map(sp.sympify, arguments), strict=True))
    return [output.xreplace(given) for output in kernel.outputs.values()]


class _ExactValues(Values):
    def _evaluate(self, written: Any) -> tuple[Any, Dimension | None]:
        return (written, None) if isinstance(written, sp.Expr) else super()._evaluate(written)

    def _compute(self, written: str) -> tuple[Any, Dimension | None]:
        """The dimensions have been checked in floats."""
        return self._of_node(parse_expression(written).tree, written), None

    def _of_node(self, node: Node, written: str) -> sp.Expr:
        kind, *content = node
        if kind == "number":
            return sp.Rational(content[0])
        if kind == "name":
            return self.parameter(content[0]) if content[0] in self._model.parameters else sp.pi
        operands = [self._of_node(child, written) for child in content]
        if kind is operator.pow and operands[1].is_Rational:
            numbers = operands[0].atoms(sp.Rational)
            bits = max((max(abs(n.p), n.q).bit_length() for n in numbers), default=0)
            if bits * abs(operands[1]) > _MOST_BITS:
                raise InputError(f"a power in {shown(written)} is too large to be kept exact")
        if isinstance(kind, str):
            kind = _FUNCTIONS.get(kind) or getattr(sp, kind)
        return kind(*operands)


class ExactRanges(Ranges):
    """Reads a model that has passed in floats, and notes each range for the written module."""

    def __init__(self, model: Model) -> None:
        super().__init__(model)
        floats = Values(model)
        symbols = {
            name: Parameter(key, real=True) for name, key in identifiers(model.parameters).items()
        }
        self.values = _ExactValues(model, symbols, _EXACT)
        self.definitions = [
            Definition(
                name,
                symbols[name],
                self.values(one.mean if isinstance(one, RandomVariable) else one, None, name),
                float(floats.parameter(name)),
                floats.dimension(name),
            )
            for name, one in model.parameters.items()
        ]
        self.defaults: Mapping[sp.Symbol, sp.Expr] = {
            one.symbol: sp.Float(one.value) for one in self.definitions
        }
        self.requirements: dict[Any, str] = {}
        """Conditions on the parameters, and what to say where one fails."""
        self._has_sway = model.imperfections.sway is not None

    def at_defaults(self, expression: Any) -> Any:
        """With the file's own values."""
        return sp.sympify(expression).xreplace(self.defaults)

    def require(self, holds: Any, place: str, cause: str, value: Any = None) -> None:
        if getattr(holds, "free_symbols", None):
            self.requirements.setdefault(holds, f"{place}: {cause}")

    def require_number(self, value: Any, place: str) -> None:
        """The written module refuses NaN where it is given."""

    def require_zero(self, value: Any, beside: Any, place: str, what: str) -> None:
        """Refuse a term that the equations leave out: now, and for any other parameters."""
        vanishes = abs(sp.sympify(value)) <= _ROUNDING * abs(sp.sympify(beside))
        if sp.sympify(value).is_zero:
            return
        if not self.at_defaults(vanishes):
            refuse(place, what)
        self.require(vanishes, place, f"the equations do not cover {what}")

    def decide(self, condition: Any) -> bool:
        """Whether a load is put at a member's end. Without a sway its own distance is as good."""
        is_settled = self._has_sway or not sp.sympify(condition).free_symbols
        if not (is_settled and self.at_defaults(condition)):
            return False
        self.require(condition, "loads", "a load that is at a member's end must stay there")
        return True

    def finite(self, written: Any, dimension: Dimension, place: str) -> Any:
        value = self.values(written, dimension, place)
        self.require(
            sp.Lt(sp.Abs(value, evaluate=False), sp.oo, evaluate=False), place, "must be finite"
        )
        return value

    def positive(self, written: Any, dimension: Dimension, place: str) -> Any:
        value = self.finite(written, dimension, place)
        self.require(value > 0, place, "must be positive")
        return value
