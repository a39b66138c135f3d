"""Proofs of the papers' buckling loads and of each kind of member, and false claims refuted."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import mpmath

from exactframe.errors import AnalysisError
from exactframe.model.schema import Model
from exactframe.verify.auditing.findings import Comparison
from exactframe.verify.auditing.published import Row, read_paper
from exactframe.verify.cases.frames import case_model
from exactframe.verify.papers import portal_gable, semirigid, tapered_gable
from exactframe.verify.papers.one_bay_model import whole_model
from exactframe.verify.papers.portal_gable_determinant import critical_load
from exactframe.verify.proof.proving import DEFAULT_DIGITS, prove_load_factors
from exactframe.verify.proof.results import PROVED, REFUTED

# Any pitch gives the same load, where a paper states none.
_PITCH = 30
# Files of data/frames/, with the kinds of member and of load that the papers do not have.
_OTHER_FRAMES = (
    "haunch-and-flanges",
    "loads-within-members",
    "own-weight",
    "shear-and-foundation",
    "written-laws",
)


def comparisons(digits: int) -> Iterator[Comparison]:
    """Each frame's proved load, held to a value from another method."""
    yield from _of_the_papers(digits)
    for name in _OTHER_FRAMES:
        model = case_model(name)
        check = next(one for one in model.checks if one.key == "load_factors.1")
        yield Comparison(
            id=f"{name}/prove",
            command="buckle --prove",
            key="the lowest critical load",
            source=check.source,
            computed=partial(_proved_load, model),
            expected=partial(mpmath.mpf, check.printed),
            tolerance=1e-7,
        )
    for name, claims in ("shifted", [1.000001]), ("skipped", [4]), ("repeated", [1, 1]):
        yield Comparison(
            id=f"refuted/{name}",
            command="prove_load_factors",
            key=f"1 if a {name} mode of a pin-ended column is refuted",
            source="Its loads are (n pi)^2",
            computed=partial(_is_refuted, [claim * math.pi**2 for claim in claims]),
            expected=lambda: 1,
        )


def _is_refuted(claims: list[float]) -> int:
    return int(prove_load_factors(case_model("euler"), claims=claims).status == REFUTED)


def _of_the_papers(digits: int) -> Iterator[Comparison]:
    for paper, module in ("portal-gable", portal_gable), ("tapered-gable", tapered_gable):
        for frame, row in _frames(paper, module.frame_of, _is_one_bay_load).items():
            model = whole_model(frame, float(row.inputs.get("pitch", _PITCH)))
            yield _comparison(row, model, partial(critical_load, frame, digits))
    for frame, row in _frames("semirigid", semirigid.frame_of, _is_critical_load).items():
        zero = partial(semirigid.computed_for, frame, row.quantity, {"element": "exact"}, digits)
        yield _comparison(row, frame.model(P=1), zero)


def _is_one_bay_load(row: Row) -> bool:
    if row.quantity in ("P_cr", "P_all") and "lc" in row.inputs:
        return True
    return row.quantity == "k" and "Ia" in row.inputs


def _is_critical_load(row: Row) -> bool:
    return row.quantity == "critical_load" and row.verdict != "inputs-missing"


def _frames(
    paper: str, frame_of: Callable[[Any], Any], is_wanted: Callable[[Row], bool]
) -> dict[Any, Row]:
    """Each with its first row."""
    found: dict[Any, Row] = {}
    for row in filter(is_wanted, read_paper(paper).rows):
        found.setdefault(frame_of(row.inputs), row)
    return found


def _comparison(row: Row, model: Model, expected: Callable[[], Any]) -> Comparison:
    return Comparison(
        id=f"{row.id}/prove",
        command="buckle --prove",
        key="the lowest critical load",
        source="The zero of the frame's determinant, in mpmath",
        computed=partial(_proved_load, model),
        expected=expected,
        tolerance=10.0**-DEFAULT_DIGITS,
    )


def _proved_load(model: Model) -> Any:
    proof = prove_load_factors(model)
    if proof.status != PROVED:
        raise AnalysisError(f"{proof.status}: {proof.reason}")
    return sum(map(mpmath.mpf, proof.intervals[0])) / 2
