"""A loaded member, cut wherever a load acts, starts or ends: in float64 or in mpmath.

Along each piece the loads are then smooth. The compression is its mean plus a gain, as
derive/member/axial.py explains.
"""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from exactframe.member import areas
from exactframe.member.areas import Flexibility
from exactframe.member.laws import Decide, Part, Place
from exactframe.member.numbers import FLOATS, Numbers
from exactframe.model.haunches import NO_LENGTH
from exactframe.model.loads import GROUPS, Heating, OnMember, Point, Spread, Weight
from exactframe.model.varying import Ends


class PartLoad(NamedTuple):
    """One group of loads on one piece. Rates are per length, from the piece's start."""

    origin: Any = 0
    """s at the piece's start."""
    gain: Any = 0
    along: Any = 0
    along_rate: Any = 0
    across: Any = 0
    across_rate: Any = 0
    weight_along: Any = 0
    weight_across: Any = 0
    """Per area, where that is not linear. Otherwise the weight is part of the linear load."""

    def gain_at(self, s: Any, length: Any, area_before: Any, numbers: Numbers = FLOATS) -> Any:
        """`length` is the member's."""
        linear = numbers.axial_kernels.gain(self.along, self.along_rate, (s - self.origin) * length)
        return linear + (self.gain + self.weight_along * length * area_before)

    def across_at(self, s: Any, length: Any, area: Any) -> Any:
        """The load per length across the member."""
        return (
            self.across + self.weight_across * area + self.across_rate * length * (s - self.origin)
        )


# Sets of the fields of `PartLoad`, by what they do to a member.
WEIGHTS_BY_AREA = frozenset(("weight_along", "weight_across"))
UNEVEN_ALONG = frozenset(("along_rate", "weight_along"))
UNEVEN_ACROSS = frozenset(("across_rate", "weight_across"))
ALONG, ACROSS = UNEVEN_ALONG | {"along"}, UNEVEN_ACROSS | {"across"}


class Jump(NamedTuple):
    """The point loads at one place."""

    along: Any = 0
    across: Any = 0
    moment: Any = 0


NO_JUMP, _NO_LOAD, _NO_GAINS = Jump(), PartLoad(), Ends(0, 0)


class GroupLoads(NamedTuple):
    """What one group of loads does to a member."""

    pieces: list[PartLoad]
    jumps: list[Jump]
    """At the start of each piece, and at the member's end."""
    end_gains: Ends
    """Just inside the member, so without the jumps at its ends."""
    strain: Any
    """That of the free member, from its temperature."""


class MemberLoading(NamedTuple):
    """The pieces, and the loads by group."""

    pieces: list[Part]
    owners: list[int]
    """The number of the smooth part that each piece is cut from."""
    groups: list[GroupLoads]


def is_zero(value: Any) -> bool:
    """In every sample."""
    return not (value.any() if isinstance(value, np.ndarray) else value)


