"""The paper on frames with semirigid joints: its sways, moments and critical loads."""

from collections.abc import Iterator, Mapping
from functools import cache, partial
from typing import Any

import mpmath

from exactframe.frame.second_order.results import Analysis
from exactframe.model.schema import Joint
from exactframe.precision import working_digits
from exactframe.situations.analysis import analyze
from exactframe.situations.buckling import buckle
from exactframe.verify.auditing.findings import Comparison, EquationCheck, NoValue, Recomputed
from exactframe.verify.auditing.published import Row, read_paper
from exactframe.verify.papers import semirigid_equations
from exactframe.verify.papers import semirigid_frames as frames
from exactframe.verify.papers.semirigid_frames import OneStoreyFrame
from exactframe.verify.papers.semirigid_portal import Portal
from exactframe.verify.precise.zeros import verified_load_factors

_EXAMPLES = {
    "1": frames.LUI_CHEN,
    "2": frames.SEKULOVIC_SALATIC,
    "3": frames.SEKULOVIC_SALATIC,
    "4": frames.RAFTOYIANNIS,
}
# Magnitudes in the tables' units. The paper's node 1 is the left base, and node 3 the corner above.
_RESPONSES = {
    "sway_node3": lambda result: 1e4 * abs(result.nodes["top0"].ux),
    "rotation_node3": lambda result: 1e3 * abs(result.nodes["top0"].rz),
    "moment_node1": lambda result: abs(result.reactions["base0"].M),
}
_TABLE_6_STEPS = 10
# Critical q is reported as a float, like every value of the quintic element.
_CRITICAL_Q_DIGITS = 18


def frame_of(inputs: Mapping[str, str]) -> OneStoreyFrame:
    """The frame that a row's inputs describe."""
    frame = _EXAMPLES[inputs["example"]]._replace(
        joint=Joint(fixity=inputs["r"]) if "r" in inputs else inputs.get("R", inputs["joint"]),
        base=inputs.get("base", "fixed"),
        bays=int(inputs.get("bays", 1)),
        brace_area=frames.BRACE_AREA if inputs.get("braced") == "1" else None,
    )
    return frame.inextensible() if inputs.get("axial") == "rigid" else frame


def recompute(quantity: str, inputs: Mapping[str, str], digits: int) -> Recomputed:
    """One printed quantity, from the inputs of its row."""
    if "row" in inputs:
        # Table 6 goes from pinned to rigid in equal steps.
        return (int(inputs["row"]) - 1) / _TABLE_6_STEPS
    if quantity == "fixity_factor" or "law" in inputs or inputs["example"] not in _EXAMPLES:
        return NoValue.INPUTS_MISSING
    return computed_for(frame_of(inputs), quantity, inputs, digits)


def computed_for(
    frame: OneStoreyFrame, quantity: str, inputs: Mapping[str, str], digits: int
) -> Any:
    """A row's quantity for any frame, so that a guess at the authors' inputs can be tried."""
    if quantity in _RESPONSES:
        loads = {name: float(inputs.get(name, 0)) for name in ("P", "H", "q")}
        return _RESPONSES[quantity](_solve(frame, int(inputs["order"]), inputs["element"], **loads))
    lumped = _critical_load(frame, inputs["element"], digits)
    if quantity == "critical_load":
        return lumped
    per_column = _critical_q(frame, inputs["r"], lumped) * frame.span / 2
    return {
        "critical_q": 2 * per_column / frame.span,
        "critical_qL_over_2": per_column,
        "lumping_error": 100 * abs(1 - per_column / lumped),
    }[quantity]


@cache
def _solve(frame: OneStoreyFrame, order: int, element: str, **loads: float) -> Analysis:
    return analyze(frame.model(**loads), order, element=element)


@cache
def _critical_load(frame: OneStoreyFrame, element: str, digits: int) -> Any:
    if element == "quintic":
        return _lowest_factor(frame, element)
    with working_digits(digits + 5):
        return mpmath.mpf(verified_load_factors(frame.model(P=1), digits=digits)[0])


@cache
def _critical_q(frame: OneStoreyFrame, fixity: str, lumped: float) -> float:
    with working_digits(_CRITICAL_Q_DIGITS):
        return float(Portal(frame, fixity).critical_q(near=2 * lumped / frame.span))


def comparisons(digits: int) -> Iterator[Comparison]:
    """Each frame with a critical load through `buckle`, and example 3 through `analyze`."""
    buckling: dict[OneStoreyFrame, str] = {}
    bending: dict[tuple[str, float], Row] = {}
    for row in read_paper("semirigid").rows:
        if row.verdict != "inputs-missing" and row.quantity == "critical_load":
            buckling.setdefault(frame_of(row.inputs), row.id)
        if row.verdict != "inputs-missing" and row.quantity == "rotation_node3":
            bending.setdefault((row.inputs["r"], float(row.inputs["q"])), row)
    for frame, name in buckling.items():
        yield Comparison(
            id=f"{name}/buckle",
            command="buckle",
            key="the critical load",
            source="The boundary-condition determinant, in mpmath",
            computed=partial(_lowest_factor, frame, "exact"),
            expected=partial(_critical_load, frame, "exact", digits),
        )
    for (fixity, q), row in bending.items():
        frame = frame_of(row.inputs)
        yield Comparison(
            id=f"{row.id}/analyze",
            command="analyze --element quintic",
            key="the corner's rotation, to second order",
            source="The paper's procedure, in mpmath",
            computed=partial(_corner_rotation, frame, q),
            expected=partial(_corner_rotation_in_mpmath, frame, fixity, q),
        )


def _lowest_factor(frame: OneStoreyFrame, element: str) -> float:
    return buckle(frame.model(P=1), element=element).load_factors[0]


def _corner_rotation(frame: OneStoreyFrame, q: float) -> float | None:
    return _solve(frame, 2, "quintic", P=0, H=0, q=q).nodes["top0"].rz


def _corner_rotation_in_mpmath(frame: OneStoreyFrame, fixity: str, q: float) -> Any:
    return Portal(frame, fixity).under_beam_load(q).rotation


def check_equations(digits: int) -> list[EquationCheck]:
    """The printed equations, with their effect on example 2."""
    with working_digits(digits + 10):
        return list(semirigid_equations.check(digits))
