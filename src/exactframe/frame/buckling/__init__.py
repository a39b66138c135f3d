"""Buckling factors and modes, of one frame or of a batch."""
