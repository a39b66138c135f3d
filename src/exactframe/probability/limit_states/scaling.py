"""A system's margin on one scale, so that modes in different units can be compared."""

from dataclasses import dataclass

import numpy as np

from exactframe.probability.arrays import Array
from exactframe.probability.limit_states.events import (
    Event,
    Gate,
    Mode,
    System,
    system_of,
)
from exactframe.probability.variables.space import LimitState, Space

_SCALE_SAMPLES = 64


@dataclass(frozen=True)
class Shifted:
    """A limit state over `scale`, less `shift`."""

    limit_state: LimitState
    shift: float
    scale: float = 1.0

    @property
    def is_rough(self) -> bool:
        """As for `Space.is_rough`."""
        return getattr(self.limit_state, "is_rough", False)

    @property
    def is_of_second_order(self) -> bool:
        """As for `Space.is_slow`."""
        return getattr(self.limit_state, "is_of_second_order", False)

    def __call__(self, /, **given: Array) -> Array:
        return np.asarray(self.limit_state(**given)) / self.scale - self.shift


def on_one_scale(system: System, shift: float = 0.0) -> System:
    """The system with each mode divided by its own scale, and then lowered by `shift`."""
    scales = scales_of(system)

    def rescaled(event: Event) -> Event:
        if isinstance(event, Mode):
            return Mode(event.name, Shifted(event.limit_state, shift, scales[event.name]))
        return Gate(event.needs, tuple(map(rescaled, event.parts)))

    return system_of(system.space, rescaled(system.event))


def scales_of(system: System) -> dict[str, float]:
    """How much each mode typically differs from its value at the medians."""
    return {name: _scale(system.space_of(name)) for name in system.modes}


def _scale(space: Space) -> float:
    u = np.random.default_rng(0).standard_normal((len(space.variables), _SCALE_SAMPLES))
    margin = space.median_margin()
    with np.errstate(all="ignore"):
        changes = abs(space.value(u) - margin)
    changes = changes[np.isfinite(changes) & (changes > 0)]
    if changes.size:
        return float(np.median(changes))
    # A constant must stay far from zero, where it would hide the modes that vary.
    return 1e-3 * float(abs(margin)) if 0 < abs(margin) < np.inf else 1.0
