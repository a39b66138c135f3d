"""The errors a user can meet. Each message names the cause and the place."""


class InputError(ValueError):
    """The input is wrong or past a stated limit. The command line exits with 2."""


class AnalysisError(RuntimeError):
    """The input is well formed but has no trustworthy answer. The command line exits with 1."""


class MechanismError(AnalysisError):
    """Part of the frame can move without straining anything."""
