"""Reading and rewriting the trees of expressions."""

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


def operands(node: Node) -> tuple[Node, ...]:
    """The nodes directly below this one."""
    return () if node[0] in ("number", "name") else node[1:]


def walk(tree: Node) -> Iterator[Node]:
    """Every node, each before its operands."""
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        yield node
        waiting.extend(reversed(operands(node)))


def names_in(tree: Node) -> frozenset[str]:
    """The names that the tree uses."""
    return frozenset(node[1] for node in walk(tree) if node[0] == "name")


def substituted(tree: Node, replacements: Mapping[Node, Node]) -> Node:
    """The tree with every copy of some nodes replaced."""
    if tree in replacements:
        return replacements[tree]
    if not operands(tree):
        return tree
    return (tree[0], *[substituted(operand, replacements) for operand in operands(tree)])


def expression_of(tree: Node) -> Expression:
    """The tree as an expression, with a text that a user could have typed."""
    return Expression(_written(tree, _SUM), names_in(tree), tree)


def _written(node: Node, least_binding: int) -> str:
    """The node as text, in brackets if it binds less tightly than its place needs."""
    kind = node[0]
    if kind == "name":
        return node[1]
    if kind == "number":
        return repr(float(node[1])).removesuffix(".0")
    if kind is positive_part:
        return f"max({_written(node[1], _SUM)}, 0)"
    if kind in _SIGNS:
        text, binding = _SIGNS[kind] + _written(node[1], _POWER), _SIGN
    elif kind in _BINARY:
        symbol, binding = _BINARY[kind]
        left = _written(node[1], _ATOM if binding == _POWER else binding)
        text = left + symbol + _written(node[2], binding + 1)
    else:
        return f"{kind}({', '.join(_written(operand, _SUM) for operand in node[1:])})"
    return text if binding >= least_binding else f"({text})"
