"""A model's frame in plain, checked numbers: floats, arrays of samples, or mpmath numbers."""

from functools import reduce
from typing import Any, NamedTuple

from exactframe.errors import InputError
from exactframe.inputs import units
from exactframe.model.load_schema import EUROCODE
from exactframe.model.loads import DIRECTIONS, Loadable, Loads, resolve_loads
from exactframe.model.members import MemberData, Points, resolve_members, resolve_spring
from exactframe.model.ranges import Ranges
from exactframe.model.schema import Model
from exactframe.model.sections import SectionData, resolve_section
from exactframe.model.situation import AS_WRITTEN, Situation

_STIFFNESS = (units.FORCE_PER_LENGTH, units.FORCE_PER_LENGTH, units.MOMENT)
_STEEPEST_SWAY = 1


class FrameData(NamedTuple):
    """Everything an analysis needs, in the model's units."""

    nodes: Points
    sections: dict[str, SectionData]
    members: dict[str, MemberData]
    supports: dict[tuple[int, int], Any]
    """The stiffness by node number and direction; None where the support is fixed."""
    support_angles: dict[int, Any]
    loads: Loads
    bows: dict[str, Any]
    mode: tuple[int, Any] | None
    """The number and the amplitude of the buckling mode that is an imperfection."""


def resolve(model: Model, ranges: Ranges, situation: Situation = AS_WRITTEN) -> FrameData:
    """Evaluate and check every number of the frame, with the situation's sway and loads."""
    if not model.members:
        raise InputError("members: the model has none, so there is no frame to analyse")
    for name in model.parameters:
        ranges.values.parameter(name)
    drawn = {
        name: (
            ranges.finite(x, units.LENGTH, f"nodes.{name}"),
            ranges.finite(y, units.LENGTH, f"nodes.{name}"),
        )
        for name, (x, y) in model.nodes.items()
    }
    nodes = _swayed(drawn, model, ranges, situation)
    numbers = {name: number for number, name in enumerate(nodes)}
    sections = {
        name: resolve_section(section, f"sections.{name}", ranges)
        for name, section in model.sections.items()
    }
    members = resolve_members(model, drawn, nodes, sections, ranges)
    supports, angles = _supports(model, numbers, ranges)
    loads = resolve_loads(model, Loadable(numbers, sections, members, supports), ranges, situation)
    bows = {
        name: ranges.finite(amplitude, units.LENGTH, f"imperfections.bows.{name}")
        for name, amplitude in model.imperfections.bows.items()
    }
    mode = None
    if given := model.imperfections.mode:
        place = "imperfections.mode.amplitude"
        mode = given.number, ranges.finite(given.amplitude, units.LENGTH, place)
    return FrameData(nodes, sections, members, supports, angles, loads, bows, mode)


def _swayed(drawn: Points, model: Model, ranges: Ranges, situation: Situation) -> Points:
    written = model.imperfections.sway if situation.sway is None else situation.sway
    if written is None or written == EUROCODE:
        return drawn
    place = "imperfections.sway"
    sway = ranges.finite(written, units.NUMBER, place)
    cause = 'is a slope, such as 0.005 or "1/200", and must be below 1'
    ranges.require(abs(sway) < _STEEPEST_SWAY, place, cause, sway)
    lowest = reduce(ranges.values.arithmetic.smaller, (y for _, y in drawn.values()))
    return {name: (x + sway * (y - lowest), y) for name, (x, y) in drawn.items()}


def _supports(
    model: Model, numbers: dict[str, int], ranges: Ranges
) -> tuple[dict[tuple[int, int], Any], dict[int, Any]]:
    supports: dict[tuple[int, int], Any] = {}
    angles = {}
    for name, support in model.supports.items():
        for axis, written in enumerate((support.x, support.y, support.rotation)):
            if written == "fixed":
                supports[numbers[name], axis] = None
            elif written != "free":
                place, words = f"supports.{name}.{DIRECTIONS[axis]}", ("fixed", "free")
                stiffness = resolve_spring(written, words, _STIFFNESS[axis], place, ranges)
                supports[numbers[name], axis] = stiffness
        if support.angle is not None:
            place = f"supports.{name}.angle"
            angles[numbers[name]] = ranges.finite(support.angle, units.NUMBER, place)
    return supports, angles
