"""Whole frames: stability matrices from members and conditions, and characteristic equations."""