class LoadedMember(NamedTuple):
    """A member's smooth parts, each with its flexibility."""

    parts: Sequence[Part]
    flexibilities: Sequence[Flexibility]
    length: Any
    numbers: Numbers = FLOATS
    decide: Decide = bool

    def loading(self, loads: Sequence[OnMember]) -> MemberLoading:
        """Cut the member for these loads, and share them out."""
        pieces, owners = list(self.parts), list(range(len(self.parts)))
        for load, _, _ in loads:
            if isinstance(load, Point):
                self._cut(pieces, owners, load.place)
            elif isinstance(load, Spread):
                for place in load.over or ():
                    self._cut(pieces, owners, place)
        groups = [
            self._group(pieces, owners, [one.load for one in loads if one.group == group])
            for group in GROUPS
        ]
        return MemberLoading(pieces, owners, groups)

    def _cut(self, pieces: list[Part], owners: list[int], place: Any) -> None:
        for number, (law, start, share, rest) in enumerate(pieces):
            before, after = place - start, share - (place - start)
            if self.decide((before > NO_LENGTH) & (after > NO_LENGTH)):
                halves = Part(law, start, before, rest + after), Part(law, place, after, rest)
                pieces[number : number + 1] = halves
                owners.insert(number, owners[number])
                return

    def _group(self, pieces: list[Part], owners: list[int], loads: list[Any]) -> GroupLoads:
        jumps = [NO_JUMP] * (len(pieces) + 1)
        if not loads:
            return GroupLoads([_NO_LOAD] * len(pieces), jumps, _NO_GAINS, 0)
        for place, *forces in (load for load in loads if isinstance(load, Point)):
            number = self._nearest_cut(pieces, place)
            jumps[number] = Jump(*(a + b for a, b in zip(jumps[number], forces, strict=True)))
        found = [self._on_piece(piece, loads) for piece in pieces]
        strain = sum(load.strain for load in loads if isinstance(load, Heating))
        along = [jump.along for jump in jumps[1:-1]]
        for own in found:
            along += own.along, own.along_rate, own.weight_along
        if all(map(is_zero, along)):
            return GroupLoads(found, jumps, _NO_GAINS, strain)
        gain = 0
        for number, (piece, own) in enumerate(zip(pieces, found, strict=True)):
            if number > 0:
                gain = gain + jumps[number].along
            found[number] = own = own._replace(gain=gain - self._gain(piece, own, piece.place(0)))
            gain = self._gain(piece, own, piece.place(1))
        mean = self._mean_gain(pieces, owners, found)
        found = [own._replace(gain=own.gain - mean) for own in found]
        return GroupLoads(found, jumps, Ends(-mean, gain - mean), strain)

    def _nearest_cut(self, pieces: list[Part], place: Any) -> int:
        for number, piece in enumerate(pieces):
            if self.decide(place < piece.start + piece.share / 2):
                return number
        return len(pieces)

    def _on_piece(self, piece: Part, loads: list[Any]) -> PartLoad:
        # Along and across: the load at the piece's start, its rate, and that per area.
        first, rates, weights = [0, 0], [0, 0], [0, 0]
        for load in loads:
            if isinstance(load, Weight) and not areas.has_linear_area(piece.law):
                weights = [old + new for old, new in zip(weights, load, strict=True)]
                continue
            if isinstance(load, Weight):
                load = self._as_spread(piece, load)
            if not isinstance(load, Spread):
                continue
            start, end = load.over or (0, 1)
            middle = piece.start + piece.share / 2
            if load.over is None or self.decide((start < middle) & (middle < end)):
                for axis, (at_start, at_end) in enumerate((load.along, load.across)):
                    per_share = (at_end - at_start) / (end - start)
                    first[axis] = first[axis] + at_start + per_share * (piece.start - start)
                    rates[axis] = rates[axis] + per_share / self.length
        return PartLoad(
            origin=piece.start,
            along=first[0],
            along_rate=rates[0],
            across=first[1],
            across_rate=rates[1],
            weight_along=weights[0],
            weight_across=weights[1],
        )

    def _as_spread(self, piece: Part, weight: Weight) -> Spread:
        first, last = (areas.area_at(piece.law, piece.place(end), self.numbers) for end in (0, 1))
        along, across = (Ends(per_area * first, per_area * last) for per_area in weight)
        return Spread(along, across, Ends(piece.start, piece.start + piece.share), False)

    def _gain(self, piece: Part, load: PartLoad, place: Place) -> Any:
        has_weight = not is_zero(load.weight_along)
        before = areas.area_before(piece.law, place, self.numbers) if has_weight else 0
        return load.gain_at(place.s, self.length, before, self.numbers)

    def _weighted_gain(self, piece: Part, load: PartLoad, place: Place) -> Any:
        gain = self._gain(piece, load, place)
        if piece.law.section.axially_rigid:
            return gain
        return gain * areas.compliance_at(piece.law, place, self.numbers)

    def _mean_gain(self, pieces: list[Part], owners: list[int], loads: list[PartLoad]) -> Any:
        """Weighted by 1/EA. A rigid member is weighted evenly."""
        is_rigid, total = pieces[0].law.section.axially_rigid, 0
        for piece, owner, load in zip(pieces, owners, loads, strict=True):
            is_linear = is_zero(load.along_rate) and is_zero(load.weight_along)
            if is_linear and is_rigid:
                total = total + piece.share * self._gain(piece, load, piece.place(0.5))
            elif is_linear and piece is self.parts[owner]:
                flexibility, centre = self.flexibilities[owner]
                total = total + flexibility * self._gain(piece, load, Place(centre, 1 - centre))
            elif not (is_linear and is_zero(load.along) and is_zero(load.gain)):
                weighted = partial(self._weighted_gain, piece, load)
                total = total + areas.integral(weighted, piece, self.numbers)
        return total if is_rigid else total / sum(one.total for one in self.flexibilities)

    def hinged_shares(self, pieces: list[Part], loads: GroupLoads) -> tuple[Jump, Jump]:
        """The forces that the loads put on the two nodes, if the member hangs between them."""
        force = moment = 0
        for piece, load in zip(pieces, loads.pieces, strict=True):
            force += areas.integral(partial(self._across, piece, load, 0), piece, self.numbers)
            moment += areas.integral(partial(self._across, piece, load, 1), piece, self.numbers)
        for s, jump in zip([*(piece.start for piece in pieces), 1], loads.jumps, strict=True):
            force += jump.across
            moment += jump.across * s + jump.moment / self.length
        first, last = loads.jumps[0].along, loads.jumps[-1].along
        at_start, at_end = loads.end_gains
        # Hinges carry no moment, so only the chord and the offset hold the loads.
        shear_start, _, shear_end, _ = self.numbers.end_kernels.end_forces(
            0, 0, -moment * self.length, -force, self.length
        )
        return Jump(first - at_start, -shear_start), Jump(last + at_end, shear_end)

    def _across(self, piece: Part, load: PartLoad, power: int, place: Place) -> Any:
        area = 0 if is_zero(load.weight_across) else areas.area_at(piece.law, place, self.numbers)
        return self.length * load.across_at(place.s, self.length, area) * place.s**power
