"""Following the equilibrium of a frame or a batch as its loads grow, up to the limit of stability.

The constant loads go on first. The limit is the first of: a peak of the load, a bifurcation, a
stiffness that is no longer positive definite, and (to second order) the linear buckling load.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.dense import too_unequal
from exactframe.frame.assembly.elastic import Elastic, elastic_system
from exactframe.frame.assembly.first_order import AxialForces, refuse_unsettled
from exactframe.frame.assembly.mesh import Mesh, factored
from exactframe.frame.assembly.prepare import prepare
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.batch import lowest_factors_of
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
_ONLY_CONSTANT, _ONLY_GROWING = np.eye(2)
_WITH_MARGIN = _ONLY_GROWING * (1 + 10 * _RESOLUTION)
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


class ConstantLoadsError(AnalysisError):
    """The constant loads alone are past the stability limit."""

    def __init__(self, share: float | str) -> None:
        message = (
            "the constant loads alone are past the stability limit, which is at {:.6g} times "
            "these loads"
        )
        super().__init__(share if isinstance(share, str) else message.format(share))


class _MeshTooCoarseError(Exception):
    def __init__(self, pieces: np.ndarray) -> None:
        self.pieces = pieces


class LoadingPath:
    """The stable equilibria of a frame. In a batch, each frame takes steps of its own."""

    def __init__(
        self, elastic: Elastic, forces: AxialForces, order: int, batched: bool = False
    ) -> None:
        self._elastic, self._forces, self._order, self._batched = elastic, forces, order, batched
        self.equilibrium = Equilibrium(elastic, order, batched)
        self._zeros = np.zeros(self.equilibrium.system.frames)

    def follow(self, factors: Sequence[Any]) -> tuple[list[State], np.ndarray]:
        """The states at rising load factors, which are numbers or have one for each frame.

        Also gives each frame's limit, or infinity if it reaches the last factor. A frame stays at
        its last stable state, and the list ends when all do. In a batch, a frame that does not
        stand under its constant loads has the limit 0.
        """
        while True:
            try:
                return self._follow([factor + self._zeros for factor in factors])
            except _MeshTooCoarseError as error:
                finer = Mesh(self._elastic.mesh.frame, error.pieces)
                self.equilibrium = self._on(finer)

    def _on(self, mesh: Mesh) -> Equilibrium:
        return Equilibrium(elastic_system(mesh, self._batched), self._order, self._batched)

    def under_the_loads(self) -> State:
        """The state of a single frame at a load factor of 1."""
        (state,), (limit,) = self.follow([1.0])
        if limit < np.inf:
            raise PastTheLimitError(float(limit))
        return state

    @property
    def force_scale(self) -> np.ndarray:
        """By group: the largest force or load of a single frame to first order."""
        return self._forces.scale[0]

    def limit(self) -> float | None:
        """The load factor at the limit of a single frame, if there is one."""
        (buckling,) = self.linear_buckling
        (limit,) = self.follow([buckling if buckling < np.inf else LARGEST_FACTOR])[1]
        return float(limit) if limit < np.inf else None

    @cached_property
    def linear_buckling(self) -> np.ndarray:
        """Each frame's lowest factor; infinite without compression, and to first order."""
        if self._order == 1 or not has_compression(self._forces).any():
            return self._zeros + np.inf
        if self._batched:
            return lowest_factors_of(self._elastic, self._forces)
        return lowest_roots(self._elastic, self._forces, 1).factors

    def _follow(self, factors: list[np.ndarray]) -> tuple[list[State], np.ndarray]:
        state, is_going = self._under_constant_loads()
        limits = np.where(is_going, np.inf, 0)
        buckling: Any = np.inf
        if np.count_nonzero(is_going & ~self._below_buckling(factors[-1], is_going)):
            buckling = self.linear_buckling
        states: list[State] = []
        for number, factor in enumerate(factors):
            targets = np.minimum(factor, buckling * (1 - 10 * _RESOLUTION))
            earlier = states[-2] if number > 1 else None
            state = self._advance(state, GROWING, np.where(is_going, targets, 0), earlier)
            states.append(state)
            reached = state.factors[:, GROWING]
            if np.count_nonzero(has_stopped := is_going & (reached < factor)):
                limits[has_stopped] = np.where(reached < targets, reached, buckling)[has_stopped]
                is_going = is_going & ~has_stopped
            if not np.count_nonzero(is_going):
                break
            self._refuse_unsettled(state)
        return states, limits

    def _under_constant_loads(self) -> tuple[State, np.ndarray]:
        """The state at a load factor of zero, and whether each frame reaches it."""
        state, stands = self.equilibrium.unloaded, self._zeros == 0
        if not np.count_nonzero(self._forces.scale[:, CONSTANT]):
            return State(state.factors + _ONLY_CONSTANT, state.unknowns), stands
        stands = self._below_buckling(self._zeros, stands)
        if not (self._batched or stands[0]):
            raise UnstableError
        state = self._advance(state, CONSTANT, stands.astype(float))
        stands = state.factors[:, CONSTANT] == 1
        if not (self._batched or stands[0]):
            raise ConstantLoadsError(state.factors[0, CONSTANT])
        return state, stands

    def _below_buckling(self, factors: np.ndarray, is_asked: np.ndarray) -> np.ndarray:
        """Whether each frame is stable under its first-order axial forces, with a margin."""
        with_margin = _ONLY_CONSTANT + factors[:, None] * _WITH_MARGIN
        return self._is_stable(self._with_first_order_forces(with_margin), is_asked)

    def _with_first_order_forces(self, factors: np.ndarray) -> State:
        """The undeformed frames under the axial forces of a first-order analysis."""
        unknowns = self.equilibrium.unloaded.unknowns.copy()
        unknowns[:, self.equilibrium.system.tensions] = -factored(self._forces.mean, factors)
        return State(factors, unknowns)

    def _advance(
        self, state: State, group: int, targets: np.ndarray, earlier: State | None = None
    ) -> State:
        """Raise one factor to the targets, or as far as a stable equilibrium goes.

        With an `earlier` state, the first guess is on the line through the two.
        """
        equilibrium = self.equilibrium
        moves, springs = equilibrium.system.moves, equilibrium.system.springs
        step = targets - state.factors[:, group]
        is_going = step > 0
        while count := np.count_nonzero(is_going):
            if 2 * count < len(is_going):
                return self._advance_some(np.flatnonzero(is_going), state, group, targets)
            reached, factors = state.factors[:, group], state.factors.copy()
            factors[:, group] = np.where(is_going, np.minimum(reached + step, targets), reached)
            rise, guess = factors[:, group] - reached, State(factors, state.unknowns)
            if earlier is not None:
                share = rise / np.maximum(reached - earlier.factors[:, group], rise / 2 + 1e-300)
                trend = share[:, None] * (state.unknowns - earlier.unknowns)
                guess, earlier = State(factors, state.unknowns + trend), None
            has_moved: Any = state.unknowns[:, moves].any(axis=1)
            if np.count_nonzero(has_moved) < len(has_moved):
                guess = guess.where(has_moved, self._with_first_order_forces(factors))
            found, is_good = equilibrium.solve(guess)
            is_good &= is_going & springs.is_short_step(state.unknowns, found.unknowns)
            is_good = self._is_stable(found, is_good)
            state = found.where(is_good, state)
            if not np.count_nonzero(state.factors[:, group] < targets):
                break
            step, reached = np.where(is_good, 1.5 * step, rise / 3), state.factors[:, group]
            is_going &= (reached < targets) & (is_good | (step >= _RESOLUTION * reached))
            if np.count_nonzero(is_going & (step < 1e-30 * targets)):
                # Under so small a load only rounding can keep Newton's method from converging.
                raise too_unequal(self._elastic.mesh, self._elastic.system.softest_mode())
        return state

    def _advance_some(
        self, rows: np.ndarray, state: State, group: int, targets: np.ndarray
    ) -> State:
        """The few frames of a batch that are still on their way go on as a batch of their own."""
        elastic = self.equilibrium.elastic.take(rows)
        some = LoadingPath(elastic, self._forces.take(rows), self._order, batched=True)
        factors, unknowns = state.factors.copy(), state.unknowns.copy()
        own = State(factors[rows], unknowns[rows])
        factors[rows], unknowns[rows] = some._advance(own, group, targets[rows])
        return State(factors, unknowns)

    def _is_stable(self, state: State, is_asked: np.ndarray) -> np.ndarray:
        """For each of the frames that are asked about; false for the others."""
        equilibrium, mesh = self.equilibrium, self.equilibrium.mesh
        if self._order == 1 or not np.count_nonzero(is_asked):
            return is_asked
        state = state.where(is_asked, equilibrium.unloaded)
        forces = equilibrium.segment_forces(state)
        is_near_a_pole = mesh.bending(axial=True, loads=False).reaches_capacity(forces)
        if not np.count_nonzero(is_near_a_pole):
            return is_asked & equilibrium.is_definite(state)
        tensions = state.unknowns[:, equilibrium.system.tensions]
        # The state's forces are those of a unit factor on loads that all grow.
        ramp = Ramp(
            -tensions[..., None] * _ONLY_GROWING, _ONLY_GROWING[:, None] * state.factors[:, None]
        )
        finer = cut_for(mesh, ramp, Loading.of(mesh, ramp).next_ceiling(self._zeros + 1, _ROOM))
        if finer is None and self._batched:
            raise AnalysisError("a frame of the batch is too far past its buckling load")
        if finer is None:
            return ~is_asked
        trial = self._on(finer)
        undeformed = trial.unloaded.unknowns.copy()
        undeformed[:, trial.system.tensions] = tensions
        if (is_near_a_pole & trial.is_definite(State(state.factors, undeformed))).any():
            raise _MeshTooCoarseError(finer.pieces)
        return self._is_stable(state, is_asked & ~is_near_a_pole)

    def _refuse_unsettled(self, state: State) -> None:
        if np.count_nonzero(indeterminate := self._forces.indeterminate):
            scale = np.vecdot(self._forces.scale, state.factors)[:, None]
            loaded = abs(state.unknowns[:, self.equilibrium.system.tensions]) > 1e-9 * scale
            refuse_unsettled(self.equilibrium.mesh, indeterminate, indeterminate & loaded)


def start_path(problem: Problem, order: int) -> LoadingPath:
    """Check the input and set up the equations."""
    elastic, forces = prepare(problem)
    return LoadingPath(
        with_imperfections(elastic, forces) if order == 2 else elastic, forces, order
    )
