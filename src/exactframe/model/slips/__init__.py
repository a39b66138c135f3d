"""Warnings of common slips in a model that is valid as written."""
