"""The audit's counts, and the results of checks, as tables for the terminal and for HTML."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from exactframe.reports.listing import Listing
from exactframe.verify.auditing.findings import VERDICTS
from exactframe.verify.auditing.results import Audit
from exactframe.verify.checks.results import CheckResult

BORROWED_MARKS = {"": "", "printed": " (printed input)", "fitted": " (fitted input)"}


def summary_listings(audit: Audit) -> list[Listing]:
    """The verdicts of each paper, and how many of each part's checks pass."""
    independent = {one.paper.name: one.independent_counts for one in audit.papers}
    borrowed = {one.paper.name: one.borrowed_counts for one in audit.papers}
    total = Counter(check.file for check in audit.checks)
    failed = Counter(check.file for check in audit.checks if not check.passed)
    listings = [
        _verdicts("Verdicts", independent),
        _verdicts(
            "Counted apart: values with a printed result or a fitted number as input", borrowed
        ),
        Listing(
            "The library against other routes",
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
    header = ["command", "key", "expected", "tolerance", "computed", "result", "source"]
    return [
        Listing(name, header, [_check_row(check) for check in group])
        for name, group in groupby(checks, lambda check: check.file)
    ]


def _check_row(check: CheckResult) -> list[str]:
    return [
        check.command,
        check.key,
        check.printed,
        "rounding" if check.tolerance is None else f"{check.tolerance:g}",
        check.computed_text or "-",
        "passes" if check.passed else "FAILS",
        check.source,
    ]
