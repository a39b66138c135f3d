"""Exact stiffness analysis of any plane frame."""
