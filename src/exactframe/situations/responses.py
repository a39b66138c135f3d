"""What a frame does under its loads, as far as the choices of a situation depend on it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.assembly.mixed import Unknowns
from exactframe.frame.assembly.prepare import prepare
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.assembly.refinement import LinearSolver
from exactframe.frame.second_order.loading_path import start_path
from exactframe.member.actions import Forces

_ALL_LOADS = np.ones(2)


class Response(NamedTuple):
    """At a load factor of 1."""

    mesh: Mesh
    forces: Forces
    """With the mean compression of each member."""
    translations: np.ndarray
    """(nodes, 2), in global axes."""
    force_scale: float

    @classmethod
    def of(cls, mesh: Mesh, state: Unknowns, force_scale: np.ndarray) -> "Response":
        """`force_scale` is by group."""
        moves = mesh.frame.in_global_axes(mesh.frame_moves(state.moves, _ALL_LOADS))
        translations = mesh.frame.translations(moves)
        return cls(
            mesh, Forces(-state.tensions, _ALL_LOADS), translations, float(force_scale.sum())
        )


Respond = Callable[[Problem], Response]


def linear_response(problem: Problem) -> Response:
    """To first order, with the initial stiffness of the joints."""
    elastic, forces = prepare(problem)
    return Response.of(elastic.mesh, LinearSolver(elastic).solve(_ALL_LOADS), forces.scale[0])


def analysed_response(order: int, problem: Problem) -> Response:
    """As `analyze` finds it."""
    path = start_path(problem, order)
    state = path.under_the_loads()
    return Response.of(path.equilibrium.mesh, state.unknowns, path.force_scale)
