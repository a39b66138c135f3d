"""The parts of a design code, under the names of the code file."""

import math
from collections.abc import Iterable, Mapping
from itertools import product
from typing import Annotated, Any, NamedTuple, Self

from pydantic import BeforeValidator, Field, StrictBool, model_serializer, model_validator

from exactframe import limits
from exactframe.calibration.fields import (
    Bounds,
    LoadFactor,
    NotNegative,
    Numbers,
    Positive,
    ResistanceFactor,
)
from exactframe.errors import InputError
from exactframe.inputs.tables import Table, keyword
from exactframe.model.schema import DISTRIBUTIONS, Name

SOURCES = ("material", "fabrication", "professional")
_MOST_FORMS = 100
_MOST_SITUATIONS = 1_000

Family = Annotated[
    str,
    BeforeValidator(
        lambda word: keyword(str(word).replace("é", "e"), DISTRIBUTIONS, "distribution")
    ),
]


class Variable(NamedTuple):
    """A random variable over its nominal value, so that its mean is its bias."""

    distribution: str
    bias: float
    cov: float


class Moments(Table):
    """The bias (mean over nominal value) and the coefficient of variation."""

    bias: Positive
    cov: NotNegative


class Statistics(Moments):
    """A distribution with its bias and coefficient of variation."""

    distribution: Family

    @property
    def variable(self) -> Variable:
        """The random variable described."""
        return Variable(self.distribution, self.bias, self.cov)


def _companion(value: Any) -> Any:
    if isinstance(value, Mapping):
        return Statistics(**value)
    if value is None or isinstance(value, Statistics):
        return value
    return keyword(value, ["absent"], "companion")


class Load(Statistics):
    """A load at its lifetime maximum.

    While another load is at its maximum, this one follows `companion`: its point-in-time
    statistics, or "absent". Without a companion it is the same at all times, like dead load.
    """

    companion: Annotated[Any, BeforeValidator(_companion)] = None


class Strength(Table):
    """A `bias` and `cov`, or the material, fabrication and professional factors behind them."""

    bias: Positive | None = None
    cov: NotNegative | None = None
    material: Moments | None = None
    fabrication: Moments | None = None
    professional: Moments | None = None

    def _sources(self) -> list[Moments]:
        return [source for name in SOURCES if (source := getattr(self, name)) is not None]

    def _check_statistics(self) -> None:
        if self._sources():
            is_sound = self.bias is None and self.cov is None
        else:
            is_sound = self.bias is not None and self.cov is not None
        if not is_sound:
            raise InputError(f"give either bias and cov, or any of {', '.join(SOURCES)}")
        _, cov = self.moments
        if cov == 0:
            raise InputError("the cov of a resistance must be greater than zero")

    @property
    def moments(self) -> tuple[float, float]:
        """The bias and the cov."""
        if self.bias is not None and self.cov is not None:
            return self.bias, self.cov
        return product_moments(self._sources())


def product_moments(sources: Iterable[Moments]) -> tuple[float, float]:
    """The bias and, to first order, the cov of a product of independent variables."""
    biases, covs = zip(*((source.bias, source.cov) for source in sources), strict=True)
    return math.prod(biases), math.hypot(*covs)


class Variant(Strength):
    """One kind of member among those that share a resistance factor."""

    weight: NotNegative = 1.0

    @model_validator(mode="after")
    def _check(self) -> Self:
        self._check_statistics()
        return self


class Resistance(Strength):
    """A limit state with its factor `phi`, and its statistics or `variants` that hold them."""

    phi: ResistanceFactor
    distribution: Family = "lognormal"
    variants: dict[Name, Variant] = Field({})

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.variants:
            self._check_statistics()
        elif self.bias is not None or self.cov is not None or self._sources():
            raise InputError("give the statistics either here or in the variants, not in both")
        elif not any(variant.weight for variant in self.variants.values()):
            raise InputError("the weights of the variants are all zero")
        return self

    def members(self) -> dict[str, tuple[Variable, float]]:
        """Each variant's variable and its share of the weight. A lone one is called "all"."""
        if not self.variants:
            return {"all": (Variable(self.distribution, *self.moments), 1.0)}
        total = sum(variant.weight for variant in self.variants.values())
        return {
            name: (Variable(self.distribution, *variant.moments), variant.weight / total)
            for name, variant in self.variants.items()
        }


