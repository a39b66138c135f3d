"""`exactframe verify`."""

from pathlib import Path
from typing import Annotated

import typer

from exactframe.cli.frames import SetOption
from exactframe.cli.narrow import wrapped
from exactframe.cli.output import (
    JsonFlag,
    complain,
    print_json,
    print_warnings,
    progress,
)
from exactframe.cli.paths import check_outputs
from exactframe.errors import InputError
from exactframe.files import write_text
from exactframe.inputs.assignments import assignments


def command(
    targets: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="PART_OR_FILE",
            help="Parts of the audit, or model files that have [[checks]]. "
            "If none is given, the whole audit runs.",
        ),
    ] = None,
    digits: Annotated[
        int | None,
        typer.Option(
            help="Find the audit's roots to this many digits (20 by default), and show them."
        ),
    ] = None,
    accept: Annotated[
        bool,
        typer.Option(
            "--accept", help="Record the computed values, for later runs to compare with."
        ),
    ] = False,
    html: Annotated[
        Path | None, typer.Option(metavar="PAGE", help="Write the results as one HTML page.")
    ] = None,
    settings: SetOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Recompute the published values (the audit), or run the checks of model files. The exit code
    is 1 if a check fails or a value has changed.
    """
    parts, files = _parts_and_files(list(dict.fromkeys(targets or [])))
    for source in None, *files:
        check_outputs(source, others=[html])
    if settings and not files:
        raise InputError("--set is for model files, and not for the audit")
    if not files:
        _audit(parts, digits, accept, html, as_json)
    elif accept:
        raise InputError("--accept is for the audit's record: to change a check, edit its file")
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
            raise InputError(f"{path} is not a file or a paper or part of the audit; {advice}")
    if files and len(files) < len(targets):
        raise InputError("give either parts of the audit or model files, and not both")
    return targets or known, files


def _check_files(
    files: list[Path], parameters: dict[str, str], html: Path | None, as_json: bool
) -> None:
    from exactframe.cli.audit_text import print_checks
    from exactframe.verify.checks.running import run_checks

    with progress("checking") as report:
        result = run_checks(*files, parameters=parameters, progress=report)
    if html:
        from exactframe.verify.pages import checks_page

        write_text(html, checks_page(result))
    if as_json:
        print_json(result.to_dict())
    else:
        print_checks(result)
    print_warnings(result.warnings)
    if result.failures:
        complain("\n".join(["These checks fail:", *result.failures]))
        raise typer.Exit(1)


def _audit(
    parts: list[str], digits: int | None, accept: bool, html: Path | None, as_json: bool
) -> None:
    from exactframe.cli.audit_text import print_audit
    from exactframe.verify.gate import DEFAULT_DIGITS, audit_parts

    with progress("auditing") as report:
        result = audit_parts(parts, DEFAULT_DIGITS if digits is None else digits, report, accept)
    if html:
        from exactframe.verify.pages import audit_page

        write_text(html, audit_page(result))
    if as_json:
        print_json(result.to_dict())
    else:
        print_audit(result, all_digits=digits is not None)
    if result.moved:
        places = "1 place" if len(result.moved) == 1 else f"{len(result.moved)} places"
        complain("\n".join([f"The audit fails in {places}:", *map(wrapped, result.moved)]))
        if result.changes:
            complain("If these values were meant to change, run `exactframe verify --accept`.")
        raise typer.Exit(1)
