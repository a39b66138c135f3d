"""The audit, and the checks of model files, as HTML."""

from collections.abc import Iterator

from latex2mathml.converter import convert

from exactframe import __version__
from exactframe.reports.html import Markup, page, table, tag
from exactframe.verify.auditing.findings import CLOSE
from exactframe.verify.auditing.published import CAVEAT
from exactframe.verify.auditing.results import Audit, PaperAudit
from exactframe.verify.checks.results import CheckedModels
from exactframe.verify.listings import BORROWED_MARKS, check_listings, summary_listings

_LEGEND = (
    f"Agrees: the computed value rounds to the printed digits. Close: within {CLOSE:.0%}. "
    "Misprint: an evident slip, where the value that was meant agrees or is close. "
    "Inputs missing: the source does not give enough to recompute it."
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
        *(listing.as_html() for listing in check_listings(checked.checks)),
    )


def audit_page(audit: Audit) -> str:
    """The self-contained page of `verify --html`."""
    return page("Audit of published values", _VERSION, audit_html(audit))


def audit_html(audit: Audit) -> Markup:
    """The counts, then each paper's values and equations, then the library's checks."""
    moved = [tag("p", line, css="failed") for line in audit.moved]
    sound = tag("p", "Every check passes, and every value and verdict is the recorded one.")
    return tag(
        "div",
        *(listing.as_html() for listing in summary_listings(audit)),
        tag("p", _LEGEND, css="small"),
        *(moved or [sound]),
        tag("p", CAVEAT, css="note"),
        *(part for one in audit.papers for part in _paper(one)),
        tag("h2", "The library against other routes"),
        *(listing.as_html() for listing in check_listings(audit.checks)),
    )


def _paper(audited: PaperAudit) -> Iterator[Markup]:
    yield tag("h2", audited.paper.name)
    yield tag("p", audited.paper.citation)
    marks = audited.reason_marks
    rows = [
        [
            value.row.id,
            tag("span", f"{value.row.quantity} ({value.row.unit}), {value.row.attributed_to}"),
            tag("span", " ".join(f"{k}={v}" for k, v in value.row.inputs.items()), css="small"),
            value.row.printed,
            value.computed,
            tag("span", value.status + BORROWED_MARKS[value.row.borrowed], css=value.status),
            marks.get(value.reason, ""),
        ]
        for value in audited.values
    ]
    header = ["id", "quantity and source", "inputs", "printed", "computed", "verdict", "reason"]
    yield table(header, rows, "Printed and computed values", digits=8)
    if marks:
        yield table(["", "reason"], [[mark, reason] for reason, mark in marks.items()], "Reasons")
    yield table(
        ["input", "provenance"],
        list(audited.paper.provenance.items()),
        "Where the inputs come from",
    )
    if faulty := [equation for equation in audited.equations if not equation.holds]:
        errata = [[e.equation, _formula(e.printed), _formula(e.correction), e.note] for e in faulty]
        yield table(
            ["equation", "as printed", "corrected", "fault and effect"],
            errata,
            f"Corrected equations: {len(faulty)} of the {len(audited.equations)} checked",
        )
    if sound := [equation.equation for equation in audited.equations if equation.holds]:
        yield tag("p", f"Checked and found to hold: {'; '.join(sound)}.", css="small")


def _formula(latex: str) -> Markup | None:
    """MathML, which browsers typeset. The LaTeX is the audit's own, never a user's."""
    return tag("span", Markup(convert(latex)), css="formula") if latex else None
