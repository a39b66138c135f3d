"""Points of an equilibrium path: finding one, and what it says of the path ahead."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from exactframe.frame.path.system import Linearised, RodSystem

Measure = Callable[[np.ndarray], float]
"""A linear function of a state."""
# Of Newton's last correction, after which the error is about its square.
LOOSE, TIGHT = 2e-6, 1e-10
_ROUNDING, _CONTRACTION, _MOST_ITERATIONS = 1e-8, 0.6, 12
_DIFFERENCE, _KRYLOV_VECTORS = 1e-6, 10


class Point(NamedTuple):
    """An equilibrium."""

    state: np.ndarray
    tangent: np.ndarray
    """Of unit length, in the direction of travel."""
    unstable_modes: int
    linearised: Linearised | None = None
    """None at a critical point, and after the cells have changed."""


@dataclass(frozen=True)
class Space:
    """The states of a system as one group of loads changes, with a length for their changes.

    A change of the factor by `factor_unit` has the length 1, and so has one of the displacements by
    `motion_unit`, in radians or as a share of the frame's size.
    """

    system: RodSystem
    group: int
    factor_unit: float
    motion_unit: float

    def factor(self, state: np.ndarray) -> float:
        """The load factor."""
        return float(state[self.system.unknowns + self.group])

    def motion(self, state: np.ndarray) -> np.ndarray:
        """The displacements, in sizes that can be compared."""
        return state[self.system.moves] * self.system.as_angles

    def dot(self, first: np.ndarray, second: np.ndarray) -> float:
        """The inner product of two changes."""
        of_factor = self.factor(first) * self.factor(second) / self.factor_unit**2
        return float(self.motion(first) @ self.motion(second)) / self.motion_unit**2 + of_factor

    def length(self, change: np.ndarray) -> float:
        """Of a change."""
        return self.dot(change, change) ** 0.5

    def unit(self, change: np.ndarray) -> np.ndarray:
        """The change, scaled to the length 1."""
        return change / self.length(change)

    def corrected(
        self,
        guess: np.ndarray,
        direction: np.ndarray,
        tolerance: float,
        kept: Measure | None = None,
    ) -> Point | None:
        """Newton's method across the direction, or with `kept` held at its value in the guess."""
        system, state, last = self.system, guess, np.inf
        kept = kept or (lambda change: self.dot(direction, change))
        for _ in range(_MOST_ITERATIONS):
            try:
                linearised = Linearised(system, state)
                correction, per_factor = linearised.changes(self.group)
                correction -= per_factor * (kept(correction) / np.float64(kept(per_factor)))
            except np.linalg.LinAlgError:
                return None
            state = state + correction
            size = max(
                system.size_of(correction) / (system.size_of(state) or 1),
                abs(self.factor(correction)) / self.factor_unit,
                self._inner_size(correction, state),
            )
            has_stalled = not size <= _CONTRACTION * last
            if size <= (_ROUNDING if has_stalled else tolerance):
                tangent = self.unit(per_factor) * np.sign(self.dot(per_factor, direction))
                return Point(state, tangent, linearised.jacobian.unstable_modes(), linearised)
            if has_stalled or not np.isfinite(state).all():
                return None
            last = size
        return None

    def _inner_size(self, correction: np.ndarray, state: np.ndarray) -> float:
        """A load may bend a member while every outer unknown stays as it is."""
        change, whole = (self.system.bending_of(vector) for vector in (correction, state))
        return change / (whole + self.system.size_of(state) or 1)

    def distance_to_singularity(self, point: Point) -> float:
        """How far along the tangent the Jacobian would become singular, if it changed linearly."""
        if point.linearised is None:
            point = point._replace(linearised=Linearised(self.system, point.state))
        assert point.linearised is not None
        system, jacobian = self.system, point.linearised.jacobian
        if not (activity := system.size_of(point.tangent)):
            return np.inf
        step = _DIFFERENCE * max(1.0, system.size_of(point.state)) / activity
        ahead = Linearised(system, point.linearised.state + step * point.tangent)
        rate = (ahead.jacobian.matrix - jacobian.matrix) / step
        inverses = _dominant_eigenvalues(
            lambda vector: -jacobian.solve(rate @ vector), system.unknowns
        )
        is_ahead = (inverses.real > 0) & (abs(inverses.imag) < 0.1 * inverses.real)
        return 1 / inverses.real[is_ahead].max() if is_ahead.any() else np.inf


def _dominant_eigenvalues(operator: Callable[[np.ndarray], np.ndarray], size: int) -> np.ndarray:
    """Estimates by Arnoldi's method. They only set a step, so ARPACK's accuracy is not needed."""
    count = min(size, _KRYLOV_VECTORS)
    basis, projected = np.zeros((size, count)), np.zeros((count, count))
    vector = operator(operator(start_vectors(size, 1)))
    length = np.linalg.norm(vector)
    for k in range(count):
        if not 0 < length < np.inf:
            return np.linalg.eigvals(projected[:k, :k])
        basis[:, k : k + 1] = vector / length
        vector = operator(basis[:, k : k + 1])
        whole = np.linalg.norm(vector)
        for _ in range(2):
            shares = basis.T @ vector
            vector, projected[:, k] = vector - basis @ shares, projected[:, k] + shares[:, 0]
        length = np.linalg.norm(vector)
        length *= length > 1e-10 * whole
        projected[k + 1 : k + 2, k] = length
    return np.linalg.eigvals(projected)


def start_vectors(size: int, count: int) -> np.ndarray:
    """Columns with no symmetry that could hide a mode."""
    return np.sin(np.outer(np.arange(1, size + 1) ** 2, np.arange(1, count + 1) ** 0.5))


class Arc:
    """The cubic between two points. Places on it run from 0 to 1."""

    def __init__(self, space: Space, start: Point, end: Point) -> None:
        self.start, self.end = start, end
        chord = end.state - start.state
        self.length = space.length(chord)
        first, last = (
            self.length**2 * one.tangent / space.dot(one.tangent, chord) for one in (start, end)
        )
        self.terms = np.array(
            [start.state, first, 3 * chord - 2 * first - last, first + last - 2 * chord]
        )
        self.kink = space.length(self.terms[3]) / self.length
        """On a smooth path this falls with the square of the length."""

    def at(self, place: float) -> np.ndarray:
        """The state."""
        return np.array([1, place, place**2, place**3]) @ self.terms

    def direction_at(self, place: float) -> np.ndarray:
        """The rate of the state."""
        return np.array([0, 1, 2 * place, 3 * place**2]) @ self.terms

    def cubic_of(self, measure: Measure) -> np.ndarray:
        """A measure along the arc, as the coefficients of 1, t, t^2 and t^3."""
        return np.array([measure(term) for term in self.terms])


def places_on_arc(coefficients: np.ndarray) -> list[float]:
    """The zeros of a polynomial after the start and up to the end, in order."""
    if abs(coefficients[0]) > 2 * abs(coefficients[1:]).sum():
        return []
    trimmed = polynomial.polytrim(coefficients, 1e-14 * abs(coefficients).max())
    roots = map(complex, polynomial.polyroots(trimmed).tolist())
    return sorted(one.real for one in roots if abs(one.imag) < 1e-9 and 0 < one.real <= 1 + 1e-9)
