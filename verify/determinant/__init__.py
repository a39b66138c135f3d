"""The boundary-condition determinant of any frame, in mpmath."""
