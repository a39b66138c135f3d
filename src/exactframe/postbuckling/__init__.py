"""Post-buckling of the two-bar frame with a tapered column."""

from exactframe.postbuckling.analysis import two_bar
from exactframe.postbuckling.frame import TwoBarFrame
from exactframe.postbuckling.result import TwoBarPath, TwoBarResult
from exactframe.postbuckling.sensitivity import TwoBarSensitivity, two_bar_sensitivity

__all__ = [
    "TwoBarFrame",
    "TwoBarPath",
    "TwoBarResult",
    "TwoBarSensitivity",
    "two_bar",
    "two_bar_sensitivity",
]
