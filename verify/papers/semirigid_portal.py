"""The paper's own procedure on a fixed-base portal, in mpmath, from the generated kernels.

The library cannot stand in for it in two places. The paper's critical q is the load at which the
stiffness under the second-order forces is singular, whereas the library's limit also counts the
change of those forces as the frame starts to sway. And the library cannot run a faulty matrix.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import mpmath

from exactframe.generated.mp import member_quintic
from exactframe.verify.papers.semirigid_frames import OneStoreyFrame, Shape

Element = Callable[[Any, Any, Any, Any, Any], mpmath.matrix]
"""From (L, A/I, p, r_start, r_end) to the stiffness on (u, v, theta) at both ends, in EI/L."""

# The right corner's (ux, uy, rz) as multiples of the left corner's.
_SYMMETRIC, _SWAYING = (-1, 1, -1), (1, -1, 1)
# The places of a corner's freedoms, and of a member's two ends in its matrix.
_UX, _RZ = 0, 2
_START, _END = slice(0, 3), slice(3, 6)


class Coefficients(NamedTuple):
    """The outputs of the kernel `member_quintic.coefficients`."""

    near: Any
    far: Any
    fixed_end: Any
    sway: Any


class BeamResponse(NamedTuple):
    """What a load along the beam causes."""

    thrust: Any
    rotation: Any
    """That of the left corner."""


class _CornerStiffness(NamedTuple):
    symmetric: mpmath.matrix
    swaying: mpmath.matrix


def coefficients(p: Any) -> Coefficients:
    """The quintic element's coefficients under the compression p."""
    return Coefficients(*member_quintic.coefficients(p))


def end_moments(p: Any, r_start: Any, r_end: Any) -> mpmath.matrix:
    """The quintic element's end moments under the compression p.

    The rows are the start and the end. The columns are a unit rotation of each, and a unit load.
    """
    near, far, fixed_end, _ = coefficients(p)
    return mpmath.matrix(member_quintic.with_springs(near, far, fixed_end, r_start, r_end))


def strains(length: Any) -> mpmath.matrix:
    """From the end displacements to the stretch, the ends' turns from the chord, and its own."""
    turn = 1 / mpmath.mpf(length)
    return mpmath.matrix(
        [
            [-1, 0, 0, 1, 0, 0],
            [0, turn, 1, 0, -turn, 0],
            [0, turn, 0, 0, -turn, 1],
            [0, -turn, 0, 0, turn, 0],
        ]
    )


def derived_element(length: Any, axial: Any, p: Any, r_start: Any, r_end: Any) -> mpmath.matrix:
    """The `Element` that follows from the kernels."""
    # The stiffness for the four rows of `strains`. The end moments fill the middle two.
    basic = mpmath.diag([axial, 0, 0, coefficients(p).sway])
    basic[1:3, 1:3] = end_moments(p, r_start, r_end)[:, :2]
    return strains(length).T * basic * strains(length)


class Portal:
    """Each state is a symmetric one plus a swaying one, so the left corner's freedoms suffice."""

    def __init__(
        self, frame: OneStoreyFrame, fixity: Any, element: Element = derived_element
    ) -> None:
        self._frame, self._fixity, self._element = frame, mpmath.mpf(fixity), element

    def _load_measure(self, shape: Shape, length: float, compression: Any) -> Any:
        return mpmath.mpf(compression) * length**2 / (self._frame.E * shape.I)

    def _member(self, shape: Shape, length: float, compression: Any, fixity: Any) -> mpmath.matrix:
        p = self._load_measure(shape, length, compression)
        stiffness = self._element(length, mpmath.mpf(shape.A) / shape.I, p, fixity, fixity)
        return stiffness * (self._frame.E * shape.I / length)

    def _corner(self, column_force: Any, thrust: Any) -> _CornerStiffness:
        """The corner's stiffness in the symmetric and in the swaying state."""
        frame = self._frame
        upright = mpmath.matrix([[0, 1, 0], [-1, 0, 0], [0, 0, 1]])
        column = self._member(frame.column, frame.height, column_force, fixity=1)[_END, _END]
        beam = self._member(frame.beam, frame.span, thrust, self._fixity)
        held = upright.T * column * upright + beam[_START, _START]
        return _CornerStiffness(
            symmetric=held + beam[_START, _END] * mpmath.diag(_SYMMETRIC),
            swaying=held + beam[_START, _END] * mpmath.diag(_SWAYING),
        )

    def first_order_sway(self, H: Any) -> Any:
        """Of the left corner, under a force H on it."""
        return sum(mpmath.lu_solve(part, [H / 2, 0, 0])[_UX] for part in self._corner(0, 0))

    def under_beam_load(self, q: Any, amplified: bool = True) -> BeamResponse:
        """The beam's thrust and the corner's rotation, to second order.

        Unless `amplified`, the beam's fixed-end moments are those without any thrust.
        """
        frame, column_force = self._frame, q * self._frame.span / 2

        def moves(thrust: Any) -> mpmath.matrix:
            p = self._load_measure(frame.beam, frame.span, thrust)
            near, far, fixed_end, _ = coefficients(p)
            if not amplified:
                fixed_end = coefficients(0).fixed_end
            moments = member_quintic.with_springs(near, far, fixed_end, self._fixity, self._fixity)
            (_, _, start_moment), _ = mpmath.matrix(moments).tolist()
            loads = [0, -column_force, start_moment * q * frame.span**2]
            return mpmath.lu_solve(self._corner(column_force, thrust).symmetric, loads)

        def unbalanced(thrust: Any) -> Any:
            return 2 * moves(thrust)[_UX] / frame.span * frame.E * frame.beam.A - thrust

        thrust = mpmath.findroot(unbalanced, (0, column_force / 10))
        return BeamResponse(thrust, rotation=moves(thrust)[_RZ])

    def critical_q(self, near: Any) -> Any:
        """The load on the beam at which the frame sways, sought from an estimate."""
        unloaded = mpmath.det(self._corner(0, 0).swaying)

        def sway_stiffness(q: Any) -> Any:
            forces = q * self._frame.span / 2, self.under_beam_load(q).thrust
            return mpmath.det(self._corner(*forces).swaying) / unloaded

        return mpmath.findroot(sway_stiffness, (near, near * 0.99))
