"""Warnings of common mistakes in a model that is valid as written."""
