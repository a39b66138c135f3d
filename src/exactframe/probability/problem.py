"""A reliability problem from a model, an expression or a function."""

import inspect
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from exactframe.errors import InputError
from exactframe.inputs.expressions import Expression, parse_expression
from exactframe.inputs.tables import suggest
from exactframe.inputs.units import NUMBER
from exactframe.model.schema import Model, RandomVariable
from exactframe.model.values import Values
from exactframe.probability import frames
from exactframe.probability.distributions import Distribution, Marginal
from exactframe.probability.families import Array
from exactframe.probability.frames import Troubles
from exactframe.probability.nataf import Correlation
from exactframe.probability.space import LimitState, Space, parse_variables

LOAD_FACTOR = "load_factor"


@dataclass(frozen=True)
class ModelLimitState:
    """A model's `limit_state` as a function of its parameters. It can be pickled."""

    model: Model
    expression: Expression
    clip_springs: bool

    @property
    def needs_frame(self) -> bool:
        """Whether g depends on the buckling factor."""
        return LOAD_FACTOR in self.expression.names and bool(self.model.members)

    def __call__(self, /, **given: Array) -> Array:
        return self.assess(given)[0]

    def assess(self, given: Mapping[str, Array]) -> tuple[Array, Troubles]:
        """g, which is NaN for a frame that cannot be solved, and what was amiss with the frames."""
        values = Values(self.model, given)
        names = self.expression.names & self.model.parameters.keys()
        arguments = {name: values.parameter(name) for name in names}
        shape = next(iter(given.values())).shape
        if not self.needs_frame:
            return np.broadcast_to(self.expression(arguments), shape), Troubles()
        factors, never, troubles = frames.solve(self.model, given, clip_springs=self.clip_springs)
        factor = np.where(never, np.inf, factors[:, 0])
        g = self.expression(arguments | {LOAD_FACTOR: factor})
        return np.where(np.isnan(factor), np.nan, g), troubles


@dataclass(frozen=True)
class _Formula:
    expression: Expression

    def __call__(self, /, **given: Array) -> Array:
        return np.broadcast_to(self.expression(given), next(iter(given.values())).shape)


@dataclass(frozen=True)
class Problem:
    """What the user gave. With a model, `given` replaces some of its parameters."""

    limit_state: LimitState
    given: Mapping[str, Marginal | Array]
    correlation: Correlation

    @classmethod
    def of(
        cls,
        source: Model | str | LimitState,
        variables: Mapping[str, Any] | None,
        correlation: Correlation | None,
        clip_springs: bool,
    ) -> "Problem":
        """Check that the limit state and the variables belong together."""
        given = parse_variables({} if variables is None else variables)
        limit_state: LimitState
        if isinstance(source, Model):
            limit_state = ModelLimitState(source, _model_expression(source), clip_springs)
            for name in given:
                _require(name, source.parameters, "variables")
            correlation = _model_correlation(source) if correlation is None else correlation
        elif isinstance(source, str):
            limit_state = _Formula(_expression(source, given))
        elif callable(source):
            _check_signature(source, given)
            limit_state = source
        else:
            raise InputError(f"expected a model, an expression or a function, got {source!r:.60}")
        if not isinstance(correlation, Iterable | None):
            raise InputError("correlation: expected a list of (name, name, coefficient)")
        return cls(limit_state, given, () if correlation is None else tuple(correlation))

    @property
    def model(self) -> Model | None:
        """The model, if the problem came from one."""
        return self.limit_state.model if isinstance(self.limit_state, ModelLimitState) else None

    def variables(self, means: Mapping[str, float] | None = None) -> dict[str, Marginal | Array]:
        """The variables and constants. `means` moves constants, or random variables' means."""
        given, means = dict(self.given), means or {}
        for name, mean in means.items():
            if name in given:
                old = given[name]
                given[name] = (
                    old.with_mean(mean) if isinstance(old, Distribution) else np.array(mean)
                )
        if self.model is None:
            return given
        centres = {name: v.mean if isinstance(v, Marginal) else v for name, v in given.items()}
        values = Values(self.model, {**centres, **means})
        variables: dict[str, Marginal | Array] = {}
        for name, written in self.model.parameters.items():
            if name in given:
                variables[name] = given[name]
            elif isinstance(written, RandomVariable):
                variables[name] = _distribution(name, written, values)
            elif name in means:
                variables[name] = np.asarray(means[name])
        return variables

    def mean(self, name: str, place: str) -> float:
        """A constant's value, or a random variable's mean."""
        _require(name, self.given if self.model is None else self.model.parameters, place)
        centres = {n: v.mean if isinstance(v, Marginal) else v for n, v in self.given.items()}
        return float(Values(self.model, centres).parameter(name) if self.model else centres[name])

    def space(self, means: Mapping[str, float] | None = None) -> Space:
        """The problem in standard normal space."""
        return Space.of(self.limit_state, self.variables(means), self.correlation)


