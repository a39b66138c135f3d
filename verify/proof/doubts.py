"""The ways in which a step of a proof can fail to decide."""


class UndecidedError(Exception):
    """The proof cannot go on. The message is the reason that the user is given."""


class ImpreciseError(UndecidedError):
    """A ball is too wide. A higher precision may decide."""


class TooLongError(Exception):
    """No bound was found on this stretch of a member. Its halves may have one."""
