"""From a model to its frames: combinations, slack members, and the presets of design codes."""
