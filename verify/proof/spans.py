"""A member cut at its haunches and its loads, so that all is smooth along each span."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from flint import arb

from exactframe.generated.ball import member_sections
from exactframe.member import areas
from exactframe.member.laws import Law, Part, Place
from exactframe.model.haunches import NO_LENGTH
from exactframe.model.loads import GROUPS, OnMember, Point, Spread, Weight
from exactframe.model.varying import Ends
from exactframe.verify.proof.expansions import along, is_zero
from exactframe.verify.proof.numbers import BALLS
from exactframe.verify.proof.reals import Real, ball


class Span(NamedTuple):
    """A smooth stretch, with the loads that are spread over it."""

    part: Part
    loads: list[OnMember]

    def intensities(self, place: Place) -> tuple[list[Any], list[Any]]:
        """The loads per length along the member, and those across it, by group."""
        found: tuple[list[Any], list[Any]] = [arb(0)] * len(GROUPS), [arb(0)] * len(GROUPS)
        for load, group, _ in self.loads:
            for by_group, value in zip(found, self._intensity(load, place), strict=True):
                by_group[group] = by_group[group] + along(value)
        return found

    def _intensity(self, load: Any, place: Place) -> list[Any]:
        if isinstance(load, Weight):
            area = area_at(self.part.law, place)
            return [per_area * area for per_area in load]
        start, end = load.over or (0, 1)
        fraction = (place.s - start) / (end - start)
        linear, rest = member_sections.linear, 1 - fraction
        return [
            first if is_zero(last - first) or last is first else linear(first, last, fraction, rest)
            for first, last in (load.along, load.across)
        ]


def area_at(law: Law, place: Place) -> Any:
    """A pair of areas on a prismatic I is taken at its exact limit, which is exponential."""
    area, inertia = law.section.area, law.section.inertia
    if not isinstance(area, Ends) or not area.varies:
        return areas.area_at(law, place, BALLS)
    r = place.s
    if isinstance(inertia, Ends) and inertia.start != inertia.end:
        growth = member_sections.growth(*inertia, law.section.taper)
        r = member_sections.graded_coordinate(growth, place.s)
    return member_sections.graded_power(*area, r)


def spans_of(parts: Sequence[Part], loads: Sequence[OnMember]) -> list[Span]:
    """From the member's start to its end."""
    pieces = [Part(law, *map(Real, shares)) for law, *shares in parts]
    for load, _, _ in loads:
        if isinstance(load, Point):
            pieces = _cut(pieces, load.place)
        for place in (load.over or ()) if isinstance(load, Spread) else ():
            pieces = _cut(pieces, place)
    return [Span(piece, [one for one in loads if _covers(one.load, piece)]) for piece in pieces]


def _cut(pieces: list[Part], place: Any) -> list[Part]:
    for number, (law, start, share, rest) in enumerate(pieces):
        before, after = place - start, share - (place - start)
        if (before > NO_LENGTH) & (after > NO_LENGTH):
            halves = Part(law, start, before, rest + after), Part(law, place, after, rest)
            return [*pieces[:number], *halves, *pieces[number + 1 :]]
    return pieces


def _covers(load: Any, piece: Part) -> bool:
    if not isinstance(load, Spread):
        return isinstance(load, Weight)
    return load.over is None or bool(load.over.start < piece.place(0.5).s < load.over.end)


def point_loads(spans: Sequence[Span], loads: Sequence[OnMember]) -> list[list[list[arb]]]:
    """At the start of each span and at the member's end, by group: along, across and moment."""
    found = [[[arb(0)] * 3 for _ in GROUPS] for _ in range(len(spans) + 1)]
    for load, group, _ in loads:
        if isinstance(load, Point):
            cut = sum(bool(span.part.place(0.5).s < load.place) for span in spans)
            pairs = zip(found[cut][group], load[1:], strict=True)
            found[cut][group] = [total + ball(force) for total, force in pairs]
    return found