class Situations(Table):
    """Nominal loads in any one scale. Situation i takes the i-th ratio of every load."""

    ratios: dict[Name, Numbers]
    weights: Numbers = (1.0,)

    @model_validator(mode="after")
    def _check(self) -> Self:
        limits.check_count("situations", self.count, _MOST_SITUATIONS)
        lists = {f"ratios.{load}": series for load, series in self.ratios.items()}
        for place, series in (lists | {"weights": self.weights}).items():
            if len(series) not in (1, self.count):
                raise InputError(
                    f"{place} has {len(series)} values, but another list has {self.count}: "
                    "give one for each situation, or one for all"
                )
        if not any(self.weights):
            raise InputError("the weights are all zero")
        return self

    @property
    def count(self) -> int:
        """How many situations there are."""
        return max(map(len, [self.weights, *self.ratios.values()]))

    @property
    def shares(self) -> tuple[float, ...]:
        """The weights, scaled to add up to one."""
        weights = self._spread(self.weights)
        total = sum(weights)
        return tuple(weight / total for weight in weights)

    def of(self, load: str) -> tuple[float, ...]:
        """A load's ratio in every situation."""
        return self._spread(self.ratios[load])

    def _spread(self, series: tuple[float, ...]) -> tuple[float, ...]:
        return series * self.count if len(series) == 1 else series


class Factor(Table):
    """The code's `value` of a factor. It is free within its `bounds` unless `fixed`."""

    value: NotNegative
    bounds: Bounds | None = None
    step: Positive | None = None
    fixed: StrictBool = False

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.fixed:
            return self
        if self.bounds is None:
            raise InputError("give bounds = [lower, upper], or fixed = true")
        lower, upper = self.bounds
        if lower == upper:
            raise InputError("the bounds are equal: to keep a factor constant, write fixed = true")
        if self.step is not None and self.step > (upper - lower) * (1 + 1e-9):
            raise InputError(f"the step {self.step:g} is wider than the bounds")
        return self


Terms = Mapping[str, float | str]
"""The factor of each load in one form of a combination."""


def _choices(value: Any) -> Any:
    is_one_choice = isinstance(value, list | tuple) and any(isinstance(v, Mapping) for v in value)
    return [value] if is_one_choice else value


class Combination(Table):
    """Factors by load. Its key `or` lists alternatives, or holds several such lists."""

    model_config = Table.model_config | {"extra": "allow"}
    __pydantic_extra__: dict[str, LoadFactor] = Field(init=False)
    choices: Annotated[
        tuple[tuple[dict[Name, LoadFactor], ...], ...], BeforeValidator(_choices)
    ] = Field((), alias="or")

    @model_validator(mode="before")
    @classmethod
    def _fold_keys(cls, entries: Any) -> Any:
        """Every key but `or` is a load's name, and keeps its letter case."""
        if not isinstance(entries, dict):
            return entries
        folded = {"or" if str(key).casefold() == "or" else key: v for key, v in entries.items()}
        if len(folded) < len(entries):
            raise InputError("the key 'or' is given twice, in different letter case")
        return folded

    @model_validator(mode="after")
    def _check(self) -> Self:
        if any(len(choice) < 2 for choice in self.choices):
            raise InputError("`or` needs at least two alternatives")
        limits.check_count("forms", math.prod(map(len, self.choices)), _MOST_FORMS)
        seen = set(self.__pydantic_extra__)
        for choice in self.choices:
            loads = {load for alternative in choice for load in alternative}
            if twice := sorted(seen & loads):
                raise InputError(
                    f"the load {twice[0]!r} would act twice in one form of the combination"
                )
            seen |= loads
        if not seen:
            raise InputError("the combination contains no load")
        return self

    @model_serializer
    def _as_written(self) -> dict[str, Any]:
        choices = self.choices[0] if len(self.choices) == 1 else self.choices
        return self.__pydantic_extra__ | ({"or": choices} if choices else {})

    def forms(self) -> list[Terms]:
        """The combination written out, once for each pick of alternatives."""
        return [
            self.__pydantic_extra__ | {load: f for part in pick for load, f in part.items()}
            for pick in product(*self.choices)
        ]


class Group(Table):
    """Members of one `resistance` under the same `loads`, with their `target` beta."""

    title: str = ""
    resistance: Name
    loads: tuple[Name, ...]
    target: Positive
    weight: NotNegative = 1.0
    situations: Situations | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.loads or len(set(self.loads)) < len(self.loads):
            raise InputError("loads: name at least one load, and each only once")
        return self
