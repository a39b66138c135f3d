"""High-precision checks: determinant zeros in mpmath, and the audit of published values."""

from exactframe.verify.auditing import Audit, audit

__all__ = ["Audit", "audit"]
