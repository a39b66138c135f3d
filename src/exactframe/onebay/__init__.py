"""Symmetric one-bay frames by their characteristic equations, many frames at a time."""

from exactframe.onebay.charts import EffectiveLengthChart, effective_length_chart
from exactframe.onebay.load import one_bay_load

__all__ = ["EffectiveLengthChart", "effective_length_chart", "one_bay_load"]
