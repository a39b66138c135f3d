"""Running a subset simulation, and turning its census into an estimate."""

import math
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial

import numpy as np
from scipy import special

from exactframe.parallel.chunks import fold
from exactframe.parallel.progress import Progress
from exactframe.probability.limit_states.events import Event, Mode, System
from exactframe.probability.results import FailureMode, Simulation
from exactframe.probability.simulation.estimates import (
    Estimate,
    binomial,
    sampled_modes,
    simulation,
    trouble_warnings,
)
from exactframe.probability.simulation.sampler import Tally, chunk_size
from exactframe.probability.subset.chains import Margin
from exactframe.probability.subset.families import Census, Families
from exactframe.probability.subset.levels import plan_levels

# The pilot run's population is this share of the samples, within these bounds.
_PILOT_SHARE, _SMALLEST_PILOT, _LARGEST_PILOT = 0.01, 100, 2_000
_FEWEST_FAMILIES = 100
# The chains of fewer families than this would make batches that are too small to be quick.
_SMALLEST_CHUNK = 1_000
# The scatter of fewer effective families than this says little about the error.
_FEW_FAMILIES = 10


def subset_simulation(
    system: System,
    samples: int,
    seed: int,
    confidence: float,
    executor: Executor | None,
    progress: Progress | None,
) -> Simulation:
    """The result after about `samples` evaluations of the limit state."""
    margin = Margin.of(system)
    # This stream differs from the chunks', so the levels are independent of the samples counted.
    generator = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(0, 0)))
    pilot_size = int(np.clip(_PILOT_SHARE * samples, _SMALLEST_PILOT, _LARGEST_PILOT))
    levels, pilot = plan_levels(margin, pilot_size, generator)
    # The first state of a chain is known already.
    cost = 1 + sum(1 - 1 / level.length for level in levels)
    count = max(_FEWEST_FAMILIES, round((samples - pilot.samples) / cost))
    largest = chunk_size(system.space)
    chunk = min(largest, max(_SMALLEST_CHUNK, largest // (len(levels) + 1)))
    # Chunks of about one size avoid a last one with too few chains.
    chunk = math.ceil(count / math.ceil(count / chunk))
    census = _run(Families(margin, levels, count, chunk, seed), samples, executor, progress)

    tally = pilot + census.tally
    if tally.invalid == tally.samples:
        raise tally.troubles.error(f"none of the {tally.samples:,} samples has a result")
    estimate = _estimate(census, confidence)
    warnings = [*trouble_warnings(tally), *_warnings(estimate, census, count, confidence)]
    modes: tuple[FailureMode, ...] = ()
    if system.has_several_modes and _is_series(system.event):
        modes = sampled_modes(system, (census.mode_sums / census.families).tolist())
    result = simulation("subset", system, estimate, tally, confidence, seed, modes)
    return replace(result, interrupted=census.families < count, levels=len(levels)).warned(
        *warnings
    )


def _run(
    families: Families, samples: int, executor: Executor | None, progress: Progress | None
) -> Census:
    """Count all the chunks, or those that were finished before Ctrl-C."""
    total: Census | None = None

    def take(census: Census) -> None:
        nonlocal total
        total = census if total is None else total + census
        if progress:
            progress(samples * total.families // families.count, samples)

    chunks = math.ceil(families.count / families.chunk)
    fold(lambda index: partial(families, index), chunks, executor, take)
    if total is None:
        raise KeyboardInterrupt
    return total


def _estimate(census: Census, confidence: float) -> Estimate:
    n = census.families
    if len(census.sums) == 1 or not census.sums.any():
        # No chain was started, so this is plain Monte Carlo.
        return binomial(Tally(samples=n, failures=round(census.sums[-1])), confidence)
    # Every failure lies within each subset, so any of them bounds the probability of failure.
    estimates = (
        _mean_weight(n, total, squares, confidence)
        for total, squares in zip(census.sums, census.squares, strict=True)
        if total
    )
    if census.sums[-1]:
        return list(estimates)[-1]
    most = min(estimate.interval[1] for estimate in estimates)
    return Estimate(most, float(-special.ndtri(most)), (0.0, most), bound="upper")


def _mean_weight(n: int, total: float, squares: float, confidence: float) -> Estimate:
    """The mean weight of a family, with Student's interval for its logarithm.

    A few families hold most of the weight, so their effective number sets the degrees of freedom.
    """
    mean, effective = min(1.0, float(total / n)), float(total**2 / squares)
    cov = math.sqrt(max(0.0, n / effective - 1) / max(1, n - 1))
    reach = cov * float(-special.stdtrit(effective, (1 - confidence) / 2))
    interval = mean * math.exp(-reach), math.exp(min(0.0, math.log(mean) + reach))
    return Estimate(mean, float(-special.ndtri(mean)), interval, mean * cov, None, effective)


def _warnings(estimate: Estimate, census: Census, count: int, confidence: float) -> list[str]:
    warnings = []
    if census.families < count:
        warnings.append(f"the run was interrupted when {census.families / count:.0%} was done")
    if estimate.bound:
        warnings.append(
            f"{'all' if estimate.bound == 'lower' else 'none'} of the counted samples failed, so "
            f"the probability is only its {estimate.bound} bound at {100 * confidence:g}% "
            "confidence"
        )
    elif estimate.effective_samples is not None and estimate.effective_samples < _FEW_FAMILIES:
        warnings.append(
            f"the failures descend from only about {estimate.effective_samples:.0f} independent "
            "samples, so neither the estimate nor its interval can be trusted. Draw more samples"
        )
    return warnings


def _is_series(event: Event) -> bool:
    """If so, the system fails wherever a mode does, and its samples give each mode's share."""
    return isinstance(event, Mode) or (event.needs == "any" and all(map(_is_series, event.parts)))
