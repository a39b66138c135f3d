"""A model's loads in checked numbers, each times the factor of its case."""

from typing import Any, NamedTuple

from exactframe.errors import InputError
from exactframe.generated.float64 import member_axial
from exactframe.inputs import units
from exactframe.inputs.spelling import shown
from exactframe.model.haunches import NO_LENGTH
from exactframe.model.load_schema import FORCES, MOVEMENTS, Load
from exactframe.model.members import MemberData
from exactframe.model.ranges import Ranges
from exactframe.model.schema import Model
from exactframe.model.sections import SectionData
from exactframe.model.situation import Situation
from exactframe.model.varying import Ends

CONSTANT, GROWING = GROUPS = 0, 1
"""The two groups of loads, and of the forces that they cause."""
DIRECTIONS = ("x", "y", "rotation")
_FORCE_UNITS = units.FORCE, units.FORCE, units.MOMENT
_MOVEMENT_UNITS = units.LENGTH, units.LENGTH, units.NUMBER
# Steel's.
_UNIT_WEIGHT, _EXPANSION = "78.5 kN/m^3", "12e-6"
_NO_LOAD = Ends(0, 0)


class OnNode(NamedTuple):
    """Fx, Fy and M in global axes; or a support's ux, uy and rz in its own."""

    node: int
    components: tuple[Any, ...]
    group: int
    case: str | None = None


class Spread(NamedTuple):
    """A load per length, along and across a member."""

    along: Ends
    across: Ends
    over: Ends | None
    """Fractions of the member's length; None for all of it."""
    is_projected: bool


class Point(NamedTuple):
    """Forces along and across a member, and a moment, at a fraction of its length."""

    place: Any
    along: Any
    across: Any
    moment: Any


class Weight(NamedTuple):
    """A load per length and per area of the section."""

    along: Any
    across: Any


class Heating(NamedTuple):
    """A uniform rise of temperature, and the strain that it causes in a free member."""

    rise: Any
    strain: Any


class OnMember(NamedTuple):
    """One load on one member."""

    load: Spread | Point | Weight | Heating
    group: int
    case: str | None


class Loads(NamedTuple):
    """All that acts on a frame."""

    on_nodes: list[OnNode]
    movements: list[OnNode]
    on_members: dict[str, list[OnMember]]

    def has_group(self, group: int) -> bool:
        """Whether any load is of that group."""
        lists: list[list[Any]] = [self.on_nodes, self.movements, *self.on_members.values()]
        return any(load.group == group for loads in lists for load in loads)


class Loadable(NamedTuple):
    """The parts of a frame that loads are checked against."""

    node_numbers: dict[str, int]
    sections: dict[str, SectionData]
    members: dict[str, MemberData]
    supports: dict[tuple[int, int], Any]


def resolve_loads(model: Model, frame: Loadable, ranges: Ranges, situation: Situation) -> Loads:
    """A load with no case acts in every combination, with a factor of 1."""
    found, factors = Loads([], [], {}), _case_factors(model, ranges, situation.combination)
    for number, load in enumerate(model.loads, start=1):
        factor = 1
        if factors is not None and load.case is not None:
            if load.case not in factors:
                continue
            factor = factors[load.case]
        group = CONSTANT if load.constant and not situation.all_loads_grow else GROWING
        reader = _Reader(load, f"loads[{number}]", factor, ranges)
        for name in load.targets:
            if load.node is None:
                member = frame.members[name]
                kinds = reader.on_member(name, member, frame.sections[member.section])
                own = found.on_members.setdefault(name, [])
                own += [OnMember(kind, group, load.case) for kind in kinds]
                continue
            node = frame.node_numbers[name]
            if load.Fx is not None or load.Fy is not None or load.M is not None:
                found.on_nodes.append(OnNode(node, reader.forces(), group, load.case))
            if load.ux is not None or load.uy is not None or load.rz is not None:
                moves = reader.movements(name, node, frame.supports)
                found.movements.append(OnNode(node, moves, group, load.case))
    return found


def _case_factors(model: Model, ranges: Ranges, chosen: str | None) -> dict[str, Any] | None:
    """Those of the chosen combination. With none chosen, all are only checked."""
    names = model.combinations if chosen is None else [chosen]
    factors = {
        case: ranges.finite(factor, units.NUMBER, f"combinations.{name}.{case}")
        for name in names
        for case, factor in model.combinations[name].items()
    }
    return None if chosen is None else factors


