"""Choosing the density of importance sampling, where FORM's design points may mislead.

With many variables or a strongly curved surface, most of the probability can lie far from every
design point. A pilot run shows this. A population is then led to the rare side in stages, as in
subset simulation (Au and Beck, 2001), and a normal density is fitted to it.
"""

import numpy as np

from exactframe.probability.arrays import Array
from exactframe.probability.form.design_points import DistinctPoints
from exactframe.probability.limit_states.events import System
from exactframe.probability.limit_states.scaling import on_one_scale
from exactframe.probability.mixture import Mixture
from exactframe.probability.simulation.sampler import Sampler
from exactframe.probability.variables.space import Space

_PILOT_SAMPLES = 2_000
# A plane at beta = 38, where probabilities underflow, still gives twice as many as this.
_FEWEST_EFFECTIVE = 20
_POPULATION = 1_000
_KEPT_SHARE = 0.2
_MOVES = 10
# Each stage divides the probability by five, so these reach about 1e-21.
_MOST_STAGES = 30
_BEST_ACCEPTANCE = 0.4


def mixture_for(system: System, points: DistinctPoints, samples: int, seed: int) -> Mixture:
    """The density around the design points, with a fitted part added if a pilot run needs it."""
    mixture = Mixture.around(points.beta, points.alpha)
    if samples < _PILOT_SAMPLES:
        return mixture
    # These streams differ from the chunks', so the density is independent of the samples counted.
    pilot_stream, stage_stream = np.random.SeedSequence(seed, spawn_key=(0,)).spawn(2)
    sampler = Sampler(
        system.space, samples=_PILOT_SAMPLES, chunk=_PILOT_SAMPLES, seed=seed, mixture=mixture
    )
    pilot = sampler.tally(np.random.default_rng(pilot_stream), _PILOT_SAMPLES, margins_kept=0)
    safety_is_rare = pilot.safety_is_rare(mixture.of_safety)
    if (pilot.safe if safety_is_rare else pilot.failed).effective_samples >= _FEWEST_EFFECTIVE:
        return mixture
    space = on_one_scale(system).space if system.has_several_modes else system.space
    population = _rare_population(space, safety_is_rare, np.random.default_rng(stage_stream))
    return mixture if population is None else mixture.fitted_to(population, safety_is_rare)


def _rare_population(space: Space, of_safety: bool, generator: np.random.Generator) -> Array | None:
    """(variables, points), drawn from the rare side; None if that side was not reached."""

    def margin(u: Array) -> Array:
        g = space.value(u)
        g = np.where(np.isnan(g), -np.inf, g)
        return -g if of_safety else g

    u = generator.standard_normal((len(space.variables), _POPULATION))
    g, stride = margin(u), 0.6
    for _ in range(_MOST_STAGES):
        level = max(0.0, np.sort(g)[int(_KEPT_SHARE * _POPULATION)])
        chosen = np.resize(np.flatnonzero(g <= level), _POPULATION)
        u, g = u[:, chosen], g[chosen]
        # The last stage moves for longer, so that the copies of one point grow apart.
        for _ in range(_MOVES if level > 0 else 3 * _MOVES):
            # This proposal keeps the normal density, so only the level can reject it.
            proposed = np.sqrt(1 - stride**2) * u + stride * generator.standard_normal(u.shape)
            proposed_g = margin(proposed)
            accepted = proposed_g <= level
            u, g = np.where(accepted, proposed, u), np.where(accepted, proposed_g, g)
            stride = min(1.0, stride * np.exp(accepted.mean() - _BEST_ACCEPTANCE))
        if level == 0:
            return u
    return None
