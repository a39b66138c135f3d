"""The shapes of buckling modes."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from exactframe.frame.assembly.deformed import Deformed
from exactframe.frame.assembly.displacements import (
    Displacement,
    node_displacements,
    without_negative_zeros,
)
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.buckling.roots import Roots
from exactframe.immutable import Named, frozen

_POINTS_PER_SEGMENT, _MOST_POINTS = 16, 400


@dataclass(frozen=True, eq=False)
class Mode:
    """A buckled shape, scaled so that the largest displacement of any member's point is 1."""

    load_factor: float
    nodes: Mapping[str, Displacement]
    members: Mapping[str, np.ndarray]
    """Rows of (ux, uy) at equally spaced points, from `from` to `to`."""
    moments: Mapping[str, np.ndarray]
    """The bending moment at the same points."""


def buckled_shape(roots: Roots, factor: float, vector: np.ndarray) -> Deformed:
    """The frame in the mode of one of the roots, at the scale of `vector`."""
    mesh, state = roots.mesh, (vector[None], np.zeros((1, 2)))
    moves, strains = mesh.frame_moves(*state), mesh.whole_strains(*state)
    return Deformed.of(
        mesh, roots.loading.bending, moves, strains, roots.loading.at(np.array([factor]))
    )


def sampled(mesh: Mesh, deformed: Deformed) -> tuple[np.ndarray, np.ndarray, float]:
    """Equally spaced fractions, the displacements there, and the scale that a mode is shown at."""
    segments = int(mesh.segments_per_member.max())
    points = min(_POINTS_PER_SEGMENT * segments, _MOST_POINTS + 2 * segments)
    fractions = np.linspace(0, 1, points + 1)
    _, shapes = deformed.positions(fractions)
    sizes = np.linalg.norm(shapes, axis=-1).ravel()
    # The first of equal peaks sets the sign, so that rounding does not flip a symmetric mode.
    peak = shapes.reshape(-1, 2)[np.argmax(sizes >= sizes.max() * (1 - 1e-6))]
    return fractions, shapes, np.sign(peak[abs(peak).argmax()]) / sizes.max()


def mode_of(roots: Roots, factor: float, vector: np.ndarray) -> Mode:
    """The shape that goes with one of the roots."""
    frame, deformed = roots.mesh.frame, buckled_shape(roots, factor, vector)
    fractions, shapes, scale = sampled(roots.mesh, deformed)
    (moments,) = deformed.at(
        deformed.fields.moment[None], np.arange(len(shapes))[:, None], fractions
    )

    def by_member(values: np.ndarray) -> Named[np.ndarray]:
        scaled = frozen(without_negative_zeros(values * scale))
        return Named(zip(frame.data.members, scaled, strict=True))

    nodes = node_displacements(frame, deformed.moves[0] * scale)
    return Mode(factor, nodes, by_member(shapes), by_member(moments))
