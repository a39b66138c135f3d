"""Symmetric one-bay frames by their characteristic equations, many frames at a time."""

from exactframe.onebay.load import one_bay_load

__all__ = ["one_bay_load"]
