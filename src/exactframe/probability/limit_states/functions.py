"""Limit states written as text or as lists, as functions that can be pickled."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from exactframe.inputs.expressions import Expression
from exactframe.model.quantities import LOAD_FACTOR, STABILITY_LIMIT, Quantity, quantity_named
from exactframe.model.schema import Model
from exactframe.model.values import Values
from exactframe.probability.arrays import Array
from exactframe.probability.variables.space import LimitState, Space
from exactframe.sweeps import solving
from exactframe.sweeps.troubles import HARMLESS, Troubles


class NamedValues(NamedTuple):
    """What some expressions need, at many points."""

    values: dict[str, Any]
    troubles: Troubles = Troubles()
    is_past_limit: Any = False
    """Marks the frames that have no stable equilibrium under their loads."""


@dataclass(frozen=True)
class Formula:
    """The least of some expressions, in the variables or in a model's parameters and results."""

    entries: tuple[Expression, ...]
    model: Model | None = None
    clip_springs: bool = True
    combination: str | None = None
    is_one_mode: bool = False
    """Instability is a failure mode of its own, so it does not make one of the others fail."""

    @property
    def names(self) -> frozenset[str]:
        """The names that the expressions use."""
        return frozenset().union(*(entry.names for entry in self.entries))

    @property
    def quantities(self) -> list[Quantity]:
        """The results of the frame that the expressions use."""
        if self.model is None or not self.model.members:
            return []
        named = map(quantity_named, sorted(self.names - self.model.parameters.keys()))
        return [quantity for quantity in named if quantity is not None]

    @property
    def frame(self) -> Model | None:
        """The model, if g depends on its results."""
        return self.model if self.quantities else None

    @property
    def is_of_second_order(self) -> bool:
        """Whether g needs a second-order analysis of the frame."""
        return bool(solving.of_second_order(self.quantities))

    @property
    def is_rough(self) -> bool:
        """The stability limit is found by halving steps, which leave an error of about 1e-8."""
        return STABILITY_LIMIT in self.names

    def __call__(self, /, **given: Array) -> Array:
        named = self.named_values(given)
        return np.broadcast_to(self.evaluate(named), next(iter(given.values())).shape)

    def named_values(self, given: Mapping[str, Array]) -> NamedValues:
        """The value of every name, and what was wrong with the frames."""
        if self.model is None:
            return NamedValues(dict(given))
        values = Values(self.model, given)
        named = {name: values.parameter(name) for name in self.names & self.model.parameters.keys()}
        if not (quantities := self.quantities):
            return NamedValues(named)
        solved = solving.solve(
            self.model, given, quantities, 1, self.clip_springs, self.combination
        )
        named |= solved.values
        if LOAD_FACTOR in solved.values:
            lowest = solved.values[LOAD_FACTOR][:, 0]
            named[LOAD_FACTOR] = np.where(solved.has("no_compression"), np.inf, lowest)
        return NamedValues(named, solved.troubles, solved.has("past_limit"))

    def evaluate(self, named: NamedValues) -> Array:
        """g is NaN for a frame without a result, and minus infinity past the stability limit."""
        g = reduce(np.minimum, (entry(named.values) for entry in self.entries))
        for quantity in self.quantities:
            g = np.where(np.isnan(named.values[str(quantity)]), np.nan, g)
        return g if self.is_one_mode else np.where(named.is_past_limit, -np.inf, g)


@dataclass(frozen=True)
class AnyOf:
    """A list of limit states, which fails where any of them does."""

    entries: tuple[LimitState, ...]

    def __call__(self, /, **given: Array) -> Array:
        return reduce(np.minimum, each_margin(self.entries, given))


def each_margin(limit_states: Sequence[LimitState], given: Mapping[str, Array]) -> list[Array]:
    """Each limit state's g. Each gets copies of the arguments, since it may work in place."""
    return [
        np.asarray(limit_state(**{name: values.copy() for name, values in given.items()}))
        for limit_state in limit_states
    ]


class Evaluated(NamedTuple):
    """A limit state at many points."""

    g: Array
    troubles: Troubles
    """An account of every point at which g is NaN, or the frame is past its stability limit."""
    of_modes: list[Array]
    """The value of each mode."""


def evaluate_with_modes(space: Space, x: Array, modes: Sequence[LimitState] = ()) -> Evaluated:
    """The limit state and its modes at the points x, with each frame solved only once."""
    whole = space.limit_state
    named = None
    if isinstance(whole, Formula):
        # A mode may use parameters that the whole uses only through other parameters.
        of_modes = [entry for mode in modes if isinstance(mode, Formula) for entry in mode.entries]
        with_modes = replace(whole, entries=(*whole.entries, *of_modes))
        named = with_modes.named_values(space.arguments(x))

    def margin(limit_state: LimitState) -> Array:
        if named is not None and isinstance(limit_state, Formula):
            return np.broadcast_to(limit_state.evaluate(named), x.shape[1:])
        return replace(space, limit_state=limit_state).margin(x)

    g = margin(whole)
    troubles, is_past_limit = (Troubles(), False) if named is None else named[1:]
    explained = sum(n for kind, n in troubles.counts.items() if kind not in HARMLESS)
    unexplained = Troubles({"nan": int(np.count_nonzero(np.isnan(g) | is_past_limit)) - explained})
    return Evaluated(g, troubles + unexplained, [margin(mode) for mode in modes])


def check_frame(space: Space) -> tuple[str, ...]:
    """Refuse a frame that is invalid or a mechanism even with every variable at its median.

    Returns warnings about the results that the limit state uses.
    """
    formula = space.limit_state
    if not isinstance(formula, Formula) or formula.frame is None:
        return ()
    medians = space.arguments(space.medians())
    warnings = solving.check(formula.frame, medians, formula.quantities, formula.combination)
    troubles = replace(formula, clip_springs=False).named_values(medians).troubles
    if troubles.counts.keys() & {"invalid", "mechanism"}:
        raise troubles.error("with each variable at its median")
    return warnings
