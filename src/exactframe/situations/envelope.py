"""The extremes of displacements and forces over all combinations."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from exactframe.frame.second_order.results import Analysis
from exactframe.immutable import Named


@dataclass(frozen=True)
class Extreme:
    """A value, and the combination that it is from."""

    value: float
    combination: str
    sway: str | None
    """The direction that a preset gave the frame."""
    x: float | None
    """Along a member, from its `from` end."""


@dataclass(frozen=True)
class Range:
    """The least value and the greatest, with their signs."""

    min: Extreme
    max: Extreme


Ranges = Mapping[str, Mapping[str, Range]]


@dataclass(frozen=True)
class Envelope:
    """By name, and then by quantity. Members have N, V and M, and `stress` where W is known."""

    nodes: Ranges
    reactions: Ranges
    members: Ranges

    def to_dict(self) -> dict[str, Any]:
        """The `envelope` of `analyze --json`."""
        return {
            part: {
                name: {
                    key: {"min": dict(vars(one.min)), "max": dict(vars(one.max))}
                    for key, one in ranges.items()
                }
                for name, ranges in by_name.items()
            }
            for part, by_name in vars(self).items()
        }


_Candidate = tuple[str, str, float | None, float | None]
"""A name, a quantity, a value and its place."""


def envelope_of(results: Iterable[Analysis]) -> Envelope:
    """Of equal values, the first combination is named."""
    found: dict[str, Any] = {part: defaultdict(dict) for part in ("nodes", "reactions", "members")}
    for result in results:
        sway = result._problem.situation.presets.get("sway", {}).get("direction")
        for part, candidates in (
            ("nodes", _of_nodes(result.nodes)),
            ("reactions", _of_nodes(result.reactions)),
            ("members", _of_members(result)),
        ):
            for name, key, value, x in candidates:
                if value is not None:
                    new = Extreme(value, str(result.combination), sway, x)
                    found[part][name][key] = _widened(found[part][name].get(key), new)
    named = {part: Named((n, Named(one)) for n, one in by.items()) for part, by in found.items()}
    return Envelope(**named)


def _widened(old: Range | None, new: Extreme) -> Range:
    if old is None:
        return Range(new, new)
    return Range(
        new if new.value < old.min.value else old.min, new if new.value > old.max.value else old.max
    )


def _of_nodes(values: Mapping[str, Any]) -> Iterator[_Candidate]:
    for name, of_node in values.items():
        for key, value in vars(of_node).items():
            yield name, key, value, None


def _of_members(result: Analysis) -> Iterator[_Candidate]:
    for key in "N", "V":
        for sign in 1, -1:
            places, values = result._diagrams.extremes(key, sign)
            for name, x, value in zip(
                result.members, places.tolist(), values.tolist(), strict=True
            ):
                yield name, key, value, x
    for name, member in result.members.items():
        for station in member.start, member.end, *member._moment_range:
            yield name, "M", station.M, station.x
        if peak := member.max_stress:
            yield name, "stress", peak.stress, peak.x
