"""`exactframe two-bar`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from exactframe import limits
from exactframe.cli.output import JsonFlag, print_json, print_table, print_warnings, progress, say
from exactframe.cli.paths import check_outputs

if TYPE_CHECKING:
    from exactframe.twobar import TwoBarResult, TwoBarSensitivity

_OUTCOMES = {
    "limit point": "limit point. The load reaches a maximum.",
    "bifurcation": "bifurcation. Another path crosses this one before any limit point.",
    "none": "none. No limit point or bifurcation occurs within the theory's range of rotation.",
}


def _number(meaning: str) -> Any:
    # Kept as text, so that --digits takes each decimal exactly as it is written.
    return typer.Option(help=meaning, metavar="NUMBER")


def command(
    n: Annotated[str, _number("Power in the column's I(x): 0 (prismatic), 2, 3 or 4.")] = "0",
    alpha: Annotated[str, _number("Distance from the taper's apex to the base, over l1.")] = "1",
    r: Annotated[str, _number("Beam length over column length, l2/l1.")] = "1",
    rho: Annotated[str, _number("Column I at mid-height over beam I, I1/I2.")] = "1",
    lambda1: Annotated[str, _number("Column slenderness at mid-height, or inf.")] = "80",
    lambda2: Annotated[str, _number("Beam slenderness, or inf.")] = "80",
    e: Annotated[str, _number("Load's offset over l2, -1 to 1; positive on the beam.")] = "0",
    cr: Annotated[str, _number("Base spring in EI/l1, with I at the base; 0 to inf.")] = "0",
    ct: Annotated[str, _number("Horizontal spring at the roller in EI2/l2^3; 0 to inf.")] = "inf",
    joint: Annotated[str, _number("Joint spring in EI1/l1; 0 to inf.")] = "inf",
    sensitivity: Annotated[
        str | None,
        typer.Option(
            metavar="START:STOP:COUNT",
            help="Also give the limit load at these eccentricities, and where it vanishes.",
        ),
    ] = None,
    digits: Annotated[
        int | None, typer.Option(help="Confirm the linear and limit loads in mpmath.")
    ] = None,
    plot: Annotated[Path | None, typer.Option(help="Draw the path: PNG, SVG or PDF.")] = None,
    csv: Annotated[Path | None, typer.Option(help="Write the path as a table.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Linear load, limit load and post-buckling path of a two-bar frame.

    Loads are beta^2 = P l1^2/(E I1), with I1 at the column's mid-height.
    """
    from exactframe.twobar import two_bar

    frame = {"n": n, "alpha": alpha, "r": r, "rho": rho, "lambda1": lambda1, "lambda2": lambda2}
    frame |= {"cr": cr, "ct": ct, "joint": joint}
    if digits is not None:
        limits.check_count("digits", digits, limits.DIGITS)
    eccentricities = None if sensitivity is None else _eccentricities(sensitivity)

    check_outputs(None, [plot], [csv])
    with progress("following the path"):
        result = two_bar(e=e, **frame)
        verified = {} if digits is None else _confirm({"e": e, **frame}, digits)
    study = None if eccentricities is None else _study(eccentricities, frame)
    _write_files(result, study, plot, csv)
    if as_json:
        studied = {"sensitivity": study.to_dict()} if study else {}
        print_json({**result.to_dict(), **verified, **studied})
    else:
        _print_result(result, verified)
        if study:
            _print_study(study)
    print_warnings(result.warnings)


def _eccentricities(text: str) -> list[float]:
    from exactframe.inputs.series import parse_series
    from exactframe.twobar.sensitivity import MOST_ECCENTRICITIES

    series = parse_series(text, "--sensitivity", MOST_ECCENTRICITIES)
    if series.logarithmic or series.size == 1:
        return series.values().tolist()
    # Each is a fraction of the whole width, rounded, so that a grid through zero holds zero itself.
    width, steps = series.stop - series.start, series.size - 1
    return [round(series.start + width * step / steps, 15) for step in range(series.size)]


def _confirm(inputs: dict[str, str], digits: int) -> dict[str, str | None]:
    from exactframe.verify.two_bar import confirm

    return confirm(inputs, digits)


def _study(eccentricities: list[float], frame: dict[str, str]) -> "TwoBarSensitivity":
    from exactframe.twobar import two_bar_sensitivity

    with progress("eccentricities") as report:
        return two_bar_sensitivity(eccentricities, progress=report, **frame)


def _write_files(
    result: "TwoBarResult", study: "TwoBarSensitivity | None", plot: Path | None, csv: Path | None
) -> None:
    if plot is not None:
        from exactframe.plots.figure import save
        from exactframe.plots.two_bar import paths

        save(paths({f"path at e = {result.frame.e:g}": result}, study), plot)
    if csv is not None:
        from exactframe.files import write_csv

        states = result.to_dict()["path"]
        write_csv(csv, list(states[0]), (state.values() for state in states))


def _print_result(result: "TwoBarResult", verified: dict[str, str | None]) -> None:
    say(", ".join(f"{name} = {value:g}" for name, value in vars(result.frame).items()))
    say(f"Outcome: {_OUTCOMES[result.outcome]}\n")
    print_table("Loads as beta^2 = P l1^2/(E I1)", ["", "value"], result.summary(), digits=8)
    if verified:
        rows = [
            [key.removeprefix("verified_").replace("_", " "), text or "there is none"]
            for key, text in verified.items()
        ]
        print_table("Confirmed in mpmath", ["", "value"], rows)
    say(f"The path has {len(result.path)} states; it ends with: {result.path_end}.")


def _print_study(study: "TwoBarSensitivity") -> None:
    say()
    print_table("Imperfection sensitivity", ["e", "outcome", "limit load"], study.rows(), digits=8)
    for one in study.vanishing:
        say(f"The limit point vanishes at e = {one.e:.6g}, beta^2 = {one.limit_load:.5g}.")
    if not study.vanishing:
        say("No two neighbouring eccentricities differ in having a limit point.")
