"""`reliability`: one call for every method."""

from collections.abc import Mapping
from concurrent.futures import Executor
from dataclasses import replace
from typing import Any, TypeVar, cast, get_args

import numpy as np

from exactframe.errors import InputError
from exactframe.immutable import Named
from exactframe.inputs.numbers import real_array
from exactframe.inputs.tables import keyword, suggest
from exactframe.limits import check_count
from exactframe.model.quantities import LOAD_FACTOR
from exactframe.model.slips.review import slip_warnings
from exactframe.parallel.progress import Progress
from exactframe.probability.arrays import Array
from exactframe.probability.form.batches import solve_batch
from exactframe.probability.form.global_search import Starts
from exactframe.probability.form.inverse import inverse
from exactframe.probability.form.solving import approximate
from exactframe.probability.limit_states.dimensions import dimension_warnings, with_units
from exactframe.probability.limit_states.functions import Formula, check_frame
from exactframe.probability.limit_states.splitting import split
from exactframe.probability.problem import Problem, Source
from exactframe.probability.results import Approximation, DesignPoints, Simulation
from exactframe.probability.simulation.estimates import conclude
from exactframe.probability.simulation.pilot import mixture_for
from exactframe.probability.simulation.sampler import Sampler, chunk_size, run
from exactframe.probability.subset.estimates import subset_simulation
from exactframe.probability.variables.nataf import Correlation
from exactframe.probability.variables.space import Space

METHODS = ("form", "sorm", "inverse", "mc", "importance", "subset")
MOST_SAMPLES = 10**12
# Starting along every axis costs the cube of the number of variables.
_MOST_FOR_AXES = 50
# Beyond this the probability underflows.
_LARGEST_BETA = 38

Result = TypeVar("Result", Approximation, DesignPoints)


def reliability(
    problem: Source,
    variables: Mapping[str, Any] | None = None,
    *,
    method: str = "form",
    correlation: Correlation | None = None,
    samples: int = 100_000,
    seed: int = 0,
    confidence: float = 0.95,
    target_beta: float | None = None,
    solve_for: str | None = None,
    nominal: Mapping[str, Any] | None = None,
    starts: Starts | None = None,
    clip_springs: bool = True,
    combination: str | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Approximation | Simulation | DesignPoints:
    """The probability that a limit state is below zero, and the reliability index beta.

    `problem` is a model with a `limit_state`, an expression, a function that takes the variables
    by name as 1-D arrays, or a list of expressions and functions that fails where any entry does.
    Each of `variables` is a `Distribution`, a dict as in a model file, a scipy.stats distribution
    or a constant; with a model they replace its parameters.
    `correlation` holds triples (name, name, Pearson coefficient).

    Methods: "form" and "sorm", which take arrays in `variables` as a batch of problems; "inverse",
    which meets `target_beta`, by changing `solve_for` if that is given; "mc", "importance" and
    "subset", whose result depends on `seed` and `samples` but not on `executor`. Ctrl-C ends a
    simulation with the result so far, marked `interrupted`. Partial factors refer to `nominal`, or
    to the means.

    A model's limit state may use its buckling factor and its second-order results, under the loads
    of `combination`. A frame past its stability limit fails. A negative spring is taken as zero,
    or without `clip_springs` as a failure.

    A list, and an expression with min, max or abs, is split into `modes`. FORM's and SORM's `beta`
    is then that of the nearest design point, and `failure_probability` that of all modes together.

    A single problem that does not converge raises `AnalysisError`; in a batch it is flagged.
    """
    method = keyword(method, METHODS, "method")
    check_count("samples", samples, MOST_SAMPLES)
    check_count("seed", seed, 2**128, least=0)
    confidence = _within(confidence, "confidence", 0, 1)
    if method != "inverse" and not (target_beta is None and solve_for is None):
        raise InputError(
            f"a target beta and solve_for go with the method inverse, and not with {method}"
        )
    posed = Problem.of(problem, variables, correlation, clip_springs, combination)
    space = posed.space()
    nominals = _nominals(nominal or {}, space)
    starts = cast(Starts, keyword(starts or _usual_starts(space), get_args(Starts), "starts"))
    if space.shape:
        return _against_nominals(solve_batch(space, method, starts), nominals)
    slips, samples, seed = _review(space), int(samples), int(seed)

    if method == "inverse":
        if target_beta is None:
            raise InputError("the method inverse needs a target beta")
        target = _within(target_beta, "the target beta", -_LARGEST_BETA, _LARGEST_BETA)
        result = _against_nominals(inverse(posed, target, solve_for, starts), nominals)
        return with_units(result, posed.model).warned(*slips)
    if method == "subset":
        # This mode only leads the chains, and buckling is quicker to find than the limit.
        system = split(space, stability=LOAD_FACTOR)
        found = subset_simulation(system, samples, seed, confidence, executor, progress)
        return found.warned(*slips)
    sampler = Sampler(space, samples, chunk_size(space), seed)
    if method == "mc":
        system = split(space, stability=None)
        if system.has_several_modes:
            sampler = replace(sampler, modes=tuple(m.limit_state for m in system.modes.values()))
        tally = run(sampler, executor, progress)
        return conclude(system, sampler, tally, confidence, form=None).warned(*slips)
    system = split(space)
    first, points, doubts = approximate(system, starts, second_order=method == "sorm")
    first = with_units(_against_nominals(first, nominals), posed.model)
    if method != "importance":
        return first.warned(*slips)
    sampler = replace(sampler, mixture=mixture_for(system, points, samples, seed))
    tally = run(sampler, executor, progress)
    return conclude(system, sampler, tally, confidence, first).warned(*doubts, *slips)


def _usual_starts(space: Space) -> Starts:
    """Searching from every axis is too slow for many problems, many variables or second order."""
    has_many = bool(space.shape) or len(space.variables) > _MOST_FOR_AXES
    return "tails" if has_many or space.is_slow else "axes"


def _review(space: Space) -> tuple[str, ...]:
    """Refuse a model that cannot be solved, and warn of likely mistakes in it."""
    formula = space.limit_state
    if not isinstance(formula, Formula) or formula.model is None:
        return ()
    return (*check_frame(space), *dimension_warnings(formula), *slip_warnings(formula.model))


def _within(given: float, what: str, least: float, most: float) -> float:
    value = real_array(given, what)
    if value.ndim or not least < value < most:
        raise InputError(f"{what} must be a number between {least} and {most}, got {given!r:.40}")
    return float(value)


def _nominals(nominal: Mapping[str, Any], space: Space) -> dict[str, Array]:
    checked = {}
    for name, given in nominal.items():
        if name not in space.variables:
            raise InputError(f"nominal: {name!r} is not random; {suggest(name, space.variables)}")
        value = real_array(given, f"nominal.{name}")
        if not np.all(np.isfinite(value) & (value != 0)):
            raise InputError(f"nominal.{name}: the value must be finite and not zero")
        try:
            checked[name] = np.broadcast_to(value, space.shape)
        except ValueError:
            raise InputError(f"nominal.{name}: its shape does not fit {space.shape}") from None
    return checked


def _against_nominals(result: Result, nominals: Mapping[str, Array]) -> Result:
    """The result with its partial factors referred to these nominal values."""
    factors: dict[str, Any] = dict(result.partial_factors)
    for name, value in nominals.items():
        factor = real_array(result.design_point[name] / value, name)
        factors[name] = factor if factor.ndim else float(factor)
    return replace(result, partial_factors=Named(factors))
