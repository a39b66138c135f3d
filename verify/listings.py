"""The audit, and the results of checks, as tables and sentences for the terminal and for HTML."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import groupby
from typing import Any, NamedTuple

from exactframe.reports.listing import Listing
from exactframe.verify.auditing.findings import CLOSE, VERDICTS
from exactframe.verify.auditing.published import Row
from exactframe.verify.auditing.results import Audit, AuditedValue, PaperAudit
from exactframe.verify.checks.decimals import last_place, significant
from exactframe.verify.checks.results import CheckResult

LEGEND = {
    "printed, computed": "The value in the source, and the one that exactframe finds.",
    "case": "The source and the inputs that set a row apart from the others of its table.",
    "difference": "The printed value minus the computed one, in percent of the computed one.",
    "exact rod": "The first critical load of the same frame with rotations of any size.",
    "agrees": "The computed value rounds to the printed digits.",
    "close": f"The difference is at most {CLOSE:.0%}.",
    "differs": f"The difference is more than {CLOSE:.0%}, or the theory has no such value.",
    "misprint": "The printed value has an evident error, and the intended one agrees or is close.",
    "inputs-missing": "The source does not give enough data to recompute the value.",
    "printed input": "One input is another result of the same source, so the check is not "
    "independent.",
    "fitted input": "One input was chosen to give a printed result, so the check is not "
    "independent.",
}
CHECKS_TITLE = "The library compared with independent methods"
CHECKS_LEGEND = (
    "The difference is the computed value minus the expected one, in percent of the expected one. "
    'The tolerance "rounding" means that the computed value must round to the expected digits.'
)
VALUE_HEADER = ("id", "printed", "computed", "difference", "verdict", "case")
_SHOWN_DIGITS = 8
_UNIT_PHRASES = {"": "", "-": "", "1": "", "%": ", in percent"}


class ValueTable(NamedTuple):
    """The values of one quantity in one table of a paper."""

    title: str
    shared: str
    """A sentence with the source and the inputs that all its rows have in common."""
    values: list[AuditedValue]
    cases: list[str]
    """For each value, what sets it apart from the others."""
    notes: list[str]
    """The reasons for its verdicts, each after its mark."""

    def with_exact_rod(
        self, header: Sequence[str], rows: list[list[Any]]
    ) -> tuple[list[str], list[list[Any]]]:
        """The table, with the exact rod's values after the computed ones if it has any."""
        if not any(value.exact_rod for value in self.values):
            return list(header), rows
        place = header.index("computed") + 1
        pairs = zip(rows, self.values, strict=True)
        widened = [[*row[:place], value.exact_rod, *row[place:]] for row, value in pairs]
        return [*header[:place], "exact rod", *header[place:]], widened


def value_tables(audited: PaperAudit) -> Iterator[ValueTable]:
    """A paper's values, in groups that one title describes."""
    groups = defaultdict(list)
    marks = audited.reason_marks
    for value in audited.values:
        groups[_title(value.row)].append(value)
    for title, values in groups.items():
        facts = [_facts(value.row) for value in values]
        shared = [fact for fact in facts[0] if all(fact in own for own in facts)]
        cases = ["; ".join(fact for fact in own if fact not in shared) for own in facts]
        reasons = {value.reason for value in values}
        notes = [f"{mark} {reason}" for reason, mark in marks.items() if reason in reasons]
        sentence = f"All rows have {'; '.join(shared)}." if shared else ""
        yield ValueTable(title, sentence, values, cases, notes)


def _title(row: Row) -> str:
    place = f"Table {row.table}" if row.table[:1].isdigit() else row.table
    unit = _UNIT_PHRASES.get(row.unit, f", in {row.unit.removeprefix('in ')}")
    return f"{place[:1].upper()}{place[1:]}: {row.meaning or row.quantity}{unit}"


def _facts(row: Row) -> list[str]:
    inputs = (
        [f"model={row.case}"]
        if row.case
        else [f"{name}={text}" for name, text in row.inputs.items()]
    )
    return [f"source={row.attributed_to}", *inputs]


def computed_cell(value: AuditedValue) -> str:
    """The computed value, to two digits more than the printed one if that is long."""
    if not value.computed_text:
        return "-"
    wanted = max(_SHOWN_DIGITS, _digits(value.row.printed) + 2)
    is_short = _digits(value.computed_text) <= wanted
    return value.computed_text if is_short else significant(value.computed_text, wanted)


def _digits(text: str) -> int:
    return len(Decimal(text).as_tuple().digits)


def difference_cell(value: AuditedValue) -> str:
    """Relative to the computed value, as the verdict is."""
    return _difference(value.row.printed, value.computed_text, computed=value.computed_text)


def _difference(value: str, reference: str, computed: str) -> str:
    """In percent of the reference; a dash if a number is missing, or the reference is zero."""
    if not (value and reference):
        return "-"
    gap = Fraction(value) - Fraction(reference)
    # A gap in the last computed digit is rounding, and would change from machine to machine.
    if abs(gap) <= last_place(computed):
        return "0%"
    if not Fraction(reference):
        return "-"
    # A float could overflow, since a check may expect any number.
    rounded = Decimal(significant(str(100 * gap / abs(Fraction(reference))), 3))
    return f"{rounded:+f}%" if -5 < rounded.adjusted() < 6 else f"{rounded:+.1e}%"


def verdict_cell(value: AuditedValue, marks: dict[str, str]) -> str:
    """The verdict, whether the check is independent, and the mark of its note."""
    borrowed = f"({value.row.borrowed} input)" if value.row.borrowed else ""
    return " ".join(filter(None, [value.status, borrowed, marks.get(value.reason)]))


def summary_listings(audit: Audit) -> list[Listing]:
    """The verdicts of each paper, and how many of each part's checks pass."""
    independent = {one.paper.name: one.independent_counts for one in audit.papers}
    borrowed = {one.paper.name: one.borrowed_counts for one in audit.papers}
    total = Counter(check.file for check in audit.checks)
    failed = Counter(check.file for check in audit.checks if not check.passed)
    listings = [
        _verdicts("Verdicts: the number of printed values with each", independent),
        _verdicts(
            "Counted apart: values with a printed result or a fitted number as input", borrowed
        ),
        Listing(
            CHECKS_TITLE,
            ["part", "checks", "failed"],
            [[part, count, failed[part]] for part, count in total.items()],
        ),
    ]
    return [listing for listing in listings if listing.rows]


def _verdicts(title: str, counts: dict[str, dict[str, int]]) -> Listing:
    rows = [[name, *found.values()] for name, found in counts.items() if any(found.values())]
    return Listing(title, ["paper", *VERDICTS], rows)


def check_listings(checks: Sequence[CheckResult]) -> list[Listing]:
    """One table for each file or part."""
    header = "id command key expected computed difference tolerance result source"
    return [
        Listing(name, header.split(), [_check_row(check) for check in group])
        for name, group in groupby(checks, lambda check: check.file)
    ]


def _check_row(check: CheckResult) -> list[str]:
    # The id of a model's check may repeat its command and its key.
    repeated = f"/{check.command}/{check.key}".replace(" ", "")
    return [
        check.id.removeprefix("check/").removesuffix(repeated),
        check.command,
        check.key,
        check.printed,
        check.computed_text or "-",
        _difference(check.computed_text, check.printed, computed=check.computed_text),
        "rounding" if check.tolerance is None else f"{100 * check.tolerance:g}%",
        "passes" if check.passed else "FAILS",
        check.source,
    ]
