"""Limit states written as text or as lists, as functions that can be pickled."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from exactframe.inputs.expressions import Expression
from exactframe.model.schema import Model
from exactframe.model.values import Values
from exactframe.probability.arrays import Array
from exactframe.probability.variables.space import LimitState, Space
from exactframe.sweeps import solving
from exactframe.sweeps.solving import Troubles

LOAD_FACTOR = "load_factor"


@dataclass(frozen=True)
class Formula:
    """The least of some expressions, in the variables or in a model's parameters."""

    entries: tuple[Expression, ...]
    model: Model | None = None
    clip_springs: bool = True

    @property
    def names(self) -> frozenset[str]:
        """The names that the expressions use."""
        return frozenset().union(*(entry.names for entry in self.entries))

    @property
    def frame(self) -> Model | None:
        """The model, if g depends on its buckling factor."""
        has_members = self.model is not None and bool(self.model.members)
        return self.model if has_members and LOAD_FACTOR in self.names else None

    def __call__(self, /, **given: Array) -> Array:
        values, _ = self.named_values(given)
        return np.broadcast_to(self.evaluate(values), next(iter(given.values())).shape)

    def named_values(self, given: Mapping[str, Array]) -> tuple[dict[str, Any], Troubles]:
        """The value of every name, and what was amiss with the frames."""
        if self.model is None:
            return dict(given), Troubles()
        values = Values(self.model, given)
        named = {name: values.parameter(name) for name in self.names & self.model.parameters.keys()}
        if self.frame is None:
            return named, Troubles()
        factors, never, troubles = solving.solve(self.frame, given, clip_springs=self.clip_springs)
        return named | {LOAD_FACTOR: np.where(never, np.inf, factors[:, 0])}, troubles

    def evaluate(self, values: Mapping[str, Any]) -> Array:
        """g from `named_values`. It is NaN for a frame that cannot be solved."""
        g = reduce(np.minimum, (entry(values) for entry in self.entries))
        return g if self.frame is None else np.where(np.isnan(values[LOAD_FACTOR]), np.nan, g)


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
    """An account of every point at which g is NaN."""
    mode_failures: list[int]
    """At how many of the points each mode is negative or NaN."""


def evaluate_with_modes(space: Space, x: Array, modes: Sequence[LimitState] = ()) -> Evaluated:
    """The limit state and its modes at the points x, with each frame solved only once."""
    whole = space.limit_state
    values, troubles = None, Troubles()
    if isinstance(whole, Formula):
        # A mode may use parameters that the whole uses only through other parameters.
        of_modes = [entry for mode in modes if isinstance(mode, Formula) for entry in mode.entries]
        with_modes = replace(whole, entries=(*whole.entries, *of_modes))
        values, troubles = with_modes.named_values(space.arguments(x))

    def margin(limit_state: LimitState) -> Array:
        if values is not None and isinstance(limit_state, Formula):
            return np.broadcast_to(limit_state.evaluate(values), x.shape[1:])
        return replace(space, limit_state=limit_state).margin(x)

    g = margin(whole)
    explained = sum(n for kind, n in troubles.counts.items() if kind not in solving.HARMLESS)
    unexplained = Troubles({"nan": int(np.count_nonzero(np.isnan(g))) - explained})
    failures = [int(np.count_nonzero(~(margin(mode) >= 0))) for mode in modes]
    return Evaluated(g, troubles + unexplained, failures)


def check_frame(space: Space) -> None:
    """Refuse a frame that is invalid or a mechanism even with every variable at its median."""
    if isinstance(space.limit_state, Formula) and space.limit_state.frame is not None:
        strict = replace(space.limit_state, clip_springs=False)
        _, troubles = strict.named_values(space.arguments(space.medians()))
        if troubles.counts.keys() & {"invalid", "mechanism"}:
            raise troubles.error("with each variable at its median")
