"""Figures of a frame: the model, its buckling modes, and the results of an analysis."""

from matplotlib.figure import Figure

from exactframe.frame.assembly.mechanism import free_motion
from exactframe.frame.buckling.results import Buckling
from exactframe.frame.second_order.results import Analysis
from exactframe.model.schema import Model
from exactframe.plots.layout import figure_of
from exactframe.plots.model import model_views
from exactframe.plots.results import analysis_views, mode_views


def _titles(result: Buckling | Analysis) -> list[str]:
    return [result.model.title, f"Combination {result.combination}" if result.combination else ""]


def plot_model(model: Model) -> Figure:
    """The frame's geometry, its free motion if it is a mechanism, and its loads case by case."""
    return figure_of(model_views(model, free_motion(model)), [model.title])


def plot_modes(result: Buckling) -> Figure:
    """The buckling modes on the undeformed frame."""
    views = mode_views(result)
    return figure_of(views, _titles(result), columns=2 if len(views) == 4 else 3)


def plot_analysis(result: Analysis) -> Figure:
    """The deformed shape with the reactions, and the diagrams of N, V and M."""
    return figure_of(analysis_views(result), _titles(result))
