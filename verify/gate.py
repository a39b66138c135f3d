"""The audit: recompute every printed value, and see whether it keeps its recorded verdict."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from importlib import import_module
from types import ModuleType
from typing import Any

import mpmath

from exactframe import limits
from exactframe.errors import AnalysisError, InputError
from exactframe.verify.auditing.findings import VERDICTS, EquationCheck, NoValue, verdict
from exactframe.verify.auditing.published import CAVEAT, Paper, Row, paper_names, read_paper

DEFAULT_DIGITS = 20
# What a changed kernel can do to a solver. The audit reports it and goes on.
_FAILURES = (AnalysisError, InputError, ArithmeticError, ValueError)


@dataclass(frozen=True)
class AuditedValue:
    """A printed value beside the recomputed one."""

    paper: str
    row: Row
    computed: float | None
    computed_text: str
    """All the digits that were asked for, where the value was found in mpmath."""
    status: str
    reason: str

    @property
    def moved(self) -> bool:
        """Whether the verdict is no longer the recorded one."""
        return self.status != self.row.verdict

    def to_dict(self) -> dict[str, Any]:
        """The entry of `verify --json`."""
        row = self.row
        return {
            "paper": self.paper,
            "id": row.id,
            "table": row.table,
            "quantity": row.quantity,
            "unit": row.unit,
            "inputs": dict(row.inputs),
            "attributed_to": row.attributed_to,
            "printed": float(row.printed),
            "printed_text": row.printed,
            "computed": self.computed,
            "computed_text": self.computed_text,
            "status": self.status,
            "recorded_status": row.verdict,
            "reason": self.reason,
        }


@dataclass(frozen=True)
class PaperAudit:
    """One paper's values and equations."""

    paper: Paper
    values: tuple[AuditedValue, ...]
    equations: tuple[EquationCheck, ...]

    @property
    def counts(self) -> dict[str, int]:
        """How many values have each verdict."""
        found = Counter(value.status for value in self.values)
        return {name: found[name] for name in VERDICTS}

    @property
    def reason_marks(self) -> dict[str, str]:
        """A footnote mark for each reason, as many values share one."""
        reasons = dict.fromkeys(value.reason for value in self.values if value.reason)
        return {reason: f"[{number}]" for number, reason in enumerate(reasons, start=1)}


@dataclass(frozen=True)
class Audit:
    """The audit of one or more papers."""

    papers: tuple[PaperAudit, ...] = field(repr=False)

    @property
    def moved(self) -> tuple[str, ...]:
        """A line for each value or equation that has left its recorded verdict."""
        return tuple(line for paper in self.papers for line in _moves(paper))

    def to_dict(self) -> dict[str, Any]:
        """The object of `verify --json`."""
        return {
            "caveat": CAVEAT,
            "moved": list(self.moved),
            "papers": {
                one.paper.name: {
                    "citation": one.paper.citation,
                    "provenance": dict(one.paper.provenance),
                    "counts": one.counts,
                }
                for one in self.papers
            },
            "values": [value.to_dict() for one in self.papers for value in one.values],
            "equations": [
                {"paper": one.paper.name, **vars(equation)}
                for one in self.papers
                for equation in one.equations
            ],
        }

    def _repr_html_(self) -> str:
        from exactframe.verify.auditing.page import audit_html

        return audit_html(self)


def _moves(audited: PaperAudit) -> Iterator[str]:
    for value in audited.values:
        if value.moved:
            yield f"{value.row.id}: {value.status}, recorded as {value.row.verdict}"
    for equation in audited.equations:
        if equation.holds != equation.recorded_holds:
            yield f"{equation.id}: {'now holds' if equation.holds else 'no longer holds'}"


def audit(
    paper: str | None = None,
    digits: int = DEFAULT_DIGITS,
    progress: Callable[[int, int], None] | None = None,
) -> Audit:
    """Recompute the printed values of one paper, or of all. `progress` takes (done, total)."""
    limits.check_count("digits", digits, limits.DIGITS)
    papers = [read_paper(name) for name in ([paper] if paper else paper_names())]
    total = sum(len(one.rows) for one in papers)
    # Fewer digits than float64 has would move verdicts by rounding alone.
    working = max(digits, 15)
    done = 0
    audited = []
    for one in papers:
        module = import_module(f"exactframe.verify.papers.{one.name.replace('-', '_')}")
        values = []
        for row in one.rows:
            values.append(_audit_value(one, row, module, working))
            done += 1
            if progress:
                progress(done, total)
        audited.append(PaperAudit(one, tuple(values), _check_equations(one.name, module, working)))
    return Audit(tuple(audited))


def _audit_value(source: Paper, row: Row, module: ModuleType, digits: int) -> AuditedValue:
    paper, case = source.name, (row.quantity, row.inputs)
    elsewhere = [r.printed for r in source.rows if row.meant and (r.quantity, r.inputs) == case]
    try:
        computed = module.recompute(row.quantity, row.inputs, digits)
        status = verdict(row.printed, row.meant, computed, elsewhere)
    except _FAILURES as error:
        return AuditedValue(paper, row, None, "", "failed", f"Could not be recomputed: {error}")
    reason = row.reason if status == row.verdict else "The verdict has moved."
    if status == "misprint":
        reason = f"Read as {row.meant}; the slip may be the OCR's. {reason}".strip()
    if isinstance(computed, NoValue):
        return AuditedValue(paper, row, None, "", status, reason)
    exact = isinstance(computed, mpmath.mpf)
    text = mpmath.nstr(computed, digits) if exact else f"{float(computed):.10g}"
    return AuditedValue(paper, row, float(computed), text, status, reason)


def _check_equations(paper: str, module: ModuleType, digits: int) -> tuple[EquationCheck, ...]:
    if not hasattr(module, "check_equations"):
        return ()
    try:
        return tuple(module.check_equations(digits))
    except _FAILURES as error:
        note = f"Could not be checked: {error}"
        return (EquationCheck(f"{paper}-equations", "all", False, True, note=note),)
