"""`audit`: recompute every printed value and every case, and see whether anything has moved."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from importlib import import_module
from types import ModuleType

import mpmath

from exactframe import limits
from exactframe.errors import AnalysisError, InputError
from exactframe.inputs.tables import suggest
from exactframe.model.loading import load
from exactframe.precision import working_digits
from exactframe.verify.auditing import published, record
from exactframe.verify.auditing.findings import Comparison, EquationCheck, NoValue, verdict
from exactframe.verify.auditing.published import Paper, Row
from exactframe.verify.auditing.results import Audit, AuditedValue, PaperAudit
from exactframe.verify.checks.commands import FLOAT_DIGITS
from exactframe.verify.checks.decimals import is_within, significant
from exactframe.verify.checks.results import CheckResult
from exactframe.verify.checks.running import Checker

DEFAULT_DIGITS = 20
OWN_PARTS = (
    "kernels",
    "frames",
    "paths",
    "families",
    "probability",
    "design-codes",
    "proofs",
    "equations",
)
"""The parts that no paper covers. Each is a module of `cases/`."""
# Fewer digits than float64 has would move verdicts by rounding alone.
_FEWEST_DIGITS = 15
_GUARD_DIGITS = 10
# What a changed kernel can do to a solver. The audit reports it and goes on.
_FAILURES = (AnalysisError, ArithmeticError, ValueError)


def part_names() -> list[str]:
    """The papers, then our own cases."""
    return [*published.paper_names(), *OWN_PARTS]


def audit(
    paper: str | None = None,
    digits: int = DEFAULT_DIGITS,
    progress: Callable[[int, int], None] | None = None,
    *,
    accept: bool = False,
) -> Audit:
    """Run one part of the audit, or all of them. `progress` takes (done, total).

    With `accept`, the computed values become the record. That excuses no failed check, and no
    verdict that has moved.
    """
    if paper and paper not in part_names():
        raise InputError(f"no paper or part {paper!r:.60}; {suggest(paper, part_names())}")
    return audit_parts([paper] if paper else part_names(), digits, progress, accept)


def audit_parts(
    names: list[str], digits: int, progress: Callable[[int, int], None] | None, accept: bool
) -> Audit:
    """Run the named parts."""
    limits.check_count("digits", digits, limits.DIGITS)
    digits = max(digits, record.RECORD_DIGITS if accept else _FEWEST_DIGITS)
    papers: list[PaperAudit] = []
    checks: list[CheckResult] = []
    changes: list[record.Change] = []
    accepted: list[record.Change] = []
    for done, name in enumerate(names, start=1):
        with working_digits(digits + _GUARD_DIGITS):
            audited, results = _run_part(name, digits)
        values = _computed_values(audited, results)
        departures = record.changes(name, values)
        # A part that could not be computed in full keeps its old record.
        if accept and not _has_errors(audited, results):
            record.write_record(name, values)
            accepted += departures
        else:
            changes += departures
        papers += [audited] if audited else []
        checks += results
        if progress:
            progress(done, len(names))
    return Audit(tuple(papers), tuple(checks), tuple(changes), tuple(accepted))


def _run_part(name: str, digits: int) -> tuple[PaperAudit | None, list[CheckResult]]:
    folder = "cases" if name in OWN_PARTS else "papers"
    module = import_module(f"exactframe.verify.{folder}.{name.replace('-', '_')}")
    results = [*_stated_checks(name), *_comparisons(name, module, digits)]
    if name in OWN_PARTS:
        return None, results
    paper = published.read_paper(name)
    values = tuple(_audit_value(paper, row, module, digits) for row in paper.rows)
    return PaperAudit(paper, values, _check_equations(name, module, digits)), results


def _stated_checks(part: str) -> Iterator[CheckResult]:
    """The `[[checks]]` of the part's model files."""
    for path in published.model_files(part):
        model = load(path)
        for check, result in zip(model.checks, Checker(model, part).results(), strict=True):
            own_id = f"{path.stem}/{check.command}/{check.key}".replace(" ", "")
            yield replace(result, id=f"check/{check.id}" if check.id else own_id)


def _comparisons(part: str, module: ModuleType, digits: int) -> Iterator[CheckResult]:
    try:
        for comparison in module.comparisons(digits) if hasattr(module, "comparisons") else ():
            yield _compare(part, comparison)
    except _FAILURES as error:
        # Choosing the frames to compare can itself call a broken solver.
        yield CheckResult(file=part, id=f"{part}/comparisons", key="the rest", error=str(error))


def _compare(part: str, comparison: Comparison) -> CheckResult:
    result = CheckResult(
        file=part,
        id=comparison.id,
        source=comparison.source,
        command=comparison.command,
        key=comparison.key,
        tolerance=comparison.tolerance,
    )
    try:
        computed, expected = comparison.computed(), comparison.expected()
        return replace(
            result,
            printed=significant(expected, comparison.digits + 2),
            computed=float(computed),
            computed_text=significant(computed, comparison.digits),
            passed=is_within(comparison.tolerance, computed, expected),
        )
    except _FAILURES as error:
        return replace(result, error=str(error) or type(error).__name__)


def _audit_value(paper: Paper, row: Row, module: ModuleType, digits: int) -> AuditedValue:
    try:
        computed = module.recompute(row.quantity, row.inputs, digits)
        status = verdict(row.printed, row.meant, computed)
        exact_rod = _with_large_rotations(row, module)
    except _FAILURES as error:
        return AuditedValue(
            paper.name, row, None, "", "failed", f"Could not be recomputed: {error}"
        )
    reason = row.reason if status == row.verdict else "The verdict has moved."
    if status == "misprint":
        reason = f"Read as {row.meant}; the error may be the OCR's. {reason}".strip()
    if isinstance(computed, NoValue):
        return AuditedValue(paper.name, row, None, "", status, reason, exact_rod)
    supported = digits if isinstance(computed, mpmath.mpf) else _float_digits(module)
    # A percentage is the difference of two values of about 100, and has only their decimals.
    text = significant(computed, supported, scale=100 if row.unit in ("%", "percent") else 0)
    return AuditedValue(paper.name, row, float(computed), text, status, reason, exact_rod)


def _with_large_rotations(row: Row, module: ModuleType) -> str:
    if not hasattr(module, "with_large_rotations"):
        return ""
    found = module.with_large_rotations(row.quantity, row.inputs)
    if isinstance(found, NoValue):
        return "none"
    return "" if found is None else significant(found, _float_digits(module))


def _float_digits(module: ModuleType) -> int:
    return getattr(module, "FLOAT_DIGITS", FLOAT_DIGITS)


def _check_equations(paper: str, module: ModuleType, digits: int) -> tuple[EquationCheck, ...]:
    if not hasattr(module, "check_equations"):
        return ()
    try:
        return tuple(module.check_equations(digits))
    except _FAILURES as error:
        note = f"Could not be checked: {error}"
        return (EquationCheck(f"{paper}-equations", "all", False, True, note=note),)


def _computed_values(audited: PaperAudit | None, results: list[CheckResult]) -> dict[str, str]:
    texts = {value.row.id: value.computed_text for value in (audited.values if audited else ())}
    for value in audited.values if audited else ():
        texts[f"{value.row.id}/exact-rod"] = value.exact_rod.removesuffix("none")
    texts |= {result.id: result.computed_text for result in results}
    return {name: text for name, text in texts.items() if text}


def _has_errors(audited: PaperAudit | None, results: list[CheckResult]) -> bool:
    failed = audited is not None and any(value.status == "failed" for value in audited.values)
    return failed or any(result.error for result in results)
