"""What `reliability` returns for one problem."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import TYPE_CHECKING, Any, Self

from scipy import special

from exactframe.immutable import Named
from exactframe.probability.families import Array
from exactframe.reports import html
from exactframe.reports.listing import Listing

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_METHOD_NAMES = {
    "form": "FORM",
    "sorm": "SORM (Breitung)",
    "inverse": "Inverse FORM",
    "mc": "Monte Carlo",
    "importance": "Importance sampling",
}
_UNDERFLOW = "the failure probability is too small for a float and shows as 0; use beta"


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

    def tables(self) -> list[Listing]:
        """The result laid out for reading."""
        summary = Listing(_METHOD_NAMES[self.method], ["quantity", "value"], self._summary())
        return [summary, self._mode_table()] if self.modes else [summary]

    def _mode_table(self) -> Listing:
        source = ", by FORM" if self.method == "importance" else ""
        title = f"Each mode alone{source} (the system fails with {self.fails_with})"
        rows = [
            [number, mode.beta, mode.failure_probability, mode.limit_state]
            for number, mode in enumerate(self.modes, start=1)
        ]
        return Listing(title, ["mode", "beta", "failure probability", "limit state"], rows)

    def _summary(self) -> list[list[object]]:
        return [["beta", self.beta], ["failure probability", self.failure_probability]]

    def _repr_html_(self) -> str:
        tables = [table.as_html() for table in self.tables()]
        return html.tag("div", *tables, *(html.tag("p", warning) for warning in self.warnings))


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

    def _summary(self) -> list[list[object]]:
        rows = super()._summary()
        if self.modes:
            point = "the target" if self.margin is not None else "the nearest design point"
            rows = [
                ["beta of the system", self.system_beta],
                ["failure probability of the system", self.system_probability],
                [f"beta of {point}", self.beta],
            ]
        if self.method == "sorm":
            rows.append(["beta by FORM", self.form_beta])
        if self.margin is not None:
            rows.append(["limit state at that point", self.margin])
        return rows + [[f"required {name}", value] for name, value in self.solved.items()]

    def tables(self) -> list[Listing]:
        """The result laid out for reading."""
        header = ["variable", "design value", "sensitivity", "partial factor"]
        rows: list[list[object]] = []
        for name, value in self.design_point.items():
            factor = self.partial_factors[name]
            shown = None if math.isnan(factor) else factor
            rows.append([name, value, self.sensitivities[name], shown])
        return [*super().tables(), Listing("Design point", header, rows)]

    def plot(self) -> "Figure":
        """The sensitivities as bars."""
        from exactframe.plots.reliability import sensitivities

        return sensitivities(self)


@dataclass(frozen=True, kw_only=True)
class Simulation(Reliability):
    """The result of Monte Carlo or importance sampling."""

    bound: str | None
    """"upper" where no sample failed, "lower" where all did: the probability is then that bound."""
    confidence: float
    confidence_interval: tuple[float, float]
    standard_error: float | None
    effective_samples: float | None
    """Of importance sampling: how many equal weights the rare side's are worth."""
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
    """The limit state's values at the first samples of a Monte Carlo run."""

    def _summary(self) -> list[list[object]]:
        above, below = "", ""
        if self.bound == "upper":
            above, below = " at least", " at most"
        elif self.bound == "lower":
            above, below = " at most", " at least"
        whole = " of the system" if self.modes else ""
        low, high = self.confidence_interval
        level = f"{100 * self.confidence:g}% interval"
        betas = " to ".join(f"{-special.ndtri(p):.6g}" for p in (high, low))
        rows: list[list[object]] = [
            [f"beta{whole}{above}", self.beta],
            [f"failure probability{whole}{below}", self.failure_probability],
            [f"{level} of beta", betas],
            [f"{level} of the probability", f"{low:.6g} to {high:.6g}"],
            ["samples", self.samples],
            ["failures", self.failures],
            ["invalid, counted as failures", self.invalid_samples],
            ["seed", self.seed],
        ]
        if self.effective_samples is not None:
            rows.append(["effective samples", round(self.effective_samples)])
        return rows

    def plot(self) -> "Figure":
        """The limit state's density and distribution; after importance sampling, sensitivities."""
        from exactframe.plots.reliability import margins

        return margins(self) if self.form is None else self.form.plot()
