"""Two neighbouring pieces as one. A table has the axes (pieces, 4 strains, 4 strains and load)."""

from typing import NamedTuple

import numpy as np

from exactframe.generated.float64 import member_ends

# Of a pair's six amounts, the first four are the strains of the whole.
_WHOLE, _INNER = slice(4), slice(4, 6)
_WHOLE_AND_LOAD = [0, 1, 2, 3, 6]


class Pair(NamedTuple):
    """The last axis of each field runs over unit strains of the whole, and then the loads."""

    table: np.ndarray
    first_strains: np.ndarray
    second_strains: np.ndarray
    middle: np.ndarray
    """The deflection and the rotation where the pieces meet."""


def forces_on(tables: np.ndarray, strains: np.ndarray) -> np.ndarray:
    """What tables give for these strains (..., 4), with their loads."""
    return np.vecdot(tables[..., :-1], strains[..., None, :]) + tables[..., -1]


def join(
    first: np.ndarray, second: np.ndarray, first_length: np.ndarray, second_length: np.ndarray
) -> Pair:
    """Eliminate the point where the pieces meet.

    The unknowns are the stiffer piece's own end rotations. Its large stiffness then never has to
    cancel, however much shorter or deeper it is than the other.
    """
    by_first = (first[:, 0, 0] + first[:, 1, 1] > second[:, 0, 0] + second[:, 1, 1])[:, None, None]
    options = (
        split(first_length, second_length)
        for split in (member_ends.split_by_first, member_ends.split_by_second)
    )
    to_first, to_second, to_middle = (
        np.where(by_first, one, other) for one, other in zip(*options, strict=True)
    )
    forces = np.zeros((len(first), 6, 7))
    for table, strains in (first, to_first), (second, to_second):
        on_amounts = strains.mT @ table
        forces[..., :-1] += on_amounts[..., :-1] @ strains
        forces[..., -1] += on_amounts[..., -1]
    inner = np.linalg.solve(forces[:, _INNER, _INNER], -forces[:, _INNER][..., _WHOLE_AND_LOAD])
    amounts = np.concatenate([np.broadcast_to(np.eye(4, 5), first.shape), inner], axis=1)
    table = forces[:, _WHOLE][..., _WHOLE_AND_LOAD] + forces[:, _WHOLE, _INNER] @ inner
    return Pair(table, to_first @ amounts, to_second @ amounts, to_middle @ amounts)
