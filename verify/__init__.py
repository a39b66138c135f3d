"""High-precision checks: determinant zeros in mpmath, a model's own checks, and the audit."""

from exactframe.verify.checks.running import run_checks
from exactframe.verify.gate import audit
from exactframe.verify.precise.zeros import verified_load_factors

__all__ = ["audit", "run_checks", "verified_load_factors"]
