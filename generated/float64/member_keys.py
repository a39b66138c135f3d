"""NumPy kernels from derive/member/keys.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

COEFFICIENTS: tuple[tuple[str, int, int, float | str, bool], ...] = (('foundation', -2, 1, 0, False),)
"""Each one's name, its powers of length and of force, its default, and if it is signed."""
TERMS_WITHOUT_CLOSED_FORM: str = ''
"""What keeps a member with no shear and all coefficients zero from the closed forms."""


def plain_factors() -> Any:
    """The factors on EI w''^2/2 and on -P w'^2/2 in the energy of a plain member.

    Returns bending, axial.
    """
    bending = 1
    axial = 1
    return bending, axial
