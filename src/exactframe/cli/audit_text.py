"""The audit, and the checks of model files, in the terminal."""

from collections.abc import Iterable, Mapping

from exactframe.cli.narrow import print_paragraph, print_rows, wrapped
from exactframe.cli.output import say
from exactframe.reports.listing import Listing
from exactframe.verify import listings
from exactframe.verify.auditing.plain_math import plain_math
from exactframe.verify.auditing.published import CAVEAT
from exactframe.verify.auditing.results import Audit, PaperAudit
from exactframe.verify.checks.results import CheckedModels


def print_checks(checked: CheckedModels) -> None:
    """Each file's checks, and how many pass."""
    _print_listings(listings.check_listings(checked.checks))
    print_paragraph(listings.CHECKS_LEGEND)
    say(f"{len(checked.checks) - len(checked.failures)} of {len(checked.checks)} checks pass.")


def print_audit(audit: Audit, all_digits: bool) -> None:
    """Each paper's values and equations. The counts come last, where they stay on the screen."""
    for one in audit.papers:
        _print_values(one, all_digits)
        _print_equations(one)
    for change in audit.accepted:
        say(wrapped(f"accepted: {change}"))
    if audit.papers:
        _print_terms("How to read the tables", listings.LEGEND)
        print_paragraph(CAVEAT)
        say()
    _print_listings(listings.summary_listings(audit))


def _print_listings(tables: Iterable[Listing]) -> None:
    for listing in tables:
        print_paragraph(listing.title)
        print_rows(listing.header, listing.rows)


def _print_terms(title: str, terms: Mapping[str, str]) -> None:
    if terms:
        say(title)
        for term, meaning in terms.items():
            say(wrapped(f"{term}: {meaning}", "  "))
        say()


def _print_values(audited: PaperAudit, all_digits: bool) -> None:
    say(wrapped(f"== {audited.paper.name}: {audited.paper.citation}", later="   ") + "\n")
    _print_terms("Names of the inputs", audited.paper.symbols)
    marks = audited.reason_marks
    for group in listings.value_tables(audited):
        print_paragraph(group.title)
        if group.shared:
            print_paragraph(group.shared)
        rows = [
            [
                value.row.id,
                value.row.printed,
                (value.computed_text or "-") if all_digits else listings.computed_cell(value),
                listings.difference_cell(value),
                listings.verdict_cell(value, marks),
                case,
            ]
            for value, case in zip(group.values, group.cases, strict=True)
        ]
        print_rows(*group.with_exact_rod(listings.VALUE_HEADER, rows))
        if group.notes:
            say("\n".join(map(wrapped, group.notes)) + "\n")


def _print_equations(audited: PaperAudit) -> None:
    if not audited.equations:
        return
    faulty = [equation for equation in audited.equations if not equation.holds]
    say(f"Printed equations: {len(faulty)} of the {len(audited.equations)} checked have an error.")
    for equation in faulty:
        name = equation.equation
        say(wrapped(f"{'eq ' if name[0].isdigit() else ''}{name}: {equation.note}", "  "))
        for label, latex in ("printed", equation.printed), ("correct", equation.correction):
            if latex:
                say(wrapped(plain_math(latex), f"      {label}: ", " " * 15))
    say()
