"""Monte Carlo and importance sampling: from the tally of the samples to an estimate."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import special

from exactframe.immutable import Named, frozen
from exactframe.probability.limit_states.events import System, failure_rule
from exactframe.probability.mixture import DEFENSIVE_SHARE, Mixture
from exactframe.probability.results import Approximation, FailureMode, Simulation
from exactframe.probability.simulation.sampler import (
    Sampler,
    Tally,
)
from exactframe.sweeps.troubles import HARMLESS

# With fewer effective samples than this, a mean of weights is not yet normally distributed.
_FEW_SAMPLES = 30


class Estimate(NamedTuple):
    """A failure probability, and how well it is known."""

    probability: float
    beta: float
    interval: tuple[float, float]
    standard_error: float | None = None
    bound: str | None = None
    effective_samples: float | None = None


def _one_sided(tally: Tally, confidence: float, largest_weight: float) -> Estimate:
    """The bound that holds where all samples fell on one side."""
    rare = min(1.0, float(-np.expm1(np.log1p(-confidence) / tally.samples)) * largest_weight)
    if tally.failures:
        return Estimate(1 - rare, float(special.ndtri(rare)), (1 - rare, 1.0), bound="lower")
    return Estimate(rare, float(-special.ndtri(rare)), (0.0, rare), bound="upper")


def binomial(tally: Tally, confidence: float) -> Estimate:
    """The share of failures, with the exact interval of Clopper and Pearson."""
    n, k, tail = tally.samples, tally.failures, (1 - confidence) / 2
    if k in (0, n):
        return _one_sided(tally, confidence, 1.0)
    low, high = special.betaincinv(k, n - k + 1, tail), special.betainccinv(k + 1, n - k, tail)
    p = k / n
    return Estimate(
        p, float(-special.ndtri(p)), (float(low), float(high)), (p * (1 - p) / n) ** 0.5
    )


def _weighted(tally: Tally, confidence: float, mixture: Mixture) -> Estimate:
    """The mean weight of the rare side, with the normal interval."""
    of_safety = tally.safety_is_rare(mixture.of_safety)
    weights = tally.safe if of_safety else tally.failed
    n, effective = tally.samples, weights.effective_samples
    if not effective:
        return _one_sided(tally, confidence, 1 / DEFENSIVE_SHARE)._replace(effective_samples=0.0)
    log_rare = min(0.0, weights.log_sum - np.log(n))
    rare, beta = float(np.exp(log_rare)), float(-special.ndtri_exp(log_rare))
    if n == 1:
        error, reach = None, 1.0
    else:
        error = rare * (max(0.0, n / effective - 1) / (n - 1)) ** 0.5
        reach = error * float(-special.stdtrit(n - 1, (1 - confidence) / 2))
    low, high = max(0.0, rare - reach), min(1.0, rare + reach)
    if of_safety:
        return Estimate(1 - rare, -beta, (1 - high, 1 - low), error, effective_samples=effective)
    return Estimate(rare, beta, (low, high), error, effective_samples=effective)


def trouble_warnings(tally: Tally) -> list[str]:
    """A warning for each kind of trouble that samples had."""
    return [
        f"in {count:,} of {tally.samples:,} samples {tally.troubles.describe(kind)}"
        + ("" if kind in HARMLESS else "; these count as failures")
        for kind, count in tally.troubles.counts.items()
    ]


def _warnings(sampler: Sampler, tally: Tally, estimate: Estimate, confidence: float) -> list[str]:
    n, warnings = tally.samples, []
    if n < sampler.samples:
        warnings.append(f"the run was interrupted after {n:,} of {sampler.samples:,} samples")
    warnings += trouble_warnings(tally)
    if estimate.bound:
        warnings.append(
            f"{'all' if tally.failures else 'none'} of the {n:,} samples failed, so the "
            f"probability is only its {estimate.bound} bound at {100 * confidence:g}% confidence"
        )
    elif estimate.effective_samples is not None and estimate.effective_samples < _FEW_SAMPLES:
        warnings.append(
            f"the estimate rests on about {estimate.effective_samples:.0f} effective samples, so "
            "neither it nor its interval can be trusted. Draw more samples"
        )
    return warnings


def sampled_modes(system: System, shares: Sequence[float]) -> tuple[FailureMode, ...]:
    """The modes, from the share of the samples in which each fails."""
    # Where all samples fell on one side, they do not tell how large beta is.
    return tuple(
        FailureMode(name, float(-special.ndtri(share)) if 0 < share < 1 else None, share)
        for name, share in zip(system.modes, shares, strict=True)
    )


def conclude(
    system: System, sampler: Sampler, tally: Tally, confidence: float, form: Approximation | None
) -> Simulation:
    """The result of Monte Carlo or importance sampling."""
    if sampler.mixture is None:
        method, estimate = "mc", binomial(tally, confidence)
    else:
        method, estimate = "importance", _weighted(tally, confidence, sampler.mixture)
    modes = () if form is None else form.modes
    if tally.mode_failures:
        modes = sampled_modes(system, [count / tally.samples for count in tally.mode_failures])
    result = simulation(method, system, estimate, tally, confidence, sampler.seed, modes)
    result = replace(result, interrupted=tally.samples < sampler.samples, form=form)
    return result.warned(*_warnings(sampler, tally, estimate, confidence))


def simulation(
    method: str,
    system: System,
    estimate: Estimate,
    tally: Tally,
    confidence: float,
    seed: int,
    modes: tuple[FailureMode, ...],
) -> Simulation:
    """What the results of all simulations have in common."""
    result = Simulation(
        method=method,
        beta=estimate.beta,
        failure_probability=estimate.probability,
        bound=estimate.bound,
        confidence=confidence,
        confidence_interval=estimate.interval,
        standard_error=estimate.standard_error,
        effective_samples=estimate.effective_samples,
        samples=tally.samples,
        failures=tally.failures,
        invalid_samples=tally.invalid,
        counts=Named(tally.troubles.counts),
        seed=seed,
        interrupted=False,
        form=None,
        margins=frozen(tally.margins),
    )
    if not system.has_several_modes:
        return result
    return replace(
        result,
        modes=modes,
        fails_with=failure_rule(system),
        system_beta=result.beta,
        system_probability=result.failure_probability,
    )
