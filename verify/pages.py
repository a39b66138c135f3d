"""The audit, and the checks of model files, as HTML."""

from collections.abc import Iterator, Sequence

from latex2mathml.converter import convert

from exactframe import __version__
from exactframe.reports.html import Markup, page, table, tag
from exactframe.verify import listings
from exactframe.verify.auditing.published import CAVEAT
from exactframe.verify.auditing.results import Audit, PaperAudit
from exactframe.verify.checks.results import CheckedModels, CheckResult

# In a table of values, only the case may take more than one line.
_STYLE = Markup(
    "<style>.values td:nth-child(-n+5) { white-space: nowrap; } "
    ".values :is(td, th):nth-child(n+2):nth-child(-n+4) { text-align: right; }</style>"
)
_VERSION = tag("p", f"Recomputed with exactframe {__version__}.", css="small")


def checks_page(checked: CheckedModels) -> str:
    """The self-contained page of `verify FILE --html`."""
    return page("Checks of model files", _VERSION, checks_html(checked))


def checks_html(checked: CheckedModels) -> Markup:
    """The failures and the warnings, then each file's checks."""
    failures = [tag("p", line, css="failed") for line in checked.failures]
    return tag(
        "div",
        *(failures or [tag("p", "Every check passes.")]),
        *(tag("p", warning, css="note") for warning in checked.warnings),
        *_checks(checked.checks),
    )


def audit_page(audit: Audit) -> str:
    """The self-contained page of `verify --html`."""
    return page("Audit of published values", _STYLE, _VERSION, audit_html(audit))


def audit_html(audit: Audit) -> Markup:
    """The counts, then each paper's values and equations, then the library's checks."""
    moved = [tag("p", line, css="failed") for line in audit.moved]
    sound = tag("p", "Every check passes, and every value and verdict is the recorded one.")
    parts = [*(moved or [sound]), *(one.as_html() for one in listings.summary_listings(audit))]
    if audit.papers:
        parts.append(table(["word", "meaning"], listings.LEGEND.items(), "How to read the tables"))
        parts.append(tag("p", CAVEAT, css="note"))
    for one in audit.papers:
        parts += [*_values(one), *_equations(one)]
    if audit.checks:
        parts += [tag("h2", listings.CHECKS_TITLE), *_checks(audit.checks)]
    return tag("div", *parts)


def _checks(checks: Sequence[CheckResult]) -> Iterator[Markup]:
    yield tag("p", listings.CHECKS_LEGEND, css="small")
    yield from (listing.as_html() for listing in listings.check_listings(checks))


def _values(audited: PaperAudit) -> Iterator[Markup]:
    yield tag("h2", audited.paper.name)
    yield tag("p", audited.paper.citation)
    if audited.paper.symbols:
        yield table(["input", "meaning"], audited.paper.symbols.items(), "Names of the inputs")
    marks = audited.reason_marks
    for group in listings.value_tables(audited):
        yield tag("h3", group.title)
        if group.shared:
            yield tag("p", group.shared, css="small")
        yield _value_table(group, marks)
        yield from (tag("p", note, css="small") for note in group.notes)
    yield table(["input", "origin"], audited.paper.provenance.items(), "Where the inputs come from")


def _value_table(group: listings.ValueTable, marks: dict[str, str]) -> Markup:
    header = listings.VALUE_HEADER
    width = len(header) if any(group.cases) else len(header) - 1
    rows = [
        [
            value.row.id,
            value.row.printed,
            listings.computed_cell(value),
            listings.difference_cell(value),
            tag("span", listings.verdict_cell(value, marks), css=value.status),
            case,
        ]
        for value, case in zip(group.values, group.cases, strict=True)
    ]
    return tag(
        "div",
        table(*group.with_exact_rod(header[:width], [row[:width] for row in rows])),
        css="values",
    )


def _equations(audited: PaperAudit) -> Iterator[Markup]:
    if faulty := [equation for equation in audited.equations if not equation.holds]:
        errata = [[e.equation, _formula(e.printed), _formula(e.correction), e.note] for e in faulty]
        yield table(
            ["equation", "as printed", "corrected", "the error and its effect"],
            errata,
            f"Corrected equations: {len(faulty)} of the {len(audited.equations)} checked",
        )
    if sound := [equation.equation for equation in audited.equations if equation.holds]:
        yield tag("p", f"These were checked and are correct: {'; '.join(sound)}.", css="small")


def _formula(latex: str) -> Markup | None:
    """MathML, which browsers typeset. The LaTeX is the audit's own, never a user's."""
    return tag("span", Markup(convert(latex)), css="formula") if latex else None
