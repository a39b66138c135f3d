"""How each paper's printed values are recomputed."""
