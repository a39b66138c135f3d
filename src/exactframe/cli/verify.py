"""`exactframe verify`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from exactframe.cli.output import JsonFlag, complain, print_json, print_table, progress, say

if TYPE_CHECKING:
    from exactframe.verify.gate import PaperAudit


def command(
    paper: Annotated[str | None, typer.Argument(help="One paper; all if left out.")] = None,
    digits: Annotated[int, typer.Option(help="Digits of the roots found in mpmath.")] = 20,
    html: Annotated[
        Path | None, typer.Option(metavar="PAGE", help="Write the audit as one page.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Recompute the papers' printed values; exit 1 if one leaves its recorded verdict."""
    from exactframe.verify.auditing.findings import VERDICTS
    from exactframe.verify.auditing.published import CAVEAT
    from exactframe.verify.gate import audit

    with progress("auditing") as report:
        result = audit(paper, digits, report)
    if html:
        from exactframe.files import write_text
        from exactframe.verify.auditing.page import audit_page

        write_text(html, audit_page(result))
    if as_json:
        print_json(result.to_dict())
    else:
        for one in result.papers:
            _print_paper(one)
        counts = [[one.paper.name, *one.counts.values()] for one in result.papers]
        print_table("Verdicts", ["paper", *VERDICTS], counts)
        say(CAVEAT)
    if result.moved:
        complain("\n".join([f"{len(result.moved)} verdicts have moved:", *result.moved]))
        raise typer.Exit(1)


def _print_paper(audited: "PaperAudit") -> None:
    marks = audited.reason_marks
    print_table(
        f"{audited.paper.name}: {audited.paper.citation}",
        ["id", "quantity", "printed", "computed", "verdict", "reason"],
        [
            [
                value.row.id,
                value.row.quantity,
                value.row.printed,
                value.computed_text or "-",
                value.status,
                marks.get(value.reason, ""),
            ]
            for value in audited.values
        ],
    )
    for reason, mark in marks.items():
        say(f"{mark} {reason}")
    if audited.equations:
        faulty = [equation for equation in audited.equations if not equation.holds]
        say(f"\nPrinted equations: {len(faulty)} of {len(audited.equations)} checked differ.")
        for equation in faulty:
            say(f"  {equation.equation}: {equation.note}\n    correct: {equation.correction}")
    say()
