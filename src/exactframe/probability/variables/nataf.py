"""The Nataf model: correlated normal variables whose images have the stated Pearson correlation."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np
from scipy import special

from exactframe.errors import InputError
from exactframe.inputs.numbers import real_array
from exactframe.inputs.tables import suggest
from exactframe.probability.arrays import Array
from exactframe.probability.variables.distributions import Distribution, Marginal

Correlation = Iterable[Sequence[Any]]
"""Triples of two names and their Pearson coefficient."""

_NODES, _TERMS = 240, 160


@cache
def _hermite_rule() -> tuple[Array, Array]:
    """Gauss nodes, and the weights that take values there to orthonormal Hermite coefficients."""
    z, weights = special.roots_hermitenorm(_NODES)
    rows = [np.ones(_NODES), z]
    for k in range(1, _TERMS):
        rows.append((z * rows[k] - np.sqrt(k) * rows[k - 1]) / np.sqrt(k + 1))
    return z, np.array(rows) * weights / weights.sum()


def _expansion(name: str, variable: Marginal, dimensions: int) -> Array:
    """The standardised variable's Hermite coefficients of orders 1, 2, ... along axis 0."""
    if not np.all(np.isfinite(variable.std) & (variable.std > 0)):
        raise InputError(f"correlation: {name!r} needs a finite variance above zero")
    z, rule = _hermite_rule()
    z = z.reshape(-1, *[1] * dimensions)
    # Some of SciPy's quantile functions fail far out in the tails, where the weights are tiny.
    x = variable.from_normal(z if isinstance(variable, Distribution) else np.clip(z, -12, 12))
    x = np.where(np.isfinite(x) | (abs(z) < 8), x, variable.mean)
    return np.tensordot(rule[1:], (x - variable.mean) / variable.std, axes=1)


def _normal_coefficient(first: Array, second: Array, pearson: Array, place: str) -> Array:
    """Solve Mehler's series, sum a_k b_k r^k = pearson, which rises with r, by bisection.

    A command would take longer to import SciPy's root finders: see benchmarks/reliability.py.
    """
    products = first * second

    def series(r: Any) -> Array:
        return r * np.polynomial.polynomial.polyval(r, products, tensor=False)

    least, most, wanted = np.broadcast_arrays(series(-1.0), series(1.0), pearson)
    if np.any(beyond := (wanted <= least) | (wanted >= most)):
        raise InputError(
            f"{place}: these distributions allow only coefficients between "
            f"{least[beyond][0]:.4g} and {most[beyond][0]:.4g}, got {wanted[beyond][0]:g}"
        )
    r = np.zeros(wanted.shape)
    for halving in range(1, 50):
        r += np.sign(wanted - series(r)) * 0.5**halving
    return r


def _pairs(correlation: Correlation, names: Sequence[str]) -> dict[tuple[int, int], Array]:
    pairs: dict[tuple[int, int], Array] = {}
    for number, entry in enumerate(correlation, start=1):
        place = f"correlation[{number}]"
        if not isinstance(entry, list | tuple) or len(entry) != 3:
            raise InputError(f"{place}: expected two names and a coefficient, got {entry!r:.60}")
        first, second, coefficient = entry
        for name in (first, second):
            if name not in names:
                raise InputError(f"{place}: {name!r} is not random; {suggest(name, names)}")
        i, j = sorted([names.index(first), names.index(second)])
        pearson = real_array(coefficient, place)
        if i == j:
            raise InputError(f"{place}: a correlation needs two different variables")
        if not np.all(abs(pearson) < 1):
            raise InputError(
                f"{place}: a coefficient must lie strictly between -1 and 1, got "
                f"{coefficient!s:.40}; for full dependence, define one variable from the other"
            )
        if not np.array_equal(pairs.setdefault((i, j), pearson), pearson):
            raise InputError(f"{place}: {names[i]!r} and {names[j]!r} have two coefficients")
    return {pair: pearson for pair, pearson in pairs.items() if pearson.any()}


def cholesky_factor(
    variables: Mapping[str, Marginal], correlation: Correlation, dimensions: int
) -> Array | None:
    """L, shaped (..., n, n), such that z = L u has the right correlation; None if there is none.

    `dimensions` is the number of axes of the batch of problems.
    """
    names = list(variables)
    pairs = _pairs(correlation, names)
    if not pairs:
        return None
    dimensions = max(dimensions, *(pearson.ndim for pearson in pairs.values()))
    involved = sorted({index for pair in pairs for index in pair})
    series = {i: _expansion(names[i], variables[names[i]], dimensions) for i in involved}
    normal = {
        (i, j): _normal_coefficient(
            series[i], series[j], pearson, f"correlation of {names[i]!r} and {names[j]!r}"
        )
        for (i, j), pearson in pairs.items()
    }
    shape = np.broadcast_shapes(*(r.shape for r in normal.values()))
    matrix = np.tile(np.eye(len(names)), (*shape, 1, 1))
    for (i, j), r in normal.items():
        matrix[..., i, j] = matrix[..., j, i] = r
    try:
        return np.linalg.cholesky(matrix)
    except np.linalg.LinAlgError:
        raise InputError(
            "correlation: the coefficients contradict each other (the matrix of the underlying "
            "normal variables is not positive definite)"
        ) from None
