"""How results show themselves: the one module whose imports run upward.

Results are plain data. Their `plot()` and their display in Jupyter come here, and each function
loads the plot or the page only when it is called.
"""

from typing import Any


def audit_html(audit: Any) -> str:
    """The audit."""
    from exactframe.verify.pages import audit_html

    return audit_html(audit)


def checks_html(checked: Any) -> str:
    """The checks of model files."""
    from exactframe.verify.pages import checks_html

    return checks_html(checked)


def model_figure(model: Any) -> Any:
    """The frame as it was entered."""
    from exactframe.plots.frames import plot_model

    return plot_model(model)


def review_html(review: Any) -> str:
    """The warnings, and the model."""
    from exactframe.reports.sheets import review_html

    return review_html(review)


def model_html(model: Any) -> str:
    """The model."""
    from exactframe.reports.sheets import model_html

    return model_html(model)


def modes_figure(buckling: Any) -> Any:
    """The modes on the frame."""
    from exactframe.plots.frames import plot_modes

    return plot_modes(buckling)


def buckling_html(buckling: Any) -> str:
    """The factors and the modes."""
    from exactframe.reports.sheets import buckling_html

    return buckling_html(buckling)


def analysis_figure(analysis: Any) -> Any:
    """The deformed shape and the diagrams."""
    from exactframe.plots.frames import plot_analysis

    return plot_analysis(analysis)


def analysis_html(analysis: Any) -> str:
    """The diagrams and the forces."""
    from exactframe.reports.sheets import analysis_html

    return analysis_html(analysis)


def curve_html(curve: Any) -> str:
    """The load-deflection curve and its limit."""
    from exactframe.reports.sheets import curve_html

    return curve_html(curve)


def curve_figure(curve: Any, node: str | None) -> Any:
    """The load-deflection curve of one node."""
    from exactframe.plots.curves import plot_load_deflection

    return plot_load_deflection(curve, node)
