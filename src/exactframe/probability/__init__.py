"""The reliability of a frame, or of any limit state."""

from exactframe.probability.distributions import Distribution
from exactframe.probability.methods import reliability

__all__ = ["Distribution", "reliability"]
