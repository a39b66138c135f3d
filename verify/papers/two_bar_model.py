"""The straight two-bar frame as a model, for the general solver."""

from dataclasses import replace
from math import inf

from exactframe.situations.buckling import buckle
from exactframe.twobar.exact import as_model
from exactframe.twobar.frame import TwoBarFrame


def straight_frame_load(frame: TwoBarFrame) -> float:
    """The linear load beta^2, which is that of inextensible members under a central load."""
    return buckle(as_model(replace(frame, e=0, lambda1=inf, lambda2=inf))).load_factors[0]
