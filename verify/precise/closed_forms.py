"""The general solution of a plain power-law member under a constant force, in mpmath."""

from typing import Any, NamedTuple

import mpmath

from exactframe.generated.mp import member_quadratic, member_solutions

LARGEST_PHASE = 12
"""Over one piece a solution may grow by this power of e, which costs some five digits."""
NEAR_TWO = 0.009
"""Nearer to n = 2, the Bessel order 1/|n - 2| is more than mpmath can be trusted to handle."""
_NAMED_LAWS = {0: "prismatic", 2: "quadratic", 3: "cubic", 4: "quartic"}


class Piece(NamedTuple):
    """Rows w, theta, M and V at both ends, for each of four constants.

    A loaded piece has more columns: a solution under each group of its loads.
    """

    start: mpmath.matrix
    end: mpmath.matrix
    orientation: int = 1
    """The sign of the determinant of the four columns of `start`."""

    def in_units(self, length: Any, rigidity: Any) -> "Piece":
        """A piece that was solved for a length and an EI of 1, with these instead."""
        rows = mpmath.diag([length, 1, rigidity / length, rigidity / length**2])
        return Piece(rows * self.start, rows * self.end, self.orientation)


def closed_form(p: Any, eta: Any, power: Any, is_taut: bool) -> Piece:
    """For EI = (1 + eta x)^power and a length of 1. `is_taut` stands for heavy tension."""
    is_unloaded_linear = power == 1 and not p
    named = (name for n, name in _NAMED_LAWS.items() if n == power)
    law = "linear" if is_unloaded_linear else next(named, "power")
    regime = {0: "unloaded", 1: "compression", -1: "tension"}[int(mpmath.sign(p))]
    small = [p, eta, *(power - n for n in (1, 2, 3))]
    if law == "quadratic" and p:
        growth = mpmath.log1p(eta)
        _, z, _ = member_quadratic.phase(p, growth, growth / eta)
        small.append(z)
        regime = "oscillating" if z > 0 else "monotone"
        if abs(z) < mpmath.eps:
            regime = "threshold"
    arguments = [value for value in (p, eta) if value]
    if law == "power":
        arguments.append(power)
    # The four solutions are nearly dependent where any of these is small.
    with mpmath.extraprec(40 + sum(4 * max(0, -mpmath.mag(value)) for value in small if value)):
        kernel = getattr(member_solutions, f"{law}_{regime}")
        start, end = kernel(0, *arguments), kernel(1, *arguments)
        scale = mpmath.diag([1 / mpmath.norm(start[:, j], 1) for j in range(4)])
        if not is_taut:
            return Piece(mpmath.eye(4), end * scale * mpmath.inverse(start * scale))
        # In heavy tension one solution lives at each end: mixing them would lose it.
        orientation = int(mpmath.sign(mpmath.det(start * scale)))
        scale = mpmath.diag([1 / (abs(start[0, j]) + abs(end[0, j])) for j in range(4)])
        return Piece(start * scale, end * scale, orientation)
