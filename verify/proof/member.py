"""One member in balls: its stiffness along its axis and across it, and what its loads do."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from flint import arb

from exactframe.generated.ball import member_axial, member_ends, member_joints, member_springs
from exactframe.member.laws import parts_of, rigidity_at
from exactframe.model.loads import GROUPS, GROWING, Heating
from exactframe.model.resolve import FrameData
from exactframe.verify.proof.cells import Cell, Divider, Force
from exactframe.verify.proof.doubts import UndecidedError
from exactframe.verify.proof.expansions import integral, values_of
from exactframe.verify.proof.numbers import BALLS
from exactframe.verify.proof.reals import ball
from exactframe.verify.proof.spans import point_loads, spans_of
from exactframe.verify.proof.stiffness import ENDS, Stiffness, in_series

NO_FORCE = Force(arb(0), [arb(0)] * len(GROUPS))


class BallMember:
    """Its compression is that at its start, plus a gain from the loads along it.

    By group of loads, `gains` is the whole gain, `shortenings` the shortening that it causes, and
    `expansions` the lengthening from a rise of temperature.
    """

    def __init__(self, name: str, frame: FrameData) -> None:
        self.name, self.data = name, frame.members[name]
        section, loads = frame.sections[self.data.section], frame.loads.on_members.get(name, [])
        self.length, self.is_rigid = ball(self.data.length), section.axially_rigid
        with self._named():
            self._spans = spans_of(parts_of(self.data, section), loads)
            self._points = point_loads(self._spans, loads)
            self._cells, self.gains = self._divided()
        cells = [cell for own in self._cells for cell in own]
        # A rigid member's EA is free, and one of this size keeps the matrix well scaled.
        scale = (self._end_rigidity(0) / self.length / self.length).mid() if self.is_rigid else 1
        self.axial_stiffness = member_axial.stiffness(sum(c.flexibility for c in cells) / scale)
        self.shortenings = [sum(c.shortenings[group] for c in cells) / scale for group in GROUPS]
        self.expansions = [arb(0)] * len(GROUPS)
        for load, group, _ in loads:
            if isinstance(load, Heating):
                self.expansions[group] += ball(load.strain) * self.length

    @contextmanager
    def _named(self) -> Iterator[None]:
        try:
            yield
        except UndecidedError as error:
            raise type(error)(f"member {self.name!r}: {error}") from None

    def _divided(self) -> tuple[list[list[Cell]], list[arb]]:
        divider, cells = Divider(self.length), []
        gains = [along for along, _, _ in self._points[0]]
        for span, at_its_end in zip(self._spans, self._points[1:], strict=True):
            cells.append(divider.cells(span, gains))
            gains = [cells[-1][-1].last_gains[group] + at_its_end[group][0] for group in GROUPS]
        return cells, gains

    def _end_rigidity(self, side: int) -> arb:
        part = self._spans[-side].part
        return ball(rigidity_at(part.law, part.place(side), BALLS))

    def joint_stiffness(self, side: int) -> arb | None:
        """None for a rigid joint."""
        joint = self.data.joints[side]
        if joint is None:
            return None
        if joint.law is not None:
            return ball(member_joints.initial_stiffness(*joint.law))
        if joint.fixity is None:
            return ball(joint.stiffness)
        rigidity = self._end_rigidity(side)
        return ball(member_springs.spring_of_fixity(joint.fixity, rigidity, self.length))

    def bending(self, force: Force, is_loaded: bool) -> Stiffness:
        """With a column for each group of loads, if it `is_loaded`."""
        with self._named():
            spans = [in_series([c.stiffness(force, is_loaded) for c in own]) for own in self._cells]
            for cut, by_group in enumerate(self._points if is_loaded else ()):
                rows = spans[cut].rows[:2] if cut < len(spans) else spans[-1].rows[2:]
                for group, (_, *forces) in enumerate(by_group):
                    for row, point_force in zip(rows, forces, strict=True):
                        row[ENDS + group] -= point_force
            return in_series(spans)

    def hanging_forces(self, group: int) -> Sequence[tuple[arb, arb]]:
        """What each node exerts on a slack member, along it and across it."""
        force = moment = arb(0)
        for cell in (cell for own in self._cells for cell in own):
            force += cell.half * integral(cell.across[group])
            moment += cell.half * integral(cell.across[group] * cell.s) * self.length
        places = [*(ball(span.part.start) for span in self._spans), arb(1)]
        for s, by_group in zip(places, self._points, strict=True):
            _, across, couple = by_group[group]
            force, moment = force + across, moment + across * s * self.length + couple
        first, _, last, _ = member_ends.end_forces(0, 0, -moment, -force, self.length)
        tension = self.axial_stiffness * self.shortenings[group]
        return (-tension, first), (tension - self.gains[group], -last)

    def is_never_compressed(self, first: arb) -> bool:
        """By the loads that grow, if they cause this compression at its start."""
        force = Force(first, [arb(int(group == GROWING)) for group in GROUPS])
        return all(values_of(c.compression(force)) <= 0 for own in self._cells for c in own)
