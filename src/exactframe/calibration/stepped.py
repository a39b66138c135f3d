"""The best factors on their grid, by a genetic algorithm."""

from itertools import combinations, product

import numpy as np
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.problem import Problem
from pymoo.operators.crossover.ux import UniformCrossover
from pymoo.operators.mutation.pm import PM
from pymoo.operators.repair.rounding import RoundingRepair
from pymoo.operators.sampling.rnd import IntegerRandomSampling

from exactframe.calibration.code import DesignCode
from exactframe.calibration.landscape import Landscape, free_factors
from exactframe.errors import InputError
from exactframe.parallel.progress import Progress
from exactframe.probability.arrays import Array

# One population soon settles on which combination governs each group; several see more choices.
_RUNS = 6
_POPULATION = 100
_GENERATIONS = 60
# Of two points with the same penalty, this makes the one nearer to the code win.
_PULL = 1e-8
# A smaller gain is rounding, on which a descent would go round in circles.
_LEAST_GAIN = 1e-13
_MOST_JUMP = 20


class StepGrid:
    """Each free factor's levels: its lower bound, and whole steps above it."""

    def __init__(self, code: DesignCode) -> None:
        free = free_factors(code)
        if lacking := [name for name in free if code.factors[name].step is None]:
            raise InputError(
                f"factors.{lacking[0]}: a search on the grid needs a step for this factor"
            )
        self._lower, self._upper = np.array(list(free.values())).T
        self._steps = np.array([code.factors[name].step for name in free], dtype=float)
        self.top = np.floor((self._upper - self._lower) / self._steps + 1e-9).astype(int)

    def points(self, levels: Array) -> Array:
        """The factors as columns, from rows of levels. Rounded, so that 0.2 + 0.1 is 0.3."""
        rounded = np.round(self._lower + self._steps * levels, 12)
        return np.where(levels == 0, self._lower, np.minimum(rounded, self._upper)).T

    def nearest(self, point: Array) -> Array:
        """The levels nearest to a point."""
        return np.clip(np.rint((point - self._lower) / self._steps), 0, self.top).astype(int)


class _LevelsProblem(Problem):
    def __init__(self, landscape: Landscape, grid: StepGrid) -> None:
        super().__init__(
            n_var=len(grid.top), n_obj=1, xl=np.zeros_like(grid.top), xu=grid.top, vtype=int
        )
        self._landscape, self._grid = landscape, grid

    def cost(self, levels: Array) -> Array:
        points = self._grid.points(levels)
        distance = ((points - self._landscape.present[:, None]) ** 2).sum(axis=0)
        return self._landscape.cost(points) + _PULL * distance

    def _evaluate(self, x: Array, out: dict[str, Array], *args: object, **kwargs: object) -> None:
        out["F"] = self.cost(x)


def search_grid(landscape: Landscape, grid: StepGrid, seed: int, progress: Progress) -> Array:
    """The best point of several populations, each finished by a descent through its neighbours."""
    problem, moves = _LevelsProblem(landscape, grid), _moves(grid.top)
    bests = [grid.nearest(landscape.present)]
    for run, own_seed in enumerate(np.random.SeedSequence(seed).generate_state(_RUNS)):
        algorithm = GA(
            pop_size=_POPULATION,
            sampling=IntegerRandomSampling(),
            crossover=UniformCrossover(),
            mutation=PM(prob=1.0, eta=3.0, vtype=float, repair=RoundingRepair()),
            eliminate_duplicates=False,
        ).setup(problem, seed=int(own_seed), termination=("n_gen", _GENERATIONS))
        for generation in range(_GENERATIONS):
            algorithm.next()
            progress(run * _GENERATIONS + generation + 1, _RUNS * _GENERATIONS)
        bests.append(algorithm.opt[0].X.astype(int))
    ends = np.array([_descend(problem, best, moves, grid.top) for best in bests])
    return grid.points(ends[np.argmin(problem.cost(ends))])


def _moves(top: Array) -> Array:
    """Staying put, a jump of one factor, or one step each of two."""
    unit = np.eye(len(top), dtype=int)
    jumps = [
        sign * size * axis
        for axis, most in zip(unit, top, strict=True)
        # On a fine grid the jumps grow geometrically, and so stay few.
        for size in np.unique(np.rint(np.geomspace(1, most, _MOST_JUMP)).astype(int))
        for sign in (1, -1)
    ]
    pairs = [
        s * first + t * second
        for first, second in combinations(unit, 2)
        for s, t in product((1, -1), repeat=2)
    ]
    return np.array([np.zeros_like(top), *jumps, *pairs])


def _descend(
    problem: _LevelsProblem, levels: Array, moves: Array, top: Array, most: int = 500
) -> Array:
    for _ in range(most):
        neighbours = levels + moves
        neighbours = neighbours[((neighbours >= 0) & (neighbours <= top)).all(axis=1)]
        costs = problem.cost(neighbours)
        # The first move is to stay put.
        if costs.min() > costs[0] - _LEAST_GAIN:
            break
        levels = neighbours[costs.argmin()]
    return levels
