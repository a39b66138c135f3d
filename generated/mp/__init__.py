"""mpmath kernels. Written by `exactframe derive`."""
