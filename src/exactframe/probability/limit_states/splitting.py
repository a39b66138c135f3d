"""Splitting a limit state into smooth failure modes, at each `min`, `max` and `abs`.

Putting each argument of such a function in its place gives the branches of g. Where g is the least
of its branches they are modes in series, and where it is the greatest they are in parallel. That
depends on the signs of factors, which may be random, so it is tested at trial points.
"""

import operator
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from exactframe.inputs.expressions import Expression, Node, parse_expression
from exactframe.model.quantities import STABILITY_LIMIT
from exactframe.probability.arrays import Array, normalise
from exactframe.probability.limit_states.events import Event, Gate, Mode, System
from exactframe.probability.limit_states.functions import AnyOf, Formula
from exactframe.probability.limit_states.instability import may_fail_by_instability
from exactframe.probability.limit_states.trees import (
    expression_of,
    kind_of,
    names_in,
    operands,
    positive_part,
    substituted,
    walk,
)
from exactframe.probability.variables.space import LimitState, Space

_CHOICES = ("min", "max", "abs")
# A sum of k choices has 2^k branches.
_MOST_BRANCHES = 64
# A parameter's definition is written out only up to this many nodes, as chains of them multiply.
_LARGEST_DEFINITION = 250
# The first trial points are typical samples. The others lie at these distances from the origin.
_TYPICAL_POINTS = 32
_FAR_RADII = (3.0, 4.5, 6.0)


def split(space: Space, stability: str | None = STABILITY_LIMIT) -> System:
    """The modes of one problem.

    Where instability is a mode of its own, `stability` names the load factor that measures it.
    """
    parts: list[Event] = []
    warnings: list[str] = []
    for number, entry in enumerate(_entries(space), start=1):
        if isinstance(entry, Formula):
            splitter = _Splitter(space, entry)
            parts += [splitter.event_of(expression) for expression in entry.entries]
            warnings += splitter.warnings
            if stability and entry.is_of_second_order and may_fail_by_instability(space, entry):
                reserve = (operator.sub, ("name", stability), ("number", 1))
                parts.append(splitter.event_of(expression_of(reserve)))
        else:
            parts.append(Mode(f"entry {number} ({getattr(entry, '__name__', 'function')})", entry))
    event = parts[0] if len(parts) == 1 else Gate("any", tuple(parts))
    return System(space, event, tuple(dict.fromkeys(warnings)))


def may_split(space: Space) -> bool:
    """Whether any problem of a batch can have several modes."""
    first, *others = _entries(space)
    if others:
        return True
    if not isinstance(first, Formula):
        return False
    if first.is_of_second_order:
        return True
    splitter = _Splitter(space, first)
    return len(first.entries) > 1 or bool(splitter.choices(splitter.opened(first.entries[0].tree)))


def _entries(space: Space) -> tuple[LimitState, ...]:
    whole = space.limit_state
    return whole.entries if isinstance(whole, AnyOf) else (whole,)


def _trial_points(count: int) -> Array:
    """(variables, points): the origin, the other typical points, then the far ones."""
    typical = np.random.default_rng(0).standard_normal((count, _TYPICAL_POINTS))
    directions = np.hstack([normalise(typical).directions, np.eye(count), -np.eye(count)])
    typical[:, 0] = 0
    return np.hstack([typical, *(radius * directions for radius in _FAR_RADII)])


def _arguments(choice: Node) -> tuple[Node, ...]:
    """What a choice chooses from: abs(x) is max(x, -x)."""
    if kind_of(choice) == "abs":
        (operand,) = operands(choice)
        return operand, (operator.neg, operand)
    return tuple(dict.fromkeys(operands(choice)))


class _TooManyBranches(Exception):
    """An expression is past `_MOST_BRANCHES`."""


