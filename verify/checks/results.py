"""What became of checks."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, kw_only=True)
class CheckResult:
    """An expected value beside the computed one."""

    file: str
    """The model file, or the part of the audit."""
    id: str
    source: str = ""
    command: str = ""
    key: str
    printed: str = ""
    """The expected value."""
    tolerance: float | None = None
    """Relative; None if the computed value must round to the printed digits."""
    computed: float | None = None
    computed_text: str = ""
    """To the digits that its method supports; empty if there is no value."""
    passed: bool = False
    error: str = ""
    """Why there is no value."""

    @property
    def failure(self) -> str:
        """One line that says how the check failed."""
        if self.error:
            return f"{self.id}: {self.key} could not be computed: {self.error}"
        rule = "round to" if self.tolerance is None else f"be within {self.tolerance:g} of"
        return f"{self.id}: {self.key} is {self.computed_text}, but should {rule} {self.printed}"

    def to_dict(self) -> dict[str, Any]:
        """An entry of `checks` in `verify --json`."""
        return dict(vars(self))


@dataclass(frozen=True)
class CheckedModels:
    """The checks of one or more models."""

    checks: tuple[CheckResult, ...]
    warnings: tuple[str, ...] = ()

    @property
    def failures(self) -> tuple[str, ...]:
        """A line for each check that failed."""
        return tuple(f"{one.file}: {one.failure}" for one in self.checks if not one.passed)

    @property
    def passed(self) -> bool:
        """Whether every check holds."""
        return not self.failures

    def to_dict(self) -> dict[str, Any]:
        """The object of `verify FILE --json`."""
        return {
            "passed": self.passed,
            "failures": list(self.failures),
            "checks": [one.to_dict() for one in self.checks],
            "warnings": list(self.warnings),
        }

    def _repr_html_(self) -> str:
        from exactframe.display import checks_html

        return checks_html(self)
