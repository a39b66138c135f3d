"""The load factor at which an eigenvalue of a subspace passes zero, for one frame or a batch.

The frames must be stable at a factor of zero. A root past the ceiling is returned as infinity.
"""

import math

import numpy as np
from numpy.polynomial import chebyshev

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.subspace import Subspace
from exactframe.frame.buckling.bracket import ON_ARRAYS, ON_NUMBERS, Bracket
from exactframe.frame.buckling.loading import Loading
from exactframe.member.elimination import FEWEST_MATRICES, eliminate

FIRST_GUESS = 0.2
"""As a share of the ceiling: about where a sway frame buckles."""
_MOST_STEPS = 200
_PILOTS, _FEWEST_FOR_PILOTS = 11, 150
# `_probed` beats LAPACK's eigenvalues on many frames of up to this size, as
# benchmarks/stand_ins.py shows. A frame that it has not settled in so many steps has a poor probe,
# and goes back to LAPACK.
_LARGEST_PROBED, _PROBED_STEPS = 40, 9


@np.errstate(all="ignore")
def find_root(
    space: Subspace, loading: Loading, order: int, ceiling: float, guess: float = np.inf
) -> float:
    """Root number `order`, from 0, of a single frame."""
    guess = guess if guess < ceiling else FIRST_GUESS * ceiling
    bracket = Bracket.around(float(guess), float(ceiling))
    for step in range(_MOST_STEPS):
        value = space.eigenvalues(loading.stiffness(bracket.trial))[0, order]
        bracket, root = bracket.advance(float(value), step, ON_NUMBERS)
        if not math.isnan(root):
            return root
    raise AnalysisError(f"the search for buckling load {order + 1} did not converge")


@np.errstate(all="ignore")
def find_roots(
    space: Subspace, loading: Loading, order: int, ceilings: np.ndarray, probe: bool = True
) -> np.ndarray:
    """Root number `order` of each frame of a batch."""
    is_worth_probing = len(ceilings) >= FEWEST_MATRICES and space.size <= _LARGEST_PROBED
    probe = probe and order == 0 and is_worth_probing
    roots, pending = np.full(len(ceilings), np.nan), np.arange(len(ceilings))
    bracket = Bracket.around(_first_guesses(space, loading, order, ceilings), ceilings)
    for step in range(_PROBED_STEPS if probe else _MOST_STEPS):
        stiffness = loading.stiffness(bracket.trial)
        if probe:
            matrices = space.matrix(stiffness).transpose(1, 2, 0)
            if step == 0:
                probes = _probes(matrices.copy())
            value = _probed(matrices, probes.take(pending, axis=1))
        else:
            value = space.eigenvalues(stiffness)[:, order]
        following, found = bracket.advance(value, step, ON_ARRAYS)
        is_open = np.isnan(roots[pending])
        roots[pending[is_open]] = found[is_open]
        bracket = following._replace(
            trial=np.where(is_open & np.isnan(found), following.trial, bracket.trial)
        )
        rest = np.flatnonzero(np.isnan(roots[pending]))
        if not len(rest):
            return roots
        # Choosing the frames that are left costs about as much as trying them.
        if 2 * len(rest) < len(pending) or step == _PROBED_STEPS - 1:
            space, loading, pending = space.take(rest), loading.take(rest), pending[rest]
            bracket = Bracket(*(array[rest] for array in bracket))
    if not probe:
        raise AnalysisError(f"the search for buckling load {order + 1} did not converge")
    roots[pending] = find_roots(space, loading, order, bracket.ceiling, probe=False)
    return roots


def _first_guesses(
    space: Subspace, loading: Loading, order: int, ceilings: np.ndarray
) -> np.ndarray:
    """The frames of a batch are alike, so a few pilots give the rest a good start.

    Along a sweep the roots lie on a smooth curve, and a polynomial through the pilots' roots is
    so close to it that one or two trials settle each frame.
    """
    if len(ceilings) <= _PILOTS:
        return FIRST_GUESS * ceilings
    if len(ceilings) < _FEWEST_FOR_PILOTS:
        # Several pilots would cost more than they save here.
        middle = slice(len(ceilings) // 2, len(ceilings) // 2 + 1)
        pilot = find_root(space.take(middle), loading.take(middle), order, ceilings[middle][0])
        return min(pilot / ceilings[middle][0], 1) * ceilings
    places = np.linspace(-1, 1, len(ceilings))
    pilots = places.searchsorted(chebyshev.chebpts2(_PILOTS))
    roots = find_roots(space.take(pilots), loading.take(pilots), order, ceilings[pilots])
    roots = np.minimum(roots, ceilings[pilots])
    terms = np.linalg.solve(chebyshev.chebvander(places[pilots], _PILOTS - 1), roots)
    return np.minimum(chebyshev.chebval(places, terms).clip(roots.min(), roots.max()), ceilings)


def _probes(matrices: np.ndarray) -> np.ndarray:
    """Unit vectors near the lowest modes, by power iteration. Frames are along the last axis."""
    vectors = np.repeat(np.cos(np.arange(len(matrices)))[:, None], matrices.shape[2], axis=1)
    for _ in range(5):
        vectors -= np.einsum("ijf,jf->if", matrices, vectors)
    return vectors / np.linalg.norm(vectors, axis=0)


def _probed(matrices: np.ndarray, probes: np.ndarray) -> np.ndarray:
    """1/(x^T K^-1 x): a cheap stand-in for the lowest eigenvalue.

    Its sign is that eigenvalue's, by the pivots, and it is never the smaller of the two in size,
    so the root is as certain.
    """
    size = len(matrices)
    with_probes = np.empty((size, size + 1, probes.shape[1]))
    with_probes[:, :-1], with_probes[:, -1] = matrices, probes
    pivots = eliminate(with_probes, size)
    value = 1 / (with_probes[:, -1] ** 2 / pivots).sum(axis=0)
    unstable = size - np.count_nonzero(pivots > 0, axis=0)
    has_its_sign = ((unstable == 0) & (value > 0)) | ((unstable == 1) & (value <= 0))
    return np.where(has_its_sign, value, -1.0)