class _Splitter:
    """Splits the expressions of one formula."""

    def __init__(self, space: Space, formula: Formula) -> None:
        self.space, self.formula = space, formula
        self.warnings: list[str] = []
        self.random = set(space.variables) | set(map(str, formula.quantities))
        self.definitions: dict[Node, Node] = {}
        self.branches_left = 0
        self._read: set[str] = set(space.variables) | set(space.constants)
        for name in sorted(formula.names):
            self._read_definition(name)

    def _read_definition(self, name: str) -> None:
        """Note whether a parameter follows random ones, and whether it hides a choice."""
        model = self.formula.model
        written = None if model is None else model.parameters.get(name)
        if name in self._read or not isinstance(written, str) or "$" not in written:
            return
        self._read.add(name)
        definition = parse_expression(written)
        for used in sorted(definition.names):
            self._read_definition(used)
        if definition.names & self.random:
            self.random.add(name)
        tree = self.opened(definition.tree)
        if not self.choices(tree):
            return
        if len(list(walk(tree))) <= _LARGEST_DEFINITION:
            self.definitions["name", name] = tree
        else:
            self._warn_of(name, "its definition is too long")

    def opened(self, tree: Node) -> Node:
        """The tree with the parameters that hide a choice written out."""
        return substituted(tree, self.definitions) if self.definitions else tree

    def choices(self, tree: Node) -> list[Node]:
        """Each min, max and abs of something random, outer ones first."""
        return [
            node
            for node in walk(tree)
            if kind_of(node) in _CHOICES and names_in(node) & self.random
        ]

    def event_of(self, expression: Expression) -> Event:
        """The event that the expression is negative."""
        tree = self.opened(expression.tree)
        if not self.choices(tree):
            return self._mode(expression)
        if kind_of(tree) in ("min", "max"):
            parts = tuple(self.event_of(expression_of(part)) for part in _arguments(tree))
            return Gate("any" if kind_of(tree) == "min" else "all", parts)
        self.branches_left = _MOST_BRANCHES
        try:
            return self._branched(tree)
        except _TooManyBranches:
            self._warn_of(expression.text, f"it has more than {_MOST_BRANCHES} branches")
            return self._mode(expression)

    def _mode(self, expression: Expression) -> Mode:
        return Mode(expression.text, replace(self.formula, entries=(expression,), is_one_mode=True))

    def _warn_of(self, text: str, cause: str) -> None:
        self.warnings.append(
            f"{text!r:.80} is not split at its min, max or abs, because {cause}. FORM may miss a "
            "failure mode in it, so check the result by Monte Carlo"
        )

    def _branched(self, tree: Node) -> Event:
        choices = self.choices(tree)
        for choice in choices:
            if event := self._split_at(tree, choice):
                return event
        self.branches_left -= 1
        if self.branches_left < 0:
            raise _TooManyBranches
        expression = expression_of(tree)
        if choices:
            self._warn_of(expression.text, "a branch alone is undefined")
        return self._mode(expression)

    def _split_at(self, tree: Node, choice: Node) -> Event | None:
        """The event made of the branches, or None if one is undefined at a typical point."""
        arguments = _arguments(choice)
        branches = [substituted(tree, {choice: argument}) for argument in arguments]
        if self._equals(tree, np.min, branches):
            return Gate("any", tuple(map(self._branched, branches)))
        if kind_of(choice) != "min" and not np.any(self._at_trial_points(choice) < 0):
            # In R/max(S1, S2) - 1 a negative S1 is no failure, though R/S1 - 1 says so.
            guarded = [substituted(tree, {choice: (positive_part, each)}) for each in arguments]
            if self._equals(tree, np.min, guarded):
                return Gate("any", tuple(map(self._branched, guarded)))
        if self._equals(tree, np.max, branches):
            return Gate("all", tuple(map(self._branched, branches)))
        defined = ~np.isnan(self._at_trial_points(tree))
        for branch in branches:
            if np.any((defined & np.isnan(self._at_trial_points(branch)))[:_TYPICAL_POINTS]):
                return None
        # This always holds: some branch fails at a point where its argument is the chosen one.
        cases = [
            Gate("all", (self._branched(branch), *self._chosen(choice, argument)))
            for branch, argument in zip(branches, arguments, strict=True)
        ]
        return Gate("any", tuple(cases))

    def _equals(self, tree: Node, choose: Callable[..., Array], branches: list[Node]) -> bool:
        """Whether g is the least, or the greatest, of the branches at the trial points."""
        whole = self._at_trial_points(tree)
        chosen = choose([self._at_trial_points(branch) for branch in branches], axis=0)
        same_value = (chosen == whole) | np.isnan(whole)
        # Far out a normal factor turns negative, which matters only if g's sign changes.
        same_sign = ((chosen < 0) == (whole < 0)) | np.isnan(whole) | np.isnan(chosen)
        return bool(same_value[:_TYPICAL_POINTS].all() and same_sign.all())

    def _chosen(self, choice: Node, argument: Node) -> list[Event]:
        """The events that all happen where `choice` takes the value of this argument."""
        rivals = [other for other in _arguments(choice) if other != argument]
        if kind_of(choice) == "abs":
            return [self._branched(rivals[0])]
        if kind_of(choice) == "min":
            return [self._branched((operator.sub, argument, rival)) for rival in rivals]
        return [self._branched((operator.sub, rival, argument)) for rival in rivals]

    @cached_property
    def _trial_arguments(self) -> dict[str, Array]:
        return self.space.arguments(self.space.points(_trial_points(len(self.space.variables))))

    @cached_property
    def _trial_values(self) -> Mapping[str, Any]:
        trees = (self.opened(entry.tree) for entry in self.formula.entries)
        entries = tuple(expression_of(tree) for tree in trees if self.choices(tree))
        return replace(self.formula, entries=entries).named_values(self._trial_arguments).values

    def _at_trial_points(self, tree: Node) -> Array:
        shape = next(iter(self._trial_arguments.values())).shape
        return np.broadcast_to(expression_of(tree)(self._trial_values), shape)
