"""Models and results as HTML: fragments for notebooks, and calculation sheets to hand in."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from exactframe import __version__
from exactframe.frame.buckling.results import Buckling
from exactframe.frame.second_order.results import Analysis
from exactframe.model.schema import Model
from exactframe.plots.frames import plot_model
from exactframe.reports import combinations, tables
from exactframe.reports.html import Markup, page, picture, table, tag
from exactframe.reports.inputs import input_tables
from exactframe.reports.listing import HEADING, Listing

if TYPE_CHECKING:
    from exactframe.frame.second_order.curve import LoadDeflection
    from exactframe.model.slips.review import Review
    from exactframe.situations.analysis import CombinedAnalysis
    from exactframe.situations.buckling import CombinedBuckling

Zeros = Mapping[str | None, Sequence[str]]
"""Those of the determinant, by combination."""
_ALWAYS = (
    "Plane, elastic members with small strains and small rotations.",
    "Only a section with a shear area deforms in shear, after Engesser.",
    "No yielding, local or out-of-plane buckling, or code check.",
    "The only imperfections are those among the inputs. Displacements are measured from them.",
    "x is to the right and y up; rotations and moments on nodes are anticlockwise.",
)
_ELEMENT = {
    "exact": "Each member has its exact stiffness; there is no mesh.",
    "quintic": "Each member is one quintic element, which is approximate and slightly too stiff.",
}
_BUCKLING = (
    "The factor multiplies the first-order axial forces of the loads that are not constant.",
    "A nonlinear joint has its initial stiffness.",
    "The effective length factor is (pi/L) sqrt(EI/N), with I at mid-length and N the member's "
    "largest compression in the first mode.",
)
_SIGNS = (
    "N is positive in tension. Looking from a member's start to its end, a positive M stretches "
    "its right side. N and V act along and across the undeformed axis."
)
_ORDER = {
    1: "First order: equilibrium of the undeformed frame. Stability is not checked.",
    2: "Second order: P-Delta and P-delta, axial forces iterated, no shortening from bowing.",
}


def _tables(listings: Iterable[Listing | str]) -> Markup:
    return tag("div", *(_words(one) if isinstance(one, str) else one.as_html() for one in listings))


def _words(text: str) -> Markup:
    return tag("h3", text.removeprefix(HEADING)) if text.startswith(HEADING) else tag("p", text)


def _notes(warnings: Iterable[str]) -> Markup:
    return tag("div", *(tag("p", f"Warning: {warning}.", css="note") for warning in warnings))


def review_html(review: "Review") -> Markup:
    """The warnings, and the model."""
    return tag("div", _notes(review.warnings), model_html(review.model))


def model_html(model: Model) -> Markup:
    """A drawing and the inputs; of a model without a frame, the parameters and the limit state."""
    if model.members:
        return tag("div", picture(plot_model(model), "The frame"), _tables(input_tables(model)))
    rows = [
        [name, ", ".join(f"{k} = {v}" for k, v in vars(value).items() if v is not None)]
        if hasattr(value, "distribution")
        else [name, str(value)]
        for name, value in model.parameters.items()
    ]
    written = model.limit_state or ()
    rows += [["limit state", one] for one in ([written] if isinstance(written, str) else written)]
    return table(["name", "value"], rows, model.title)


def buckling_html(result: "Buckling", verified: Sequence[str] = ()) -> Markup:
    """The load factors and the modes."""
    modes = [picture(result.plot(), "Buckling modes")] if result.load_factors else []
    listings = tables.buckling_report(result, verified)
    return tag("div", _notes(result.warnings), _tables(listings), *modes)


def combined_buckling_html(result: "CombinedBuckling", verified: Zeros) -> Markup:
    """Each combination's factors, and the modes of the governing one."""
    is_drawn = result.governing in result.combinations
    modes = [picture(result.plot(), "Buckling modes")] if is_drawn else []
    listings = combinations.buckling_report(result, verified)
    return tag("div", _notes(result.warnings), _tables(listings), *modes)


def combined_analysis_html(result: "CombinedAnalysis") -> Markup:
    """Each combination's forces, the envelope, and the diagrams of the governing one."""
    diagrams = (
        [picture(result.plot(), "Deformed shape and diagrams")] if result.combinations else []
    )
    listings = combinations.analysis_report(result)
    return tag("div", _notes(result.warnings), _tables(listings), *diagrams)


def analysis_html(result: "Analysis") -> Markup:
    """The diagrams, displacements and forces."""
    diagrams = picture(result.plot(), "Deformed shape and diagrams")
    return tag("div", _notes(result.warnings), diagrams, _tables(tables.analysis_report(result)))


def curve_html(curve: "LoadDeflection") -> Markup:
    """The curve and its limit."""
    return tag(
        "div",
        tag("p", tables.limit_in_words(curve)),
        picture(curve.plot(), "Load-deflection curve"),
    )


def _sheet(kind: str, model: Model, results: Sequence[Markup], assumptions: Sequence[str]) -> str:
    return page(
        model.title or kind,
        tag("p", f"{kind}, calculated with exactframe {__version__}.", css="small"),
        tag("h2", "Inputs"),
        model_html(model),
        tag("h2", "Results"),
        *results,
        tag("h2", "Assumptions"),
        tag("ul", *(tag("li", line) for line in (*_ALWAYS, *assumptions))),
    )


def buckling_sheet(result: "Buckling | CombinedBuckling", element: str, verified: Zeros) -> str:
    """The calculation sheet of `buckle --html`."""
    if isinstance(result, Buckling):
        results = [buckling_html(result, verified.get(result.combination, ()))]
    else:
        results = [combined_buckling_html(result, verified)]
    return _sheet("Elastic buckling", result.model, results, (_ELEMENT[element], *_BUCKLING))


def analysis_sheet(
    result: "Analysis | CombinedAnalysis", element: str, curve: "LoadDeflection | None" = None
) -> str:
    """The calculation sheet of `analyze --html`."""
    own = analysis_html(result) if isinstance(result, Analysis) else combined_analysis_html(result)
    results = [own, *([curve_html(curve)] if curve else [])]
    assumptions = (_ELEMENT[element], _ORDER[result.order], _SIGNS)
    return _sheet("Elastic analysis", result.model, results, assumptions)
