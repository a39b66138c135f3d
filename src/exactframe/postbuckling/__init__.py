"""postbuckling."""
