"""Rezaiee-Pajand, Shahabian and Bambaeechee (2015): portal and gable frames with springs."""

from collections.abc import Iterator, Mapping

import mpmath

from exactframe.precision import working_digits
from exactframe.verify.auditing.findings import Comparison, EquationCheck, NoValue, Recomputed
from exactframe.verify.auditing.published import read_paper
from exactframe.verify.papers.one_bay_model import against_the_library
from exactframe.verify.papers.portal_gable_determinant import OneBayFrame, critical_load
from exactframe.verify.papers.portal_gable_probability import failure_probability, thresholds

# The spring that the paper finds most important in each frame of its Table 4.
_FIRST_PLACES = ("Kf", "Kc", "Kf", "Kf")
_SYMBOLS = {"Kf": "K_f", "Kc": "K_c", "Kb": "K_b"}
# The quadrature gives the probabilities to this many digits.
FLOAT_DIGITS = 7
# Any pitch gives the same load; this is the one that the rafters' length suggests.
_PITCH = 30


def frame_of(inputs: Mapping[str, str]) -> OneBayFrame:
    """The frame that a row's inputs describe."""
    return OneBayFrame(**{name: inputs[name] for name in OneBayFrame._fields if name in inputs})


def table_4() -> list[tuple[OneBayFrame, float]]:
    """The four frames at their mean springs, each with its safety factor."""
    rows = (row for row in read_paper("portal-gable").rows if row.quantity == "P_all")
    return [(frame_of(row.inputs), float(row.inputs["SF"])) for row in rows]


def recompute(quantity: str, inputs: Mapping[str, str], digits: int) -> Recomputed:
    """One printed quantity, from the inputs of its row."""
    if quantity == "P_f":
        return _probability(inputs)
    if quantity == "cov":
        return _nearest_cov(inputs)
    with working_digits(digits + 5):
        if quantity == "E":
            return _implied_modulus(inputs, digits)
        if quantity.startswith("mean_"):
            return _spring_at_fixity(quantity.removeprefix("mean_"), inputs)
        if "lc" not in inputs:
            return NoValue.INPUTS_MISSING
        load = critical_load(frame_of(inputs), digits)
        return load / mpmath.mpf(inputs["SF"]) if quantity == "P_all" else load


def _spring_at_fixity(spring: str, inputs: Mapping[str, str]) -> Recomputed:
    E, Ic, lc, Ib, lb, fixity = (
        mpmath.mpf(inputs[name]) for name in ("E", "Ic", "lc", "Ib", "lb", "fixity")
    )
    reference = {"Kf": E * Ic / lc, "Kc": E * Ib / lb, "Kb": E * Ic / lc**3}[spring]
    return reference * fixity / (1 - fixity)


def _implied_modulus(inputs: Mapping[str, str], digits: int) -> Recomputed:
    """The E that other numbers of the same table require."""
    if "P_cr" in inputs:
        # These frames have only rigid and absent springs, so their load is proportional to E.
        return mpmath.mpf(inputs["P_cr"]) / critical_load(frame_of({**inputs, "E": "1"}), digits)
    # At fixity 0.5, Kf = E Ic/lc and Kb = E Ic/lc^3.
    Kf, Kb, Ic = (mpmath.mpf(inputs[name]) for name in ("Kf", "Kb", "Ic"))
    return Kf * mpmath.sqrt(Kf / Kb) / Ic


def _probability(inputs: Mapping[str, str]) -> float:
    safety, cov = float(inputs["SF"]), float(inputs["cov"])
    return failure_probability(frame_of(inputs), safety, inputs["dist"], cov)


def _nearest_cov(inputs: Mapping[str, str]) -> float:
    """Of the coefficients of variation that the paper studies, the one that fits its P_f, in %."""
    return 100 * min(
        map(float, inputs["studied"].split("/")),
        key=lambda cov: abs(_probability({**inputs, "cov": str(cov)}) - float(inputs["P_f"])),
    )


def comparisons(digits: int) -> Iterator[Comparison]:
    """Each of the paper's frames through the library."""
    first_rows: dict[OneBayFrame, str] = {}
    for row in read_paper("portal-gable").rows:
        if row.quantity in ("P_cr", "P_all") and "lc" in row.inputs:
            first_rows.setdefault(frame_of(row.inputs), row.id)
    for frame, name in first_rows.items():
        yield from against_the_library(name, frame, _PITCH, digits)


def _rankings() -> Iterator[EquationCheck]:
    for number, ((frame, safety), first) in enumerate(
        zip(table_4(), _FIRST_PLACES, strict=True), 1
    ):
        shares = thresholds(frame, safety)
        found = max(shares, key=shares.__getitem__)
        listed = ", ".join(f"{name} at {share:.6f}" for name, share in shares.items())
        yield EquationCheck(
            f"pg-ranking-{number}",
            f"the most important spring of frame {number}",
            holds=found == first,
            recorded_holds=True,
            printed=_SYMBOLS[first],
            correction="" if found == first else _SYMBOLS[found],
            note=f"The frame fails when one spring falls to a share of its mean: {listed}.",
        )


def check_equations(digits: int) -> list[EquationCheck]:
    """Every equation of the appendix, and the paper's rankings of the springs."""
    # Only this check needs SymPy, which is slow to import.
    from exactframe.verify.papers.portal_gable_equations import check_appendix

    return [*check_appendix(table_4(), digits), *_rankings()]
