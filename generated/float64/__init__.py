"""NumPy kernels. Written by `exactframe derive`."""
