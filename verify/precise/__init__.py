"""The second route to a result: boundary-condition determinants, in mpmath."""
