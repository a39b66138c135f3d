"""Limit states as functions, and as systems of smooth failure modes."""
