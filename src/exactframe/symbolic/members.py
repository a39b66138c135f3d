"""A model's members and the loads on them, in symbols."""

from typing import Any, NamedTuple

import sympy as sp
from sympy.codegen.cfunctions import expm1

from exactframe.model.coefficients import COEFFICIENTS
from exactframe.model.haunches import NO_LENGTH
from exactframe.model.loads import Heating, Loadable, OnMember, OnNode, Point, Spread, resolve_loads
from exactframe.model.members import MemberData
from exactframe.model.resolve import FrameData, resolve
from exactframe.model.schema import Model
from exactframe.model.section_schema import Section
from exactframe.model.sections import SectionData
from exactframe.model.situation import Situation
from exactframe.model.varying import Ends
from exactframe.symbolic.scope import refuse
from exactframe.symbolic.standalone.system import GROUPS, Across
from exactframe.symbolic.values import ExactRanges, derived

_VARYING_FORCE = "a load along a member, which makes its axial force vary"


class exprel(sp.Function):
    """(exp(x) - 1)/x, which is 1 at zero."""

    @classmethod
    def eval(cls, x: sp.Expr) -> sp.Expr | None:
        return sp.S.One if x.is_zero else None


class Properties(NamedTuple):
    """EI is that at the start, `growth` is ln(1 + eta), and `f` is the stretch for a unit force."""

    L: Any
    cos: Any
    sin: Any
    EI: Any
    growth: Any
    n: Any
    f: Any


class SymbolicMember(NamedTuple):
    """A member, with its properties as expressions in the parameters."""

    name: str
    number: int
    data: MemberData
    properties: Properties
    end_rigidity: sp.Expr
    across: list[Across]
    strains: list[tuple[str, sp.Expr]]
    """What a rise of temperature causes, with its group of loads."""
    on_nodes: list[OnNode]
    """Forces along the member at its very ends."""

    @property
    def symbols(self) -> Properties:
        """A symbol for each property, unless it is 0, 1 or -1."""
        named = zip(Properties._fields, self.properties, strict=True)
        return Properties(
            *(v if v in (0, 1, -1) else sp.Symbol(f"{key}_{self.number}") for key, v in named)
        )


def _with_exact_tubes(model: Model, ranges: ExactRanges) -> Model:
    """The model with I and A in place of each tube's sizes, and with only the sections in use."""
    used = {member.section: model.sections[member.section] for member in model.members.values()}
    for name, section in used.items():
        if section.thickness is not None:
            area, inertia = _tube(section, f"sections.{name}", ranges)
            used[name] = Section.model_construct(E=section.E, I=inertia, A=section.A or area)
        elif section.W is not None:
            used[name] = section.model_copy(update={"W": None})
    return model.model_copy(update={"sections": used})


def _tube(section: Section, place: str, ranges: ExactRanges) -> list[sp.Expr]:
    is_round = section.diameter is not None
    sizes = [section.diameter] * 2 if is_round else [section.depth, section.width]
    written = *sizes, section.thickness, section.corner_radius or 0
    depth, width, wall, corner = (ranges.values(one, None, place) for one in written)
    radius, half = depth / 2 if is_round else corner, sp.Min(depth, width) / 2
    fits = sp.And(wall > 0, wall <= half, radius >= 0, is_round or radius <= half)
    ranges.require(fits, place, "the tube's thickness and corner_radius must fit its size")
    inner = radius - wall if is_round else sp.Max(radius - wall, 0)
    return derived("tube", depth, width, wall, radius, inner)


def _with_exact_axis(member: MemberData, points: list[tuple[Any, Any]]) -> MemberData:
    """The model takes a root as a power of 0.5, which SymPy would round."""
    (x0, y0), (x1, y1) = (points[node] for node in member.nodes)
    length = sp.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2)
    return member._replace(length=length, cos=(x1 - x0) / length, sin=(y1 - y0) / length)


def exact_frame(model: Model, ranges: ExactRanges, situation: Situation) -> FrameData:
    """What `resolve` gives, in exact expressions."""
    unloaded = _with_exact_tubes(model, ranges).model_copy(update={"loads": ()})
    data = resolve(unloaded, ranges, situation)
    points = list(data.nodes.values())
    members = {name: _with_exact_axis(member, points) for name, member in data.members.items()}
    numbers = {name: number for number, name in enumerate(data.nodes)}
    loadable = Loadable(numbers, data.sections, members, data.supports)
    return data._replace(members=members, loads=resolve_loads(model, loadable, ranges, situation))


