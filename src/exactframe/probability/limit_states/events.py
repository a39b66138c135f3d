"""How the failures of modes combine into the failure of a system."""

import itertools
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import Literal

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.probability.arrays import Array
from exactframe.probability.limit_states.functions import each_margin
from exactframe.probability.variables.space import LimitState, Space

_MOST_COMBINATIONS = 2_000


@dataclass(frozen=True)
class Mode:
    """One smooth limit state of a system. Modes with the same name are the same mode."""

    name: str
    limit_state: LimitState


@dataclass(frozen=True)
class Gate:
    """Fails where any of its parts does (in series), or where all of them do (in parallel)."""

    needs: Literal["any", "all"]
    parts: tuple["Mode | Gate", ...]


Event = Mode | Gate


def modes_in(event: Event) -> Iterator[Mode]:
    """The modes from left to right, with any repeats."""
    if isinstance(event, Mode):
        yield event
    else:
        for part in event.parts:
            yield from modes_in(part)


def combined(event: Event, margin_of: Callable[[Mode], Array]) -> Array:
    """A margin that is negative where the event happens."""
    if isinstance(event, Mode):
        return margin_of(event)
    choose = np.minimum if event.needs == "any" else np.maximum
    return reduce(choose, (combined(part, margin_of) for part in event.parts))


def _in_words(event: Event, numbers: Mapping[str, int]) -> str:
    """The event by its modes' numbers, as in "1 or (2 and 3)"."""
    if isinstance(event, Mode):
        return str(numbers[event.name])
    words = []
    for part in event.parts:
        bracketed = isinstance(part, Gate) and part.needs != event.needs
        words.append(f"({_in_words(part, numbers)})" if bracketed else _in_words(part, numbers))
    return (" or " if event.needs == "any" else " and ").join(dict.fromkeys(words))


def combinations(event: Event, failing: bool, settled: Mapping[str, bool]) -> list[frozenset[str]]:
    """The least sets of modes whose failure fails the system, or whose survival saves it.

    `settled` says of each mode that never changes its state whether it fails.
    """
    if isinstance(event, Mode):
        if event.name not in settled:
            return [frozenset([event.name])]
        # The empty set says that nothing more has to happen, and no set that it cannot happen.
        return [frozenset()] if settled[event.name] == failing else []
    of_parts = [combinations(part, failing, settled) for part in event.parts]
    # One part is enough to fail a series system, or to save a parallel one.
    one_is_enough = failing if event.needs == "any" else not failing
    if one_is_enough:
        found = list(itertools.chain(*of_parts))
    elif math.prod(map(len, of_parts)) <= _MOST_COMBINATIONS:
        found = [frozenset().union(*choice) for choice in itertools.product(*of_parts)]
    else:
        raise AnalysisError(
            f"the failure modes combine in more than {_MOST_COMBINATIONS:,} ways, which is too "
            "many for FORM. Use Monte Carlo or subset simulation, which need no design point"
        )
    return [one for one in dict.fromkeys(found) if not any(other < one for other in found)]


@dataclass(frozen=True, eq=False)
class System:
    """One problem, with its limit state as an event of modes."""

    space: Space
    event: Event
    warnings: tuple[str, ...] = ()

    @cached_property
    def modes(self) -> dict[str, Mode]:
        """The distinct modes by name, in the order written."""
        return {mode.name: mode for mode in modes_in(self.event)}

    @property
    def has_several_modes(self) -> bool:
        """If not, `space` is searched as it is."""
        return len(self.modes) > 1

    def space_of(self, name: str) -> Space:
        """The problem of one mode alone."""
        return replace(self.space, limit_state=self.modes[name].limit_state)


@dataclass(frozen=True)
class _CombinedMargin:
    event: Event

    def __call__(self, /, **given: Array) -> Array:
        return combined(self.event, lambda mode: each_margin([mode.limit_state], given)[0])


def system_of(space: Space, event: Event) -> System:
    """The system of these modes, in the variables of `space`."""
    return System(replace(space, limit_state=_CombinedMargin(event)), event)


def failure_rule(system: System) -> str:
    """Which modes must fail for the system to fail, by their numbers."""
    return _in_words(system.event, {name: n for n, name in enumerate(system.modes, start=1)})
