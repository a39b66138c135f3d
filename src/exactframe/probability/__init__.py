"""Reliability of a frame or of any limit state, and sweeps of a frame's parameters."""

from exactframe.probability.distributions import Distribution
from exactframe.probability.methods import reliability
from exactframe.probability.sweeps import sweep

__all__ = ["Distribution", "reliability", "sweep"]
