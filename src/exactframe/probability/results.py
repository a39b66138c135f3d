"""What `reliability` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from scipy import special

from exactframe import display
from exactframe.immutable import Named
from exactframe.probability.arrays import Array

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_UNDERFLOW = "the failure probability is too small for a float and is shown as 0. Use beta instead"


class WrittenUnit(NamedTuple):
    """The unit in which a parameter was written, and its size in the model's units."""

    name: str
    size: float


@dataclass(frozen=True)
class FailureMode:
    """One mode of a system, taken alone."""

    limit_state: str
    beta: float | None
    """Infinite if the mode never changes its state. None if all samples fell on one side."""
    failure_probability: float
    design_point: Mapping[str, float] | None = None
    sensitivities: Mapping[str, float] | None = None


@dataclass(frozen=True, kw_only=True)
class Reliability:
    """What every method gives."""

    method: str
    beta: float
    failure_probability: float
    warnings: tuple[str, ...] = ()
    modes: tuple[FailureMode, ...] = ()
    """Empty, and the next three None, unless the limit state has several modes."""
    fails_with: str | None = None
    """The modes that must fail, counted from 1, as in "1 or (2 and 3)"."""
    system_beta: float | None = None
    system_probability: float | None = None
    """Of all the modes together."""

    def __post_init__(self) -> None:
        if self.failure_probability == 0 and _UNDERFLOW not in self.warnings:
            object.__setattr__(self, "warnings", (*self.warnings, _UNDERFLOW))

    def warned(self, *warnings: str) -> Self:
        """The result with more warnings, each given once."""
        return replace(self, warnings=tuple(dict.fromkeys((*self.warnings, *warnings))))

    def to_dict(self) -> dict[str, Any]:
        """The result as plain data."""
        return _plain(self)

    def tables(self) -> list[Any]:
        """The result laid out for reading. Each table has a `title`, a `header` and `rows`."""
        return display.reliability_tables(self)

    def _repr_html_(self) -> str:
        return display.reliability_html(self)


def _plain(value: Any) -> Any:
    if isinstance(value, Reliability | FailureMode):
        return {each.name: _plain(getattr(value, each.name)) for each in fields(value) if each.repr}
    if isinstance(value, Mapping):
        return dict(value)
    return [_plain(entry) for entry in value] if isinstance(value, tuple) else value


@dataclass(frozen=True, kw_only=True)
class Approximation(Reliability):
    """The result of FORM, SORM or inverse FORM. One that did not converge is never returned."""

    form_beta: float
    """The signed distance to the design point: `beta` without SORM's correction."""
    design_point: Mapping[str, float]
    sensitivities: Mapping[str, float]
    """A unit vector: negative for a resistance, positive for a load."""
    partial_factors: Mapping[str, float]
    """Design value over nominal value, which is the mean unless given."""
    other_betas: tuple[float, ...] = ()
    """Of the design points that lie further out."""
    curvatures: tuple[float, ...] | None = None
    """SORM's, positive where the surface bends towards the origin."""
    margin: float | None = None
    """The limit state's value at inverse FORM's point; the target is met if it is not negative."""
    solved: Mapping[str, float] = field(default_factory=Named)
    """The value of `solve_for` that meets the target."""
    converged: bool = True
    units: Mapping[str, str] = field(default_factory=Named)
    """The model's unit of each value in `design_point` and `solved`; empty if it has none."""
    _written_units: Mapping[str, WrittenUnit] = field(default_factory=Named, repr=False)

    def plot(self) -> "Figure":
        """The sensitivities as bars."""
        return display.design_point_figure(self)


@dataclass(frozen=True, kw_only=True)
class Simulation(Reliability):
    """The result of Monte Carlo, importance sampling or subset simulation."""

    bound: str | None
    """"upper" where no sample failed, "lower" where all did: the probability is then that bound."""
    confidence: float
    confidence_interval: tuple[float, float]
    standard_error: float | None
    effective_samples: float | None
    """How many independent samples of equal weight the rare side's are worth; not for "mc"."""
    samples: int
    failures: int
    """This includes the invalid samples."""
    invalid_samples: int
    counts: Mapping[str, int]
    """Samples by what was amiss with them."""
    seed: int
    interrupted: bool
    form: Approximation | None
    """The design point around which importance sampling drew."""
    margins: Array = field(repr=False, compare=False)
    """The limit state's values at the first samples that were drawn from the true distribution."""
    levels: int | None = None
    """The number of subsets through which subset simulation went."""

    def plot(self) -> "Figure":
        """The limit state's density and distribution; after importance sampling, sensitivities."""
        return display.margins_figure(self) if self.form is None else self.form.plot()


@dataclass(frozen=True, eq=False)
class DesignPoints:
    """FORM's answers, read-only and in the problems' shape. NaN where it did not converge."""

    beta: Array
    """Negative where the medians fail."""
    converged: Array
    design_point: Mapping[str, Array]
    sensitivities: Mapping[str, Array]
    """A unit vector: negative for a resistance, positive for a load."""
    partial_factors: Mapping[str, Array]
    """Design value over mean."""
    system_beta: Array | None = None
    """Of all the modes together, where the limit state has several."""

    @property
    def failure_probability(self) -> Array:
        """Phi(-beta); with several modes, that of the whole system."""
        return special.ndtr(-(self.beta if self.system_beta is None else self.system_beta))

    @property
    def system_probability(self) -> Array | None:
        """Phi(-system_beta)."""
        return None if self.system_beta is None else special.ndtr(-self.system_beta)

    def to_dict(self) -> dict[str, Any]:
        """The arrays, by name."""
        entries = vars(self) | {"failure_probability": self.failure_probability}
        entries["system_probability"] = self.system_probability
        return {key: dict(v) if isinstance(v, Mapping) else v for key, v in entries.items()}

    def _repr_html_(self) -> str:
        return display.design_points_html(self)
