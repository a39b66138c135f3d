"""two_bar."""
