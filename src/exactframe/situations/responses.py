"""What a frame does under its loads, as far as the choices of a situation depend on it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from exactframe.frame.assembly.equations import Equations
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.assembly.prepare import prepare
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.assembly.refinement import LinearSolver
from exactframe.frame.second_order.loading_path import start_path
from exactframe.member.actions import Forces

_ALL_LOADS = np.ones((1, 2))


class Response(NamedTuple):
    """At a load factor of 1."""

    mesh: Mesh
    forces: Forces
    """With the mean compression of each member."""
    translations: np.ndarray
    """(nodes, 2), in global axes."""
    force_scale: float

    @classmethod
    def of(cls, system: Equations, state: np.ndarray, force_scale: np.ndarray) -> "Response":
        """`force_scale` is by group."""
        mesh, forces = system.mesh, Forces(-state[:, system.tensions], _ALL_LOADS)
        moves = mesh.frame.in_global_axes(mesh.frame_moves(state[:, system.moves], _ALL_LOADS))
        return cls(mesh, forces, mesh.frame.translations(moves[0]), float(force_scale.sum()))


Respond = Callable[[Problem], Response]


def linear_response(problem: Problem) -> Response:
    """To first order, with the initial stiffness of the joints."""
    elastic, forces = prepare(problem)
    solver = LinearSolver(elastic)
    return Response.of(solver.system, solver.solve(_ALL_LOADS), forces.scale[0])


def analysed_response(order: int, problem: Problem) -> Response:
    """As `analyze` finds it."""
    path = start_path(problem, order)
    state = path.under_the_loads()
    return Response.of(path.equilibrium.system, state.unknowns, path.force_scale)
