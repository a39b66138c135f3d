"""Models and results as HTML: fragments for notebooks, and calculation sheets to hand in."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np

from exactframe import __version__
from exactframe.frame.buckling.results import Buckling
from exactframe.frame.second_order.results import Analysis
from exactframe.model.schema import Model
from exactframe.plots.frames import plot_model
from exactframe.plots.layout import View, figure_of
from exactframe.plots.model import model_views
from exactframe.plots.results import analysis_views, mode_views
from exactframe.reports import combinations, tables
from exactframe.reports.html import Markup, page, picture, table, tag
from exactframe.reports.inputs import input_tables
from exactframe.reports.listing import HEADING, Listing
from exactframe.reports.summary import Result, summary_html, warnings_html
from exactframe.situations.analysis import CombinedAnalysis

if TYPE_CHECKING:
    from exactframe.frame.second_order.curve import LoadDeflection
    from exactframe.model.slips.review import Review
    from exactframe.situations.buckling import CombinedBuckling

Zeros = Mapping[str | None, Sequence[str]]
"""Those of the determinant, by combination."""
_ALWAYS = (
    "The frame is plane, its members are elastic, and their strains are small.",
    "A member deforms in shear only if its section has a shear area. Engesser's theory is used.",
    "Yielding, local buckling and buckling out of the plane are not considered, and no member is "
    "checked against a design code.",
    "The only imperfections are those among the inputs. Displacements are measured from them.",
    "The x axis points to the right, and the y axis points up. Rotations, and moments on nodes, "
    "are positive anticlockwise.",
)
_ELEMENT = {
    "exact": "Each member has its exact stiffness, so there is no mesh.",
    "quintic": "Each member is one quintic element, which is approximate and slightly too stiff.",
}
_BUCKLING = (
    "The load factor multiplies the first-order axial forces of the loads that are not held "
    "constant. Rotations are small.",
    "A nonlinear joint has its initial stiffness.",
    "The effective length factor is (pi/L) sqrt(EI/N), where I is taken at mid-length and N is the "
    "member's largest compression in the first mode.",
)
_SIGNS = (
    "N is positive in tension. Looking from a member's start to its end, a positive M stretches "
    "its right side. N and V act along and across the undeformed axis."
)
_ORDER = {
    1: "The analysis is of first order: equilibrium is found on the undeformed frame, and "
    "stability is not checked. Rotations are small.",
    2: "The analysis is of second order, with P-Delta and P-delta effects and iterated axial "
    "forces. Rotations are small, and members do not shorten as they bow.",
    3: "Equilibrium is found on the deformed frame, with displacements and rotations of any size.",
}
_STYLE = """
body { max-width: 56em; } div { orphans: 1; widows: 1; }
h1, td { unicode-bidi: plaintext; } h1 { text-align: left; margin-bottom: 0.2em; }
thead { break-after: avoid; } h3 { break-after: avoid; margin: 1.2em 0 0; }
table { margin: 0.5em 0; } tr, img, .note { break-inside: avoid; }
td { overflow-wrap: break-word; } caption { white-space: normal; break-after: avoid; }
.short, .view { display: inline-block; vertical-align: top; max-width: 100%; }
.short { margin-right: 1.5em; } .views { text-align: center; }
.summary { width: 99.8%; font-size: 1em; } .summary th { white-space: nowrap; }
.value { font-weight: 600; min-width: 6em; }
@page { size: A4; margin: 15mm 15mm 17mm;
  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt sans-serif; } }
@media print { body { font-size: 9pt; line-height: 1.3; max-width: none; margin: 0; padding: 0; }
  img { zoom: 0.87; max-height: 235mm; object-fit: contain; } th, td { padding: 0.15em 0.45em; } }
