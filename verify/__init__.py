"""High-precision checks: zeros in mpmath, proofs, a model's own checks, and the audit."""

from exactframe.verify.checks.running import run_checks
from exactframe.verify.gate import audit
from exactframe.verify.precise.zeros import verified_load_factors
from exactframe.verify.proof.proving import prove_load_factors

__all__ = ["audit", "prove_load_factors", "run_checks", "verified_load_factors"]