def assess(space: Space, x: Array) -> tuple[Array, Troubles]:
    """g at the points x, and an account of every point at which it is NaN."""
    if isinstance(space.limit_state, ModelLimitState):
        g, troubles = space.limit_state.assess(space.arguments(x))
    else:
        g, troubles = space.margin(x), Troubles()
    explained = sum(n for kind, n in troubles.counts.items() if kind not in frames.HARMLESS)
    return g, troubles + Troubles({"nan": int(np.count_nonzero(np.isnan(g))) - explained})


def check_frame(space: Space) -> None:
    """Refuse a frame that is invalid or a mechanism even with every variable at its median."""
    if isinstance(space.limit_state, ModelLimitState) and space.limit_state.needs_frame:
        strict = replace(space.limit_state, clip_springs=False)
        _, troubles = strict.assess(space.arguments(space.medians()))
        if troubles.counts.keys() & {"invalid", "mechanism"}:
            raise troubles.error("with each variable at its median")


def _require(name: str, defined: Mapping[str, Any], place: str) -> None:
    if name not in defined:
        raise InputError(f"{place}: unknown name {name!r}; {suggest(name, defined)}")


def _expression(text: str, defined: Mapping[str, Any]) -> Expression:
    try:
        expression = parse_expression(text)
    except InputError as error:
        raise InputError(f"limit_state: {error}") from None
    for name in sorted(expression.names - {"pi"}):
        if name == LOAD_FACTOR and name not in defined:
            raise InputError(f"limit_state: {LOAD_FACTOR} needs a frame, and there are no members")
        _require(name, defined, "limit_state")
    return expression


def _model_expression(model: Model) -> Expression:
    if model.limit_state is None:
        raise InputError(
            'the model has no limit_state: add one such as limit_state = "load_factor - 1" '
            "above its first table"
        )
    defined = dict(model.parameters)
    if model.members:
        if LOAD_FACTOR in defined:
            raise InputError(f"parameters.{LOAD_FACTOR}: that is the buckling factor's name")
        defined[LOAD_FACTOR] = None
    return _expression(model.limit_state, defined)


def _model_correlation(model: Model) -> Correlation:
    values = Values(model)
    return [
        (first, second, values(written, NUMBER, f"correlation[{number}]"))
        for number, (first, second, written) in enumerate(model.correlation, start=1)
    ]


def _distribution(name: str, written: RandomVariable, values: Values) -> Distribution:
    place = f"parameters.{name}"
    mean = values.parameter(name)
    if written.std is None:
        scatter = {"cov": values(written.cov, NUMBER, f"{place}.cov")}
    else:
        scatter = {"std": values(written.std, values.dimension(name), f"{place}.std")}
    try:
        return Distribution(written.distribution, mean, **scatter)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _check_signature(function: LimitState, given: Mapping[str, Any]) -> None:
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return
    try:
        signature.bind(**given)
    except TypeError as error:
        raise InputError(f"the limit state must take each variable by name: {error}") from None
