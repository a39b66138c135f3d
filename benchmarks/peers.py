"""The lowest buckling load by other programs. Each takes a frame and a level of refinement."""

from itertools import pairwise

import numpy as np
import scipy.linalg
import scipy.sparse
import scipy.sparse.linalg
from grids import E, Grid


def opensees(grid: Grid, points: int) -> float:
    """One force-based element a column; the eigenproblem of two tangents, repeated as a secant."""
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for number, point in enumerate(grid.nodes()):
        ops.node(number, *point)
        if number <= grid.bays:
            ops.fix(number, 1, 1, 1)
        else:
            ops.load(number, 0.0, -1.0, 0.0)
    ops.geomTransf("PDelta", 1)
    places = _GAUSS[points] if grid.tapered else [0.0]
    for tag, place in enumerate(places, start=1):
        ops.section("Elastic", tag, E, *grid.section(True, place)[::-1])
    if grid.tapered:
        ops.beamIntegration("FixedLocation", 1, points, *range(1, points + 1), *places)
    else:
        ops.beamIntegration("Legendre", 1, 1, points)
    inertia, area = grid.section(False, 0)
    for tag, (i, j, column) in enumerate(grid.members()):
        if column:
            ops.element("forceBeamColumnCBDI", tag, i, j, 1, 1)
        else:
            ops.element("elasticBeamColumn", tag, i, j, area, E, inertia, 1)
    ops.system("FullGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")

    def tangent(step: float) -> np.ndarray:
        ops.integrator("LoadControl", step)
        ops.analyze(1)
        return np.reshape(ops.printA("-ret"), (ops.systemSize(), -1))

    before, load = 0.0, 100.0
    last = tangent(0.0)
    for _ in range(20):
        matrix = tangent(load - before)
        # The root of the straight line through the two tangents that is nearest to the load.
        rates = np.linalg.eigvals(np.linalg.solve(matrix, last - matrix)).real
        step = (load - before) / rates[abs(rates).argmax()]
        before, last, load = load, matrix, load + step
        # The secant converges superlinearly, so the error left is far below this last step.
        if abs(step) < 1e-4 * load:
            break
    return float(load)


_GAUSS = {n: ((np.polynomial.legendre.leggauss(n)[0] + 1) / 2).tolist() for n in range(3, 11)}


def _divided(
    grid: Grid, pieces: int
) -> tuple[list[np.ndarray], list[tuple[int, int, float, float]]]:
    """Points, and elements with their I and A. The unloaded beams are exact in one piece."""
    points, elements = list(np.array(grid.nodes())), []
    for i, j, column in grid.members():
        count = pieces if column else 1
        chain = [i, *range(len(points), len(points) + count - 1), j]
        points += list(np.linspace(points[i], points[j], count + 1)[1:-1])
        elements += [
            (*ends, *grid.section(column, (k + 0.5) / count))
            for k, ends in enumerate(pairwise(chain))
        ]
    return points, elements


def pyfe3d(grid: Grid, pieces: int) -> float:
    """Cubic beam elements, held in the plane, and a sparse eigensolver."""
    from pyfe3d import BeamC, BeamCData, BeamCProbe
    from pyfe3d.beamprop import BeamProp

    points, elements = _divided(grid, pieces)
    x = np.pad(points, ((0, 0), (0, 1))).ravel()
    free = np.tile([True, True, False, False, False, True], (len(points), 1))
    free[: grid.bays + 1] = False
    loads = np.zeros(free.shape)
    loads[grid.bays + 1 : len(grid.nodes()), 1] = -1
    free, size, probe = free.ravel(), BeamCData().KC0_SPARSE_SIZE, BeamCProbe()
    beams = []
    for number, (i, j, inertia, area) in enumerate(elements):
        section, beam = BeamProp(), BeamC(probe)
        section.E, section.A, section.Iyy, section.Izz, section.J = (
            E,
            area,
            inertia,
            inertia,
            inertia,
        )
        section.G = 1e9 * E  # no shear deformation
        beam.c1, beam.c2, beam.init_k_KC0, beam.init_k_KG = (
            6 * i,
            6 * j,
            number * size,
            number * size,
        )
        dx, dy = points[j] - points[i]
        beam.update_rotation_matrix(-dy, dx, 0.0, x)
        beams.append((beam, section))

    def assemble(moves: np.ndarray | None) -> scipy.sparse.csc_array:
        rows, columns = np.zeros((2, size * len(beams)), int)
        values = np.zeros(len(rows))
        for beam, section in beams:
            beam.update_probe_xe(x)
            if moves is None:
                beam.update_KC0(rows, columns, values, section)
            else:
                beam.update_probe_ue(moves)
                beam.update_KG(rows, columns, values, section)
        return scipy.sparse.csc_array((values, (rows, columns)), (len(free),) * 2)[free][:, free]

    elastic, moves = assemble(None), np.zeros(len(free))
    factors = scipy.sparse.linalg.splu(elastic)
    moves[free] = factors.solve(loads.ravel()[free])
    inverse = scipy.sparse.linalg.LinearOperator(elastic.shape, factors.solve, dtype=float)
    largest = scipy.sparse.linalg.eigsh(
        -assemble(moves), 1, elastic, Minv=inverse, which="LA", tol=1e-8
    )[0]
    return float(1 / largest[0])


def anastruct(grid: Grid, pieces: int) -> float:
    """Its linear buckling analysis on cubic elements."""
    from anastruct import SystemElements
    from anastruct.fem.system_components.solver import det_linear_buckling

    points, elements = _divided(grid, pieces)
    system, numbers = SystemElements(), {}
    for i, j, inertia, area in elements:
        system.add_element([points[i].tolist(), points[j].tolist()], EA=E * area, EI=E * inertia)
    for number, point in enumerate(grid.nodes()):
        numbers[number] = system.find_node_id(list(point))
        if number <= grid.bays:
            system.add_support_fixed(numbers[number])
        else:
            system.point_load(numbers[number], Fy=-1)
    return float(det_linear_buckling(system))
