"""What the audit found."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from exactframe.verify.auditing.findings import VERDICTS, EquationCheck
from exactframe.verify.auditing.published import CAVEAT, Paper, Row
from exactframe.verify.auditing.record import Change
from exactframe.verify.checks.results import CheckResult


@dataclass(frozen=True)
class AuditedValue:
    """A printed value beside the recomputed one."""

    paper: str
    row: Row
    computed: float | None
    computed_text: str
    """To the digits that its method supports: in mpmath, those that were asked for."""
    status: str
    reason: str
    exact_rod: str = ""
    """The value with rotations of any size, or "none"; empty where it is not computed."""

    @property
    def moved(self) -> bool:
        """Whether the verdict is no longer the recorded one."""
        return self.status != self.row.verdict

    def to_dict(self) -> dict[str, Any]:
        """An entry of `values` in `verify --json`."""
        row = self.row
        return {
            "paper": self.paper,
            "id": row.id,
            "table": row.table,
            "quantity": row.quantity,
            "unit": row.unit,
            "inputs": dict(row.inputs),
            "borrowed": row.borrowed or None,
            "attributed_to": row.attributed_to,
            "printed": float(row.printed),
            "printed_text": row.printed,
            "computed": self.computed,
            "computed_text": self.computed_text,
            "exact_rod": self.exact_rod or None,
            "status": self.status,
            "recorded_status": row.verdict,
            "reason": self.reason,
        }


def _count(values: Iterable[AuditedValue]) -> dict[str, int]:
    found = Counter(value.status for value in values)
    return {name: found[name] for name in VERDICTS}


@dataclass(frozen=True)
class PaperAudit:
    """One paper's values and equations."""

    paper: Paper
    values: tuple[AuditedValue, ...]
    equations: tuple[EquationCheck, ...]

    @property
    def counts(self) -> dict[str, int]:
        """How many of all the values have each verdict."""
        return _count(self.values)

    @property
    def independent_counts(self) -> dict[str, int]:
        """The same for the values that take no printed result and no fitted number as input."""
        return _count(value for value in self.values if not value.row.borrowed)

    @property
    def borrowed_counts(self) -> dict[str, int]:
        """The same for the values that do."""
        return _count(value for value in self.values if value.row.borrowed)

    @property
    def reason_marks(self) -> dict[str, str]:
        """A footnote mark for each reason, as many values share one."""
        reasons = dict.fromkeys(value.reason for value in self.values if value.reason)
        return {reason: f"[{number}]" for number, reason in enumerate(reasons, start=1)}

    def moved_verdicts(self) -> Iterator[str]:
        """A line for each value or equation that has left its recorded verdict."""
        for value in self.values:
            if value.moved:
                yield f"{value.row.id}: {value.status}, recorded as {value.row.verdict}"
        for equation in self.equations:
            if equation.holds != equation.recorded_holds:
                yield f"{equation.id}: {'now holds' if equation.holds else 'no longer holds'}"


@dataclass(frozen=True)
class Audit:
    """The audit, or some of its parts."""

    papers: tuple[PaperAudit, ...] = field(repr=False)
    checks: tuple[CheckResult, ...] = field(default=(), repr=False)
    """The library against other routes to its results."""
    changes: tuple[Change, ...] = field(default=(), repr=False)
    """The values that are not those of the record."""
    accepted: tuple[Change, ...] = field(default=(), repr=False)
    """The changes that this run has written to the record."""

    @property
    def moved(self) -> tuple[str, ...]:
        """A line for each verdict that has moved, check that fails, and value that has changed."""
        return (
            *(line for paper in self.papers for line in paper.moved_verdicts()),
            *(check.failure for check in self.checks if not check.passed),
            *map(str, self.changes),
        )

    def to_dict(self) -> dict[str, Any]:
        """The object of `verify --json`."""
        return {
            "caveat": CAVEAT,
            "passed": not self.moved,
            "moved": list(self.moved),
            "papers": {
                one.paper.name: {
                    "citation": one.paper.citation,
                    "provenance": dict(one.paper.provenance),
                    "counts": one.counts,
                    "independent_counts": one.independent_counts,
                    "borrowed_counts": one.borrowed_counts,
                }
                for one in self.papers
            },
            "values": [value.to_dict() for one in self.papers for value in one.values],
            "equations": [
                {"paper": one.paper.name, **vars(equation)}
                for one in self.papers
                for equation in one.equations
            ],
            "checks": [check.to_dict() for check in self.checks],
            "changes": [dict(vars(change)) for change in self.changes],
            "accepted": [dict(vars(change)) for change in self.accepted],
            "warnings": [],
        }

    def _repr_html_(self) -> str:
        from exactframe.display import audit_html

        return audit_html(self)
