"""`exactframe buckle`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from exactframe.cli.frames import (
    CombinationOption,
    Element,
    ElementOption,
    HtmlOption,
    ModelFile,
    SetOption,
    fail_with_combinations,
    print_listings,
    read_model,
    solving,
)
from exactframe.cli.output import JsonFlag, complain, print_json, print_warnings
from exactframe.cli.paths import check_outputs, save_plot
from exactframe.files import write_text

if TYPE_CHECKING:
    from exactframe.model.schema import Model
    from exactframe.verify.proof.results import Proofs

Zeros = dict[str | None, tuple[str, ...]]


def command(
    file: ModelFile,
    modes: Annotated[int, typer.Option(metavar="N", help="How many of the lowest factors.")] = 1,
    digits: Annotated[
        int | None,
        typer.Option(metavar="D", help="Confirm them to D digits in mpmath; exit 1 on a mismatch."),
    ] = None,
    prove: Annotated[
        bool,
        typer.Option(
            "--prove", help="Prove an interval for each, to D digits (10); exit 1 unless proved."
        ),
    ] = False,
    plot: Annotated[Path | None, typer.Option(metavar="PNG", help="Draw the modes.")] = None,
    html: HtmlOption = None,
    element: ElementOption = Element.exact,
    combination: CombinationOption = None,
    settings: SetOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Find the buckling load factors, modes and effective lengths of a frame."""
    from exactframe.reports import combinations, tables

    check_outputs(file, [plot], [html])
    model = read_model(file, settings)
    with solving(model):
        result, verified, proofs = _solve(model, modes, digits, prove, element.value, combination)
        if plot:
            save_plot(result.plot(), plot)
        if html:
            from exactframe.reports.sheets import buckling_sheet

            write_text(html, buckling_sheet(result, element.value, verified))
        # The shapes of many modes take as long as their factors.
        if as_json:
            found = result.to_dict()
        elif model.combinations and combination is None:
            report = combinations.buckling_report(result, verified)
        else:
            report = tables.buckling_report(result, verified.get(combination, ()))
    if as_json:
        print_json(_with_evidence(found, verified, proofs))
    else:
        print_listings(model.title, [*report, *_proof_report(proofs)])
    print_warnings(result.warnings)
    fail_with_combinations(result)
    _fail_unless_proved(proofs)


def _solve(
    model: "Model",
    modes: int,
    digits: int | None,
    prove: bool,
    element: str,
    combination: str | None,
) -> tuple[Any, Zeros, "Proofs"]:
    if prove:
        from exactframe.verify.proof.proving import buckle_and_prove

        result, proofs = buckle_and_prove(model, modes, digits, element, combination)
        return result, {}, proofs
    if digits is None:
        from exactframe.situations.buckling import buckle

        return buckle(model, modes, element=element, combination=combination), {}, {}
    from exactframe.verify.precise.zeros import buckle_and_confirm

    return *buckle_and_confirm(model, modes, digits, element, combination), {}


def _with_evidence(found: dict[str, Any], zeros: Zeros, proofs: "Proofs") -> dict[str, Any]:
    if proofs:
        from exactframe.verify.proof.results import with_proofs

        return with_proofs(found, proofs)
    if zeros:
        from exactframe.verify.precise.zeros import with_zeros

        return with_zeros(found, zeros)
    return found


def _proof_report(proofs: "Proofs") -> list[Any]:
    if not proofs:
        return []
    from exactframe.verify.proof.results import proof_report

    return list(proof_report(proofs))


def _fail_unless_proved(proofs: "Proofs") -> None:
    failed = {name: proof for name, proof in proofs.items() if proof.status != "proved"}
    for name, proof in failed.items():
        place = "" if name is None else f"combination {name!r}: "
        complain(f"error: {place}{proof.status}: {proof.reason}")
    if failed:
        raise typer.Exit(1)
