"""High-precision checks: determinant zeros in mpmath, and the audit of published values."""

from exactframe.verify.gate import audit
from exactframe.verify.precise.zeros import verified_load_factors

__all__ = ["audit", "verified_load_factors"]
