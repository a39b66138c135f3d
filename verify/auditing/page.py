"""The audit as HTML."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from latex2mathml.converter import convert

from exactframe import __version__
from exactframe.reports.html import Markup, page, table, tag
from exactframe.verify.auditing.findings import CLOSE, VERDICTS
from exactframe.verify.auditing.published import CAVEAT

if TYPE_CHECKING:
    from exactframe.verify.gate import Audit, PaperAudit

_LEGEND = (
    f"Agrees: the computed value rounds to the printed digits. Close: within {CLOSE:.0%}. "
    "Misprint: an evident slip, which narrows the gap or which the source itself contradicts. "
    "Inputs missing: the source does not give enough to recompute it."
)


def audit_page(audit: "Audit") -> str:
    """The self-contained page of `verify --html`."""
    version = tag("p", f"Recomputed with exactframe {__version__}.", css="small")
    return page("Audit of published values", version, audit_html(audit))


def audit_html(audit: "Audit") -> Markup:
    """The counts, then each paper's values and equations."""
    counts = [
        [
            one.paper.name,
            len(one.values),
            *one.counts.values(),
            len(one.equations),
            sum(not e.holds for e in one.equations),
        ]
        for one in audit.papers
    ]
    if len(counts) > 1:
        counts.append(["all", *map(sum, list(zip(*counts, strict=True))[1:])])
    moved = [tag("p", f"Moved: {line}", css="failed") for line in audit.moved]
    return tag(
        "div",
        table(["paper", "values", *VERDICTS, "equations checked", "of them faulty"], counts),
        tag("p", _LEGEND, css="small"),
        *(moved or [tag("p", "Every value and equation keeps its recorded verdict.")]),
        tag("p", CAVEAT, css="note"),
        *(part for one in audit.papers for part in _paper(one)),
    )


def _paper(audited: "PaperAudit") -> Iterator[Markup]:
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
            tag("span", value.status, css=value.status),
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
            "Corrected equations",
        )
    if sound := [equation.equation for equation in audited.equations if equation.holds]:
        yield tag("p", f"Checked and found to hold: {'; '.join(sound)}.", css="small")


def _formula(latex: str) -> Markup | None:
    """MathML, which browsers typeset. The LaTeX is the audit's own, never a user's."""
    return tag("span", Markup(convert(latex)), css="formula") if latex else None
