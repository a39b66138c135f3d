"""A system's margin on one scale, so that modes in different units can be compared."""

from dataclasses import dataclass, replace

import numpy as np

from exactframe.probability.events import Event, Gate, Mode, combined
from exactframe.probability.families import Array
from exactframe.probability.limit_states import each_margin
from exactframe.probability.modes import System
from exactframe.probability.space import LimitState, Space

_SCALE_SAMPLES = 64


@dataclass(frozen=True)
class Shifted:
    """A limit state over `scale`, less `shift`."""

    limit_state: LimitState
    shift: float
    scale: float = 1.0

    def __call__(self, /, **given: Array) -> Array:
        return np.asarray(self.limit_state(**given)) / self.scale - self.shift


@dataclass(frozen=True)
class _Combined:
    event: Event

    def __call__(self, /, **given: Array) -> Array:
        return combined(self.event, lambda mode: each_margin([mode.limit_state], given)[0])


def system_of(space: Space, event: Event) -> System:
    """The system of these modes, in the variables of `space`."""
    return System(replace(space, limit_state=_Combined(event)), event)


def levelled(system: System, shift: float = 0.0) -> System:
    """The system with each mode divided by its own scale, and then lowered by `shift`."""
    scales = {name: _scale(system.space_of(name)) for name in system.modes}

    def rescaled(event: Event) -> Event:
        if isinstance(event, Mode):
            return Mode(event.name, Shifted(event.limit_state, shift, scales[event.name]))
        return Gate(event.needs, tuple(map(rescaled, event.parts)))

    return system_of(system.space, rescaled(system.event))


def _scale(space: Space) -> float:
    """How much g typically differs from its value at the medians."""
    u = np.random.default_rng(0).standard_normal((len(space.variables), _SCALE_SAMPLES))
    margin = space.margin(space.medians())[0]
    with np.errstate(all="ignore"):
        changes = abs(space.value(u) - margin)
    changes = changes[np.isfinite(changes) & (changes > 0)]
    if changes.size:
        return float(np.median(changes))
    # A constant must stay far from zero, where it would hide the modes that vary.
    return 1e-3 * float(abs(margin)) if 0 < abs(margin) < np.inf else 1.0
