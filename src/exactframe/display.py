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
    from exactframe.reports.sheets import result_html

    return result_html(buckling)


def combined_buckling_html(buckling: Any) -> str:
    """The factors of each combination."""
    from exactframe.reports.sheets import result_html

    return result_html(buckling)


def combined_analysis_html(analysis: Any) -> str:
    """The forces of each combination, and their envelope."""
    from exactframe.reports.sheets import result_html

    return result_html(analysis)


def analysis_figure(analysis: Any) -> Any:
    """The deformed shape and the diagrams."""
    from exactframe.plots.frames import plot_analysis

    return plot_analysis(analysis)


def analysis_html(analysis: Any) -> str:
    """The diagrams and the forces."""
    from exactframe.reports.sheets import result_html

    return result_html(analysis)


def curve_html(curve: Any) -> str:
    """The load-deflection curve and its limit."""
    from exactframe.reports.sheets import curve_html

    return curve_html(curve)


def curve_figure(curve: Any, node: str | None) -> Any:
    """The load-deflection curve of one node."""
    from exactframe.plots.curves import plot_load_deflection

    return plot_load_deflection(curve, node)


def path_figure(path: Any, node: str | None, component: str | None) -> Any:
    """The curve of an equilibrium path, and the frame at its critical points."""
    from exactframe.plots.path import plot_path

    return plot_path(path, node, component)


def path_html(path: Any) -> str:
    """The critical points and the plot, of one path or of those of all combinations."""
    from exactframe.reports.paths import path_html

    return path_html(path)


def chart_figure(chart: Any) -> Any:
    """The effective-length chart."""
    from exactframe.plots.charts import chart_figure

    return chart_figure(chart)


def chart_html(chart: Any) -> str:
    """The effective-length chart."""
    from exactframe.reports.charts import chart_html

    return chart_html(chart)


def two_bar_summary(result: Any) -> list[tuple[str, float]]:
    """The main figures of a two-bar frame, each with its name."""
    from exactframe.reports.two_bar import summary_rows

    return summary_rows(result)


def two_bar_figure(result: Any) -> Any:
    """The path of a two-bar frame."""
    from exactframe.plots.two_bar import one_path

    return one_path(result)


def two_bar_html(result: Any) -> str:
    """The main figures and the path."""
    from exactframe.reports.two_bar import result_html

    return result_html(result)


def two_bar_sensitivity_figure(study: Any) -> Any:
    """The limit load against the eccentricity."""
    from exactframe.plots.two_bar import sensitivity

    return sensitivity(study)


def two_bar_sensitivity_html(study: Any) -> str:
    """The limit loads and their plot."""
    from exactframe.reports.two_bar import sensitivity_html

    return sensitivity_html(study)


def sweep_figure(sweep: Any) -> Any:
    """The factors against the parameters."""
    from exactframe.plots.sweep import draw

    return draw(sweep)


def sweep_html(sweep: Any) -> str:
    """The first points of a sweep."""
    from exactframe.reports.sweep import sweep_html

    return sweep_html(sweep)


def reliability_tables(result: Any) -> list[Any]:
    """The tables of one reliability problem."""
    from exactframe.reports.reliability import tables

    return tables(result)


def reliability_html(result: Any) -> str:
    """Those tables, and the warnings."""
    from exactframe.reports.reliability import result_html

    return result_html(result)


def design_points_html(batch: Any) -> str:
    """The first problems of a batch."""
    from exactframe.reports.reliability import batch_html

    return batch_html(batch)


def design_point_figure(approximation: Any) -> Any:
    """The sensitivities at the design point."""
    from exactframe.plots.reliability import sensitivities

    return sensitivities(approximation)


def margins_figure(simulation: Any) -> Any:
    """The sampled values of the limit state."""
    from exactframe.plots.reliability import margins

    return margins(simulation)


def targets_figure(assessment: Any, before: Any) -> Any:
    """A code's betas against its targets, beside those of `before` unless that is None."""
    from exactframe.plots.calibration import against_targets

    return against_targets(assessment, before)


def scatter_figure(assessment: Any) -> Any:
    """A code's betas in every situation."""
    from exactframe.plots.calibration import scatter

    return scatter(assessment)


def code_sensitivity_figure(sensitivity: Any) -> Any:
    """A code's betas and fitness against one quantity."""
    from exactframe.plots.calibration import sensitivity_curves

    return sensitivity_curves(sensitivity)


def assessment_html(assessment: Any) -> str:
    """A code's betas."""
    from exactframe.reports.calibration import of_assessment

    return of_assessment(assessment).as_html()


def calibration_html(calibration: Any) -> str:
    """A code's factors and betas, before and after."""
    from exactframe.reports.calibration import of_calibration

    return of_calibration(calibration).as_html()


def code_sensitivity_html(sensitivity: Any) -> str:
    """A code's betas and fitness at each value of one quantity."""
    from exactframe.reports.calibration import of_sensitivity

    return of_sensitivity(sensitivity).as_html()
