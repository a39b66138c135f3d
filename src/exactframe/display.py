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
