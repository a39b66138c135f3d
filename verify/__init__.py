"""High-precision checks: determinant zeros in mpmath, and the audit of published values."""

from exactframe.verify.auditing import audit
from exactframe.verify.determinant.zeros import verified_load_factors

__all__ = ["audit", "verified_load_factors"]
