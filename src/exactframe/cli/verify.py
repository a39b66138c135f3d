"""`exactframe verify`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from exactframe.cli.frames import SetOption
from exactframe.cli.output import (
    JsonFlag,
    complain,
    print_json,
    print_table,
    print_warnings,
    progress,
    say,
)
from exactframe.cli.paths import check_outputs
from exactframe.errors import InputError
from exactframe.files import write_text
from exactframe.inputs.assignments import assignments

if TYPE_CHECKING:
    from exactframe.verify.auditing.results import Audit, PaperAudit


def command(
    targets: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[PAPER... | FILE...]",
            help="Parts of the audit, or model files with [[checks]]; by default the whole audit.",
        ),
    ] = None,
    digits: Annotated[
        int | None, typer.Option(help="Digits of the audit's roots in mpmath; 20 by default.")
    ] = None,
    accept: Annotated[
        bool, typer.Option("--accept", help="Make the audit's computed values its record.")
    ] = False,
    html: Annotated[
        Path | None, typer.Option(metavar="PAGE", help="Write the outcome as one page.")
    ] = None,
    settings: SetOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Run the audit, or the checks of model files; exit 1 if anything fails or has moved."""
    from exactframe.verify.gate import DEFAULT_DIGITS

    parts, files = _parts_and_files(list(dict.fromkeys(targets or [])))
    for source in None, *files:
        check_outputs(source, others=[html])
    if settings and not files:
        raise InputError("--set is for model files, and not for the audit")
    if not files:
        _audit(parts, DEFAULT_DIGITS if digits is None else digits, accept, html, as_json)
    elif accept:
        raise InputError("--accept is for the audit's record: edit a file's checks yourself")
    elif digits is not None:
        raise InputError('--digits is for the audit: in a check, write "buckle --digits D"')
    else:
        _check_files(files, assignments("--set", settings or [], "VALUE"), html, as_json)


def _parts_and_files(targets: list[str]) -> tuple[list[str], list[Path]]:
    from exactframe.inputs.tables import suggest
    from exactframe.verify.gate import part_names

    known = part_names()
    files = [Path(target) for target in targets if target not in known]
    for path in files:
        if not path.suffix and not path.is_file():
            advice = suggest(str(path), known)
            raise InputError(f"{path} is no file, and no paper or part of the audit; {advice}")
    if files and len(files) < len(targets):
        raise InputError("give either parts of the audit or model files, and not both")
    return targets or known, files


def _check_files(
    files: list[Path], parameters: dict[str, str], html: Path | None, as_json: bool
) -> None:
    from exactframe.verify.checks.running import run_checks
    from exactframe.verify.listings import check_listings

    with progress("checking") as report:
        result = run_checks(*files, parameters=parameters, progress=report)
    if html:
        from exactframe.verify.pages import checks_page

        write_text(html, checks_page(result))
    if as_json:
        print_json(result.to_dict())
    else:
        for listing in check_listings(result.checks):
            print_table(*listing)
        say(f"{len(result.checks) - len(result.failures)} of {len(result.checks)} checks pass.")
    print_warnings(result.warnings)
    if result.failures:
        complain("\n".join(["These checks fail:", *result.failures]))
        raise typer.Exit(1)


def _audit(parts: list[str], digits: int, accept: bool, html: Path | None, as_json: bool) -> None:
    from exactframe.verify.gate import audit_parts

    with progress("auditing") as report:
        result = audit_parts(parts, digits, report, accept)
    if html:
        from exactframe.verify.pages import audit_page

        write_text(html, audit_page(result))
    if as_json:
        print_json(result.to_dict())
    else:
        _print_audit(result)
    if result.moved:
        complain("\n".join([f"The audit fails in {len(result.moved)} places:", *result.moved]))
        if result.changes:
            complain("If these values were meant to change, run `exactframe verify --accept`.")
        raise typer.Exit(1)


def _print_audit(result: "Audit") -> None:
    from exactframe.verify.auditing.published import CAVEAT
    from exactframe.verify.listings import summary_listings

    for one in result.papers:
        _print_paper(one)
    for change in result.accepted:
        say(f"accepted: {change}")
    for listing in summary_listings(result):
        print_table(*listing)
    if result.papers:
        say(CAVEAT)


def _print_paper(audited: "PaperAudit") -> None:
    from exactframe.verify.listings import BORROWED_MARKS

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
                value.status + BORROWED_MARKS[value.row.borrowed],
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