class _Reader(NamedTuple):
    """Reads the numbers of one block of loads."""

    load: Load
    place: str
    factor: Any
    ranges: Ranges

    def _size(self, written: Any, dimension: units.Dimension, key: str) -> Any:
        if written is None:
            return 0
        return self.factor * self.ranges.finite(written, dimension, f"{self.place}.{key}")

    def forces(self) -> tuple[Any, ...]:
        load = self.load
        return tuple(map(self._size, (load.Fx, load.Fy, load.M), _FORCE_UNITS, FORCES))

    def movements(self, name: str, node: int, supports: dict[tuple[int, int], Any]) -> tuple:
        written = self.load.ux, self.load.uy, self.load.rz
        for axis, key in enumerate(MOVEMENTS):
            if written[axis] is not None and supports.get((node, axis), 0) is not None:
                state = "on a spring" if (node, axis) in supports else "free"
                raise InputError(
                    f"{self.place}.{key}: only a fixed support can be moved, and node "
                    f"{shown(name)} is {state} in {DIRECTIONS[axis]}"
                )
        return tuple(map(self._size, written, _MOVEMENT_UNITS, MOVEMENTS))

    def on_member(
        self, name: str, member: MemberData, section: SectionData
    ) -> list[Spread | Point | Weight | Heating]:
        load = self.load
        found: list[Spread | Point | Weight | Heating] = []
        if load.qx is not None or load.qy is not None or load.qn is not None:
            found.append(self._spread(name, member))
        if load.at is not None:
            Fx, Fy, M = self.forces()
            place = self._fraction(load.at, "at", name, member)
            found.append(Point(place, *member.in_own_axes(Fx, Fy), M))
        if load.self_weight:
            found.append(self._weight(member, section))
        if load.temperature is not None:
            rise = self._size(load.temperature, units.NUMBER, "temperature")
            expansion = self._or_steel(section.expansion, _EXPANSION)
            found.append(Heating(rise, member_axial.free_strain(rise, expansion)))
        return found

    def _or_steel(self, given: Any, of_steel: str) -> Any:
        return self.ranges.values(of_steel, None, self.place) if given is None else given

    def _weight(self, member: MemberData, section: SectionData) -> Weight:
        if not section.has_area:
            raise InputError(
                f"{self.place}.self_weight: section {shown(member.section)} has "
                'A = "rigid", so its weight is not known; give its area, or the weight as qy'
            )
        unit_weight = self.factor * self._or_steel(section.unit_weight, _UNIT_WEIGHT)
        return Weight(*member.in_own_axes(0, -unit_weight))

    def _intensity(self, written: Any, key: str) -> Ends:
        if written is None:
            return _NO_LOAD
        if isinstance(written, tuple):
            return Ends(*(self._size(one, units.FORCE_PER_LENGTH, key) for one in written))
        value = self._size(written, units.FORCE_PER_LENGTH, key)
        return Ends(value, value)

    def _spread(self, name: str, member: MemberData) -> Spread:
        load = self.load
        qx, qy, qn = map(self._intensity, (load.qx, load.qy, load.qn), ("qx", "qy", "qn"))
        share_x, share_y = (abs(member.sin), abs(member.cos)) if load.projected else (1, 1)

        def at(end: int) -> tuple[Any, Any]:
            along, across = member.in_own_axes(qx[end] * share_x, qy[end] * share_y)
            return along, across + qn[end]

        first = at(0)
        last = at(1) if qx.varies or qy.varies or qn.varies else first
        over = None
        if load.over is not None:
            over = Ends(*(self._fraction(one, "over", name, member) for one in load.over))
            cause = "the second distance must be greater than the first"
            self.ranges.require(over.end - over.start > 10 * NO_LENGTH, f"{self.place}.over", cause)
        along, across = map(Ends, first, last)
        return Spread(along, across, over, load.projected)

    def _fraction(self, written: Any, key: str, name: str, member: MemberData) -> Any:
        """A distance that reaches the end of the member as drawn stays there when it sways."""
        ranges, place = self.ranges, f"{self.place}.{key}"
        distance = ranges.not_negative(written, units.LENGTH, place)
        as_drawn = distance / member.drawn_length
        fraction = distance / member.length
        is_within = (as_drawn <= 1 + NO_LENGTH) | (fraction <= 1 + NO_LENGTH)
        if is_within is not True:
            cause = f"is past the end of member {shown(name)}"
            if isinstance(member.length, float):
                cause += f", which is {member.length:.9g} long"
            ranges.require(is_within, place, cause, distance)
        is_at_end = (abs(as_drawn - 1) <= NO_LENGTH) | (fraction >= 1)
        return 1 if ranges.decide(is_at_end) else fraction
