"""Post-buckling of the two-bar frame with a tapered column."""

from exactframe.twobar.analysis import two_bar
from exactframe.twobar.frame import TwoBarFrame
from exactframe.twobar.result import TwoBarPath, TwoBarResult
from exactframe.twobar.sensitivity import TwoBarSensitivity, two_bar_sensitivity

__all__ = [
    "TwoBarFrame",
    "TwoBarPath",
    "TwoBarResult",
    "TwoBarSensitivity",
    "two_bar",
    "two_bar_sensitivity",
]
