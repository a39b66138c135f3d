"""A model file's `[[checks]]`: running their commands, and judging what comes out."""