def refuse_coefficients(data: FrameData) -> None:
    """A foundation, or any other term of the energy, unless the file sets it to zero."""
    for name, member in data.members.items():
        for key, law in zip(COEFFICIENTS, member.coefficients, strict=False):
            if not isinstance(law, Ends) or any(law):
                refuse(f"members.{name}.{key.name}", f"a member with a {key.name}")


def _ends(section: SectionData, place: str, ranges: ExactRanges) -> tuple[Any, Any]:
    """The area, if there is one, and the inertia."""
    if not section.is_welded:
        return section.area, section.inertia
    assert section.plates is not None
    first, last = section.plates.depths
    what = "a welded section of varying depth, whose I is no power law"
    ranges.require_zero(last - first, first, f"{place}.depth", what)
    area, inertia, _ = derived("welded", *section.plates.sizes(first))
    return Ends(area, area), Ends(inertia, inertia)


def _mean_of_inverse(area: Ends, growth: sp.Expr) -> sp.Expr:
    """The mean of 1/A along the member, in a form that holds where a taper vanishes."""
    symbols = sp.symbols("growth exponent", cls=sp.Dummy)
    (integral,) = derived("area_integral", *symbols, 1)
    values = growth, growth + sp.log(area.start / area.end)
    regular = integral.replace(expm1, lambda x: x * exprel(x))
    return regular.xreplace(dict(zip(symbols, values, strict=True))) / area.start


def symbolic_member(name: str, data: FrameData, ranges: ExactRanges) -> SymbolicMember:
    """One member of a frame that has been resolved in symbols."""
    member = data.members[name]
    section = data.sections[member.section]
    for key, law in zip(COEFFICIENTS, member.coefficients, strict=False):
        assert isinstance(law, Ends)
        for value in law:
            ranges.require_zero(value, 0, f"members.{name}.{key.name}", f"a {key.name}")
    area, inertia = _ends(section, f"sections.{member.section}", ranges)
    (growth,) = derived("growth", *inertia, section.taper)
    L, cos, sin = member.length, member.cos, member.sin
    flexibility = 0 if section.axially_rigid else L * _mean_of_inverse(area, growth) / section.E
    n = section.taper if growth != 0 else 0
    values = L, cos, sin, section.E * inertia.start, growth, n, flexibility
    number = list(data.members).index(name) + 1
    properties = Properties(*map(sp.sympify, values))
    found = SymbolicMember(name, number, member, properties, section.E * inertia.end, [], [], [])
    for load in data.loads.on_members.get(name, []):
        _add_load(found, load, area, ranges)
    return found


def _add_load(member: SymbolicMember, one: OnMember, area: Any, ranges: ExactRanges) -> None:
    load, group, place = one.load, GROUPS[one.group], f"loads on member {member.name!r}"
    if isinstance(load, Heating):
        member.strains.append((group, load.strain))
    elif isinstance(load, Point):
        at, along, across, moment = load
        steps = derived("point_load", across, moment)
        member.across.append(Across(group, at, at, (0, 0), tuple(steps)))
        distance = float(ranges.at_defaults(at))
        if along != 0 and min(distance, 1 - distance) <= NO_LENGTH:
            side = round(distance)
            ranges.require_zero(along * (at - side), along, place, _VARYING_FORCE)
            forces = *member.data.in_global_axes(along, 0), 0
            member.on_nodes.append(OnNode(member.data.nodes[side], forces, one.group))
        else:
            ranges.require_zero(along, across, place, _VARYING_FORCE)
    else:
        if not isinstance(load, Spread):
            ranges.require_zero(load.along, 0, f"{place}, self_weight", _VARYING_FORCE)
            what = "the weight of a member whose area varies"
            ranges.require_zero(area.end - area.start, area.start, f"{place}, self_weight", what)
            weight = load.across * area.start
            load = Spread(Ends(0, 0), Ends(weight, weight), None, False)
        for along, across in zip(load.along, load.across, strict=True):
            ranges.require_zero(along, across, place, _VARYING_FORCE)
        first, last = load.over or (0, 1)
        member.across.append(Across(group, first, last, tuple(load.across), (0, 0)))
