"""Reading and rewriting the trees of expressions.

A node is ("number", value), ("name", text), or (operation, *operands).
"""

import operator
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from exactframe.inputs.expressions import Expression, Node

_SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(5)
# Each operator's symbol, and how tightly it binds.
_BINARY = {
    operator.add: (" + ", _SUM),
    operator.sub: (" - ", _SUM),
    operator.mul: ("*", _PRODUCT),
    operator.truediv: ("/", _PRODUCT),
    operator.pow: ("^", _POWER),
}
_SIGNS = {operator.neg: "-", operator.pos: "+"}


def positive_part(value: Any) -> Any:
    """The operation max(value, 0), as a node of its own kind, which is never split."""
    return np.maximum(value, 0)


def kind_of(node: Node) -> Any:
    """The node's operation, or else "number" or "name"."""
    return node[0]


def operands(node: Node) -> tuple[Node, ...]:
    """The nodes directly below this one."""
    return () if kind_of(node) in ("number", "name") else node[1:]


def walk(tree: Node) -> Iterator[Node]:
    """Every node, each before its operands."""
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        yield node
        waiting.extend(reversed(operands(node)))


def names_in(tree: Node) -> frozenset[str]:
    """The names that the tree uses."""
    leaves = (node for node in walk(tree) if kind_of(node) == "name")
    return frozenset(name for _, name in leaves)


def substituted(tree: Node, replacements: Mapping[Node, Node]) -> Node:
    """The tree with every copy of some nodes replaced."""
    if tree in replacements:
        return replacements[tree]
    if not operands(tree):
        return tree
    return (kind_of(tree), *[substituted(operand, replacements) for operand in operands(tree)])


def expression_of(tree: Node) -> Expression:
    """The tree as an expression, with a text that a user could have typed."""
    return Expression(_written(tree, _SUM), names_in(tree), tree)


def _written(node: Node, least_binding: int) -> str:
    """The node as text, in brackets if it binds less tightly than its place needs."""
    match node:
        case ("name", name):
            return name
        case ("number", value):
            return repr(float(value)).removesuffix(".0")
        case (kind, operand) if kind is positive_part:
            return f"max({_written(operand, _SUM)}, 0)"
        case (kind, operand) if kind in _SIGNS:
            text, binding = _SIGNS[kind] + _written(operand, _POWER), _SIGN
        case (kind, left, right) if kind in _BINARY:
            symbol, binding = _BINARY[kind]
            # Operators group from the left, so the right operand must bind more tightly.
            left_text = _written(left, _ATOM if binding == _POWER else binding)
            text = left_text + symbol + _written(right, binding + 1)
        case _:
            return f"{kind_of(node)}({', '.join(_written(each, _SUM) for each in operands(node))})"
    return text if binding >= least_binding else f"({text})"
