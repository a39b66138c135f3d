"""The public home of `confirm`."""

from exactframe.verify.precise.two_bar import confirm

__all__ = ["confirm"]
