"""Turning derived expressions into the files of generated/."""
