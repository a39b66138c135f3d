"""Equilibrium to first and second order, up to the limit of stability."""
