"""A reliability problem from a model, an expression or a function."""

import inspect
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from exactframe.errors import InputError
from exactframe.inputs.expressions import Expression, parse_expression
from exactframe.inputs.tables import suggest
from exactframe.inputs.units import NUMBER
from exactframe.model.quantities import LOAD_FACTOR, OF_THE_FRAME, quantity_named, require_owner
from exactframe.model.schema import Model, RandomVariable
from exactframe.model.situation import require_combination
from exactframe.model.values import Values
from exactframe.probability.arrays import Array
from exactframe.probability.limit_states.functions import AnyOf, Formula
from exactframe.probability.variables.distributions import Distribution, Marginal
from exactframe.probability.variables.nataf import Correlation
from exactframe.probability.variables.space import LimitState, Space, parse_variables

Source = Model | str | LimitState | Sequence[str | LimitState]


@dataclass(frozen=True)
class Problem:
    """What the user gave. With a model, `given` replaces some of its parameters."""

    limit_state: LimitState
    given: Mapping[str, Marginal | Array]
    correlation: Correlation

    @classmethod
    def of(
        cls,
        source: Source,
        variables: Mapping[str, Any] | None,
        correlation: Correlation | None,
        clip_springs: bool,
        combination: str | None = None,
    ) -> "Problem":
        """Check that the limit state and the variables belong together."""
        given = parse_variables({} if variables is None else variables)
        limit_state: LimitState
        if combination is not None:
            if not isinstance(source, Model):
                raise InputError("combination: only a model has combinations of loads")
            require_combination(source, combination)
        if isinstance(source, Model):
            limit_state = Formula(_model_expressions(source), source, clip_springs, combination)
            for name in given:
                _require(name, source.parameters, "variables")
            correlation = _model_correlation(source) if correlation is None else correlation
        elif isinstance(source, str) or callable(source):
            limit_state = _entry(source, given, "limit_state")
        elif isinstance(source, list | tuple) and source:
            places = _places(len(source))
            entries = (_entry(e, given, place) for e, place in zip(source, places, strict=True))
            limit_state = AnyOf(tuple(entries))
        else:
            raise InputError(
                "expected a model, an expression, a function, or a list of expressions and "
                f"functions, got {source!r:.60}"
            )
        if not isinstance(correlation, Iterable | None):
            raise InputError("correlation: expected a list of (name, name, coefficient)")
        return cls(limit_state, given, () if correlation is None else tuple(correlation))

    @property
    def model(self) -> Model | None:
        """The model, if the problem came from one."""
        return self.limit_state.model if isinstance(self.limit_state, Formula) else None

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


def _require(name: str, defined: Mapping[str, Any], place: str) -> None:
    if name not in defined:
        raise InputError(f"{place}: unknown name {name!r}; {suggest(name, defined)}")


def _places(count: int) -> list[str]:
    return [f"limit_state[{number}]" for number in range(1, count + 1)]


def _entry(written: Any, given: Mapping[str, Any], place: str) -> LimitState:
    if isinstance(written, str):
        return Formula((_expression(written, given, place),))
    if not callable(written):
        raise InputError(f"{place}: expected an expression or a function, got {written!r:.60}")
    _check_signature(written, given, place)
    return written


def _expression(
    text: str, defined: Mapping[str, Any], place: str, model: Model | None = None
) -> Expression:
    try:
        expression = parse_expression(text)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    for name in sorted(expression.names - {"pi"} - defined.keys()):
        quantity = quantity_named(name)
        if quantity is None:
            results = OF_THE_FRAME if model is not None and model.members else ()
            _require(name, {**defined, **dict.fromkeys(results)}, place)
        elif model is None or not model.members:
            raise InputError(f"{place}: {name} needs a frame, and there are no members")
        else:
            require_owner(quantity, model, place)
    return expression


def _model_expressions(model: Model) -> tuple[Expression, ...]:
    if model.limit_state is None:
        raise InputError(
            'the model has no limit_state: add one such as limit_state = "load_factor - 1" '
            "above its first table"
        )
    defined = model.parameters
    if model.members and LOAD_FACTOR in defined:
        raise InputError(
            f"parameters.{LOAD_FACTOR}: that is the buckling factor's name; rename the parameter"
        )
    if isinstance(model.limit_state, str):
        return (_expression(model.limit_state, defined, "limit_state", model),)
    entries = zip(model.limit_state, _places(len(model.limit_state)), strict=True)
    return tuple(_expression(text, defined, place, model) for text, place in entries)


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


def _check_signature(function: LimitState, given: Mapping[str, Any], place: str) -> None:
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return
    try:
        signature.bind(**given)
    except TypeError as error:
        raise InputError(
            f"{place}: the function must take each variable by name: {error}"
        ) from None
