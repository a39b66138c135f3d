"""The paper on tapered gables with axial force and base fixity: its loads and length factors."""

from collections.abc import Iterator, Mapping
from typing import Any

import mpmath

from exactframe.generated.mp import frames_gable
from exactframe.precision import working_digits
from exactframe.verify.auditing.findings import Comparison, EquationCheck, NoValue, Recomputed
from exactframe.verify.auditing.published import read_paper
from exactframe.verify.papers import tapered_gable_equations
from exactframe.verify.papers.one_bay_model import against_the_library
from exactframe.verify.papers.portal_gable_determinant import OneBayFrame, critical_load

# Inertias are printed in units of 1e-8 m^4.
_PRINTED_INERTIA = 10**8


def frame_of(inputs: Mapping[str, str]) -> OneBayFrame:
    """The unbraced gable that a row's inputs describe; where they give only span/h, h is 1."""
    E, Ia, top, eave, ridge, pitch = (
        mpmath.mpf(inputs[name]) for name in ("E", "Ia", "I_top", "I_eave", "Ir", "pitch")
    )
    span = mpmath.mpf(inputs["span"] if "span" in inputs else inputs["span_over_h"])
    return OneBayFrame(
        "gable",
        E=E,
        Ic=Ia,
        lc=mpmath.mpf(inputs.get("h", 1)),
        Ib=ridge,
        lb=span / 2 / mpmath.cos(mpmath.radians(pitch)),
        Kf={"fixed": "inf", "pinned": 0}[inputs["base"]],
        eta_c=mpmath.sqrt(top / Ia) - 1,
        eta_b=mpmath.sqrt(eave / ridge) - 1,
    )


def recompute(quantity: str, inputs: Mapping[str, str], digits: int) -> Recomputed:
    """One printed quantity, from the inputs of its row."""
    with working_digits(digits + 5):
        if quantity == "error_vs_abaqus":
            return 100 * abs(mpmath.mpf(inputs["paper"]) / mpmath.mpf(inputs["abaqus"]) - 1)
        if quantity.startswith("Im_"):
            # The mean of the ends' inertias, or of their square roots, which vary linearly.
            power = {"Im_mean_of_ends": 1, "Im_mid_height": 2}[quantity]
            ends = (mpmath.root(mpmath.mpf(inputs[name]), power) for name in ("Ia", "I_top"))
            return (sum(ends) / 2) ** power * _PRINTED_INERTIA
        if "other_rows" in inputs:
            return _length_factor_like_others(inputs)
        known = "Ia" in inputs and inputs["load"] == "eaves" and (quantity == "k" or "h" in inputs)
        if not known:
            return NoValue.INPUTS_MISSING
        frame = frame_of(inputs)
        load = critical_load(frame, digits)
        if quantity == "P_cr":
            return load
        p = load * frame.lc**2 / (frame.E * frame.Ic)
        mean_inertia = (frame.Ic + mpmath.mpf(inputs["I_top"])) / 2
        return frames_gable.length_factor(p, mean_inertia / frame.Ic)


def _length_factor_like_others(inputs: Mapping[str, str]) -> Any:
    """For one column P k^2 is constant, so the table's other rows give this one's k."""
    pairs = (map(mpmath.mpf, pair.split(":")) for pair in inputs["other_rows"].split("/"))
    products = [P * k**2 for k, P in pairs]
    return mpmath.sqrt(sum(products) / len(products) / mpmath.mpf(inputs["P"]))


def comparisons(digits: int) -> Iterator[Comparison]:
    """Each frame whose inputs are known, through the library."""
    # Read backwards, so that the first row of each frame is the one that stays.
    first_rows = {}
    for row in reversed(read_paper("tapered-gable").rows):
        if row.quantity == "k" and "Ia" in row.inputs:
            first_rows[frame_of(row.inputs)] = row
    for frame, row in reversed(first_rows.items()):
        yield from against_the_library(row.id, frame, float(row.inputs["pitch"]), digits)


def check_equations(digits: int) -> list[EquationCheck]:
    """The printed equations, tried on frame 1."""
    rows = read_paper("tapered-gable").rows
    with working_digits(digits + 5):
        frame = frame_of(next(row.inputs for row in rows if row.id == "tg-t1-paper"))
    with working_digits(digits + 10):
        return list(tapered_gable_equations.check(frame, digits))
