"""onebay."""
