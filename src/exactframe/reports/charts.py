"""An effective-length chart in a notebook."""

from exactframe.onebay.charts import EffectiveLengthChart
from exactframe.reports import html


def chart_html(chart: EffectiveLengthChart) -> str:
    """The chart as a picture."""
    return html.picture(chart.plot(), chart.title)
