"""The two-bar frame by Ritz's method, sharing nothing with the package.

Each member's slope is a Legendre series, and the load is raised for as long as the energy keeps
a minimum nearby. So there is no field equation, natural condition or arc length in it.
"""

import math

import numpy as np
from numpy.polynomial import legendre
from scipy.linalg import block_diag, null_space

TERMS = 26


class Ritz:
    """Coordinates: the column's slope terms, the beam's, and the roller's movement."""

    def __init__(self, n, alpha, r, rho, lambda1, lambda2, e, cr, ct, joint):
        t, weights = legendre.leggauss(3 * TERMS)
        weights = weights / 2
        slopes = legendre.legvander(t, TERMS - 1)
        curvatures = 2 * legendre.legvander(t, TERMS - 2) @ legendre.legder(np.eye(TERMS))
        depth = (alpha + (t + 1) / 2) / (alpha + 0.5)
        area = depth ** (n - 2) if n else np.ones_like(t)

        def gram(values, factor=1.0):
            return values.T @ ((weights * factor)[:, None] * values)

        zero, none = np.zeros(TERMS), np.zeros((TERMS, TERMS))
        start, end = legendre.legvander([-1.0, 1.0], TERMS - 1)
        sway, drop = np.r_[weights @ slopes, zero, 0], np.r_[zero, weights @ slopes, 0]
        roller, beam_end = np.r_[zero, zero, 1], np.r_[zero, end, 0]
        share = 1 / (rho * r)

        bending = block_diag(gram(curvatures, depth**n), share * gram(curvatures), 0)
        held = [np.zeros_like(sway)]
        for stiffness, stretch in (
            (cr * (alpha / (alpha + 0.5)) ** n, np.r_[start, zero, 0]),
            (ct * share, roller),
            (joint, np.r_[end, -end, 0]),
        ):
            if stiffness == math.inf:
                held.append(stretch)
            else:
                bending += stiffness * np.outer(stretch, stretch)

        free = null_space(np.array(held))
        self.bending = free.T @ bending @ free
        self.load = r * (drop - e * beam_end) @ free
        # Each member: its axial stiffness, and the linear and quadratic parts of its extension.
        members = (
            (lambda1**2 / (weights @ (1 / area)), -r * drop, block_diag(gram(slopes), none, 0)),
            (share * lambda2**2, sway / r - roller, block_diag(none, gram(slopes), 0)),
        )
        self.members = [(k, line @ free, free.T @ bow @ free) for k, line, bow in members]

    def derivatives(self, u, p):
        """The energy's gradient and Hessian."""
        gradient, hessian = self.bending @ u - p * self.load, self.bending.copy()
        for stiffness, line, bow in self.members:
            tension, rate = stiffness * (line @ u + u @ bow @ u / 2), line + bow @ u
            gradient += tension * rate
            hessian += stiffness * np.outer(rate, rate) + tension * bow
        return gradient, hessian

    def minimum_near(self, start, p):
        u = start
        for _ in range(20):
            gradient, hessian = self.derivatives(u, p)
            change = np.linalg.solve(hessian, gradient)
            u = u - change
            if np.linalg.norm(u - start) > 0.04:
                return None
            if np.linalg.norm(change) < 1e-8:
                return u if np.linalg.eigvalsh(self.derivatives(u, p)[1])[0] > 0 else None
        return None

    def last_stable_load(self):
        """Where the minimum is lost; None if a member's r.m.s. slope reaches 0.5 before that."""
        u, p, step = np.zeros(len(self.load)), 0.0, 0.1
        while step > 1e-11 * p:
            found = self.minimum_near(u, p + step)
            if found is None:
                step /= 3
                continue
            u, p, step = found, p + step, step * 1.4
            if max(u @ bow @ u for _, _, bow in self.members) >= 0.5**2:
                return None
        return p


def random_frame(rng):
    """Inputs for `two_bar`, with r and rho away from 1 and each spring sometimes 0 or rigid."""

    def spread(low, high):
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    def away_from_one(most):
        return spread(1.2, most) ** float(rng.choice([-1, 1]))

    springs = [0.0] * 3
    while not any(springs):
        springs = [
            float(rng.choice([0, math.inf, spread(0.2, 200), spread(0.2, 200)])) for _ in range(3)
        ]
    return {
        "n": int(rng.choice([0, 2, 3, 4])),
        "alpha": spread(0.4, 5),
        "r": away_from_one(2.5),
        "rho": away_from_one(5),
        "lambda1": spread(40, 160),
        "lambda2": spread(40, 160),
        "e": float(rng.choice([0, rng.uniform(-0.02, 0.005), rng.uniform(-0.02, 0.005)])),
        **dict(zip(("cr", "ct", "joint"), springs, strict=True)),
    }
