"""The cells of a frame of rods: each is halved as soon as its polynomials need it."""

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.first_order import AxialForces
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.path.shapes import LargeRotations
from exactframe.frame.path.system import RodSystem
from exactframe.frame.second_order.imperfections import imperfect_frame, scaled_mode
from exactframe.member import gauss, polynomials, rod
from exactframe.member.actions import NO_FORCES, Use
from exactframe.member.cells import Cells
from exactframe.member.general import MOST_HALVINGS, wave_numbers
from exactframe.member.ritz import RitzCells
from exactframe.member.sections_along import follow_their_sections
from exactframe.member.spans import positions_within

# Of a polynomial's last terms, as a share of the frame's largest value. The error at the nodes of
# the frame is about its square.
_TOLERANCE = 1e-9
# A compressed cell must stay well short of the phase pi, at which it could sway by itself.
_PHASE_IN_COMPRESSION, _PHASE_IN_TENSION = 2.3, 6.0
# When one cell must be halved, so are those that have used this share of what they may.
_NEARLY = 0.6
_MOST_ADDED_CELLS, _NEAR_SHEAR_LIMIT = 3000, 0.99
_INNER_STEPS = 6


def first_system(elastic: Elastic, forces: AxialForces) -> RodSystem:
    """With the model's imperfections, on cells that follow its sections and its loads."""
    scaled = scaled_mode(elastic, forces)
    frame, stretch = (
        imperfect_frame(elastic.mesh.frame, scaled),
        np.zeros(len(elastic.mesh.stretch[0])),
    )
    if scaled is not None:
        (along,), division = scaled[0].local_motion()[0], scaled[0].division
        stretch = (
            scaled[1] * (along[division.lasts, -1] - along[division.firsts, 0]) / frame.length[0]
        )
    spans = frame.parts
    for _ in range(MOST_HALVINGS):
        cells = RitzCells(spans.catalogue, Cells.of(spans, 1))
        _, is_exact = cells.tables(NO_FORCES.on_cells(1, len(spans.parts)), Use(False, False))
        if (is_short := is_exact & follow_their_sections(spans)).all():
            break
        spans = spans.with_halves(~is_short)
    system = RodSystem(Mesh(frame, segments=spans), stretch)
    while (finer := refined(system, np.zeros(system.size))) is not None:
        system = finer
    return system


def refined(system: RodSystem, state: np.ndarray) -> RodSystem | None:
    """The system on shorter cells, if the state needs them."""
    mesh, use = system.mesh, _use_of_cells(system, system.values(state))
    if use.max() <= 1:
        return None
    if len(use) > _MOST_ADDED_CELLS + 4 * len(mesh.frame.part_members):
        raise AnalysisError(
            f"member {system.member_with_largest(use)!r} bends too sharply to be followed"
        )
    finer = Mesh(mesh.frame, segments=mesh.segments.with_halves(~(use <= _NEARLY)))
    return RodSystem(finer, system.initial_stretch)


def _use_of_cells(system: RodSystem, values: np.ndarray) -> np.ndarray:
    """About each cell's length over the longest that it may have."""
    cells, shapes = system.cells, system.mesh.segments.shapes
    strain, tension = cells.axis(values)
    compression = -tension * (1 + strain)
    in_shear = (compression * cells.terms.shear_compliance).max(axis=1)
    if in_shear.max() > _NEAR_SHEAR_LIMIT:
        raise AnalysisError(
            f"the compression of member {system.member_with_largest(in_shear)!r} reaches G As"
        )
    phases = cells.length * wave_numbers(cells.terms, compression)
    pressed, taut = (
        np.where(one, phases, 0).max(axis=1) for one in (compression > 0, compression <= 0)
    )
    # A taut rod bends only near the ends of its parts, so cells may grow with their distance.
    parts = system.mesh.frame.parts.select(system.mesh.segments.parts).shapes
    margin = np.minimum(shapes.start - parts.start, shapes.rest - parts.rest)[0] / shapes.share[0]
    use = np.maximum(
        pressed / _PHASE_IN_COMPRESSION, taut / np.maximum(_PHASE_IN_TENSION, taut * margin * 2)
    )

    rotation = values[..., rod.ROTATION] + values[..., rod.SHEAR_STRAIN]
    moment = cells.terms.rigidity * values[..., rod.CURVATURE]
    # What is rounding beside the axial forces needs no cells.
    of_forces = min(1.0, (abs(tension) * cells.length**2 / cells.terms.rigidity).max())
    angle = abs(rotation).max() + 1e-4 * (of_forces + abs(strain).max())
    bending = abs(moment).max() + 0.01 * angle * (cells.terms.rigidity / cells.length).max(axis=1)
    for quantity, size in (rotation, angle), (moment, bending):
        share = gauss.last_terms(quantity) / (_TOLERANCE * size + 1e-300)
        use = np.maximum(use, share ** (1 / gauss.POINTS))
    return use


def transferred(old: RodSystem, new: RodSystem, state: np.ndarray) -> np.ndarray:
    """The same state on the finer system."""
    fields, mesh = LargeRotations(old, state).deformed.fields, new.mesh
    halves = _halves_of(old.mesh, mesh)
    owners, starts = np.repeat(np.arange(len(halves)), halves), positions_within(halves) / 2
    motion = polynomials.at(np.array([fields.deflection, fields.rotation])[:, 0, owners], starts)
    of_cuts = motion.T[positions_within(mesh.segments_per_member) > 0]
    found = np.zeros(new.size)
    found[new.moves] = np.concatenate([state[: len(mesh.free)], of_cuts], axis=None)
    found[new.along], found[new.factors] = state[old.along], state[old.factors]
    # The unknown F of a cell is the mean of what its own loads leave of that force.
    nodes = starts[:, None] + gauss.NODES / halves[owners, None]
    across = -polynomials.at(fields.shear[0, owners, None], nodes)
    found[new.across] = (across - new.values(found)[..., rod.ACROSS]) @ gauss.WEIGHTS
    for _ in range(_INNER_STEPS):
        change = new.condensed(found)[1][..., -1].ravel()
        found[new.inner] += change
        if abs(change).max() <= 1e-7 * abs(found[new.inner]).max():
            break
    return found


def _halves_of(old: Mesh, new: Mesh) -> np.ndarray:
    """Whether each old segment is now one or two."""
    counts, shares, place = [], new.segments.shapes.share[0].tolist(), 0
    for share in old.segments.shapes.share[0].tolist():
        counts.append(1 if shares[place] == share else 2)
        place += counts[-1]
    return np.array(counts)
