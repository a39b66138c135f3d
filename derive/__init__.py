"""Governing equations, and everything SymPy derives from them."""