"""
_PRINT_DPI = 170
# In inches: half the width and half the height of the printed part of a page. Pictures shrink
# to fit either, as long as their text stays readable.
_HALF_WIDTH, _HALF_HEIGHT, _SMALLEST_ZOOM = 3.5, 4.9, 0.75
# A table of up to this many rows is kept on one page, and may stand beside another.
_SHORT = 30


def _tables(listings: Iterable[Listing | str]) -> Markup:
    return tag("div", *(_words(one) if isinstance(one, str) else _table(one) for one in listings))


def _table(listing: Listing) -> Markup:
    return tag("div", listing.as_html(), css="short" if len(listing.rows) <= _SHORT else "")


def _words(text: str) -> Markup:
    return tag("h3", text.removeprefix(HEADING)) if text.startswith(HEADING) else tag("p", text)


def _pictures(views: Iterable[View]) -> Markup:
    """Each view is a picture of its own, so that a page can break between them."""
    found = []
    for _, alike in groupby(views, key=lambda view: view.scale):
        figures = [figure_of([view]) for view in alike]
        width, height = np.max([figure.get_size_inches() for figure in figures], axis=0)
        fitting = (min(1, zoom) for zoom in (_HALF_WIDTH / width, _HALF_HEIGHT / height))
        zoom = next((zoom for zoom in fitting if zoom >= _SMALLEST_ZOOM), 1)
        for figure in figures:
            words = figure.axes[0].get_title().partition("\n")[0]
            found.append(tag("div", picture(figure, words, _PRINT_DPI, zoom), css="view"))
    return tag("div", *found, css="views")


def review_html(review: "Review") -> Markup:
    """The warnings, and the model."""
    return tag("div", warnings_html(review.warnings), model_html(review.model))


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


def _drawn(result: Result) -> Analysis | Buckling | None:
    """The result to draw: of the governing combination, or else of the first that can be drawn."""
    if isinstance(result, Analysis | Buckling):
        candidates = [result]
    else:
        candidates = sorted(
            result.combinations.values(), key=lambda one: one.combination != result.governing
        )
    return next((one for one in candidates if isinstance(one, Analysis) or one.load_factors), None)


def _report(result: Result, verified: Zeros) -> list[Listing | str]:
    if isinstance(result, Analysis):
        return tables.analysis_report(result, for_sheet=True)
    if isinstance(result, Buckling):
        return tables.buckling_report(result, verified.get(result.combination, ()), for_sheet=True)
    if isinstance(result, CombinedAnalysis):
        return combinations.analysis_report(result, for_sheet=True)
    return combinations.buckling_report(result, verified, for_sheet=True)


def result_html(result: Result) -> Markup:
    """The warnings, the drawing and the tables of `buckle` or `analyze`, for a notebook."""
    drawn = _drawn(result)
    words = "Buckling modes" if isinstance(drawn, Buckling) else "Deformed shape and diagrams"
    figure = "" if drawn is None else picture(drawn.plot(), words)
    return tag("div", warnings_html(result.warnings), figure, _tables(_report(result, {})))


def curve_html(curve: "LoadDeflection") -> Markup:
    """The curve and its limit."""
    return tag(
        "div",
        tag("p", tables.limit_in_words(curve)),
        picture(curve.plot(), "Load-deflection curve"),
    )


def _result_pictures(result: Result) -> list[Markup]:
    if (drawn := _drawn(result)) is None:
        return []
    pictures = _pictures(
        mode_views(drawn) if isinstance(drawn, Buckling) else analysis_views(drawn)
    )
    if drawn.combination is None:
        return [pictures]
    return [tag("h3", f"Drawings for combination {drawn.combination}"), pictures]


def _sheet(kind: str, result: Result, details: Sequence[Markup], assumptions: Sequence[str]) -> str:
    model = result.model
    return page(
        model.title or kind,
        tag("p", f"{kind}, calculated with exactframe {__version__}.", css="small"),
        tag("h2", "Summary"),
        summary_html(result),
        tag("h2", "Inputs"),
        _pictures(model_views(model)),
        _tables(input_tables(model)),
        tag("h2", "Results"),
        *_result_pictures(result),
        *details,
        tag("h2", "Assumptions"),
        tag("ul", *(tag("li", line) for line in (*_ALWAYS, *assumptions))),
        style=_STYLE,
    )


def buckling_sheet(result: "Buckling | CombinedBuckling", element: str, verified: Zeros) -> str:
    """The calculation sheet of `buckle --html`."""
    details = [_tables(_report(result, verified))]
    return _sheet("Elastic buckling", result, details, (_ELEMENT[element], *_BUCKLING))


def analysis_sheet(
    result: Analysis | CombinedAnalysis, element: str, curve: "LoadDeflection | None" = None
) -> str:
    """The calculation sheet of `analyze --html`."""
    details = [_tables(_report(result, {})), *([curve_html(curve)] if curve else [])]
    assumptions = (_ELEMENT[element], _ORDER[result.order], _SIGNS)
    return _sheet("Elastic analysis", result, details, assumptions)
