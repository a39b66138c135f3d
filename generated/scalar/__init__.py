"""Kernels on plain floats. Written by `exactframe derive`."""
