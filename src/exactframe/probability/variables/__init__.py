"""Random variables, and the standard normal space in which every method works."""
