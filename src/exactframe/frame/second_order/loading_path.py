"""Following a frame's equilibrium as its loads grow, up to the limit of stability.

The constant loads go on first. The limit is the first of: a peak of the load, a bifurcation, a
stiffness that is no longer positive definite, and (to second order) the linear buckling load.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from exactframe.errors import AnalysisError, InputError
from exactframe.frame.assembly.dense import too_unequal
from exactframe.frame.assembly.elastic import Elastic, elastic_system
from exactframe.frame.assembly.first_order import AxialForces, refuse_unsettled
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.assembly.prepare import prepare
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.loading import Loading, Ramp, cut_for
from exactframe.frame.buckling.lowest_factors import has_compression, lowest_roots
from exactframe.frame.buckling.roots import UnstableError
from exactframe.frame.second_order.equilibrium import Equilibrium, State
from exactframe.frame.second_order.imperfections import with_imperfections
from exactframe.inputs.spelling import listed
from exactframe.model.loads import CONSTANT, GROWING

# A mesh is cut for this many times the forces, so that another cut is seldom needed.
_ROOM = 1.5
_RESOLUTION = 1e-8
LARGEST_FACTOR = 1000.0
"""Where nothing buckles, a limit is sought up to this load factor."""


class PastTheLimitError(AnalysisError):
    """The frame has no stable equilibrium under its loads."""

    def __init__(self, limit: float, slack: Sequence[str] = ()) -> None:
        super().__init__(limit, slack)
        self.limit, self._slack = limit, slack

    def __str__(self) -> str:
        without = f", with {listed(self._slack)} slack" if self._slack else ""
        return (
            "the load is at or past the stability limit, which is at a load factor of "
            f"{self.limit:.6g}: the frame has no stable equilibrium under these loads{without}"
        )


class _MeshTooCoarseError(Exception):
    def __init__(self, finer: Mesh) -> None:
        self.finer = finer


class LoadingPath:
    """The stable equilibria of one frame."""

    def __init__(self, elastic: Elastic, forces: AxialForces, order: int) -> None:
        self._elastic, self._forces, self._order = elastic, forces, order
        self.equilibrium = Equilibrium(elastic, order)

    def follow(self, factors: Sequence[float]) -> tuple[list[State], float | None]:
        """The states at rising load factors, and the limit if it comes before the last of them."""
        while True:
            try:
                return self._follow(factors)
            except _MeshTooCoarseError as error:
                self.equilibrium = Equilibrium(elastic_system(error.finer), self._order)

    def under_the_loads(self, factor: float = 1.0) -> State:
        """The state at one load factor."""
        states, limit = self.follow([factor])
        if limit is not None:
            raise PastTheLimitError(limit)
        return states[0]

    @property
    def force_scale(self) -> np.ndarray:
        """By group: the largest force or load to first order."""
        return self._forces.scale[0]

    def limit(self) -> float | None:
        """The limit's load factor, if there is one."""
        buckling = self._linear_buckling
        return self.follow([buckling if buckling < np.inf else LARGEST_FACTOR])[1]

    @cached_property
    def _linear_buckling(self) -> float:
        if self._order == 1 or not has_compression(self._forces)[0]:
            return np.inf
        return float(lowest_roots(self._elastic, self._forces, 1).factors[0])

    def _follow(self, factors: Sequence[float]) -> tuple[list[State], float | None]:
        state = self.equilibrium.unloaded
        if self._forces.scale[0, CONSTANT]:
            if not self._below_buckling(0.0):
                raise UnstableError
            state = self._advance(state, CONSTANT, 1.0)
            if state.factors[CONSTANT] < 1:
                raise AnalysisError(
                    "the constant loads alone are past the stability limit, which is at "
                    f"{state.factors[CONSTANT]:.6g} times them"
                )
        state = state._replace(factors=np.array([1.0, 0.0]))
        buckling = np.inf if self._below_buckling(factors[-1]) else self._linear_buckling
        states: list[State] = []
        for factor in factors:
            target = min(factor, buckling * (1 - 10 * _RESOLUTION))
            state = self._advance(state, GROWING, target)
            reached = float(state.factors[GROWING])
            if reached < factor:
                return states, reached if reached < target else buckling
            self._refuse_unsettled(state)
            states.append(state)
        return states, None

    def _below_buckling(self, factor: float) -> bool:
        """Whether the frame is stable under its first-order axial forces, with a margin."""
        if self._order == 1:
            return True
        factors = np.array([1.0, factor * (1 + 10 * _RESOLUTION)])
        return self._is_stable(self._with_first_order_forces(factors))

    def _with_first_order_forces(self, factors: np.ndarray) -> State:
        """The undeformed frame under the axial forces of a first-order analysis."""
        unloaded = self.equilibrium.unloaded.unknowns
        return State(factors, unloaded._replace(tensions=-self._forces.mean[0] @ factors))

    def _advance(self, state: State, group: int, target: float) -> State:
        """Raise one factor to the target, or as far as a stable equilibrium goes."""
        step = target - state.factors[group]
        while state.factors[group] < target:
            factors = state.factors.copy()
            factors[group] = min(factors[group] + step, target)
            moves = state.unknowns.moves
            guess = state if moves.any() else self._with_first_order_forces(factors)
            found = self.equilibrium.solve(guess, factors)
            springs = self.equilibrium.springs
            if (
                found
                and springs.is_short_step(moves, found.unknowns.moves)
                and self._is_stable(found)
            ):
                state, step = found, 1.5 * step
                continue
            step = (factors[group] - state.factors[group]) / 3
            if step < _RESOLUTION * state.factors[group]:
                break
            if step < 1e-30 * target:
                # Under so small a load only rounding can keep Newton's method from converging.
                raise too_unequal(self._elastic.mesh, self._elastic.system.softest_mode())
        return state

    def _is_stable(self, state: State) -> bool:
        if self._order == 1:
            return True
        mesh = self.equilibrium.mesh
        # The state's forces are those of a unit factor on loads that all grow.
        only_growing = np.array([0.0, 1.0])
        compression = np.outer(-state.unknowns.tensions, only_growing)
        ramp = Ramp(compression[None], np.outer(only_growing, state.factors))
        loading = Loading.of(mesh, ramp)
        if loading.ceilings().min() < 1:
            finer = cut_for(mesh, ramp, loading.next_ceiling(np.ones(1), _ROOM))
            if finer is None:
                return False
            trial = Equilibrium(elastic_system(finer), self._order)
            undeformed = trial.unloaded.unknowns._replace(tensions=state.unknowns.tensions)
            if not trial.is_definite(state._replace(unknowns=undeformed)):
                return False
            raise _MeshTooCoarseError(finer)
        return self.equilibrium.is_definite(state)

    def _refuse_unsettled(self, state: State) -> None:
        loaded = abs(state.unknowns.tensions) > 1e-9 * (self._forces.scale[0] @ state.factors)
        indeterminate = self._forces.indeterminate
        refuse_unsettled(self.equilibrium.mesh, indeterminate, indeterminate & loaded)


def check_order(order: int) -> None:
    """Refuse any but the two."""
    if order not in (1, 2):
        raise InputError(f"order: must be 1 or 2, got {order!r}")


def start_path(problem: Problem, order: int) -> LoadingPath:
    """Check the input and set up the equations."""
    elastic, forces = prepare(problem)
    return LoadingPath(
        with_imperfections(elastic, forces) if order == 2 else elastic, forces, order
    )
