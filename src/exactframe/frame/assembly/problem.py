"""One frame under one set of loads: a model, and the choices that it leaves open."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from exactframe.member import areas
from exactframe.member.laws import parts_of
from exactframe.member.loading import LoadedMember
from exactframe.member.numbers import FLOATS, Numbers
from exactframe.model.loads import OnNode
from exactframe.model.ranges import Ranges
from exactframe.model.reduction import reduced
from exactframe.model.resolve import FrameData, resolve
from exactframe.model.schema import Model
from exactframe.model.situation import AS_WRITTEN, Situation


class Problem(NamedTuple):
    """`overrides` replace parameters, and `clip_springs` takes a negative spring as zero."""

    model: Model
    situation: Situation = AS_WRITTEN
    element: str = "exact"
    overrides: Mapping[str, Any] | None = None
    clip_springs: bool = False

    def choosing(self, **choices: Any) -> "Problem":
        """The problem with these fields of its situation replaced."""
        return self._replace(situation=self.situation._replace(**choices))

    def resolve(self, numbers: Numbers = FLOATS) -> tuple[FrameData, Ranges]:
        """The frame's numbers, with its stiffnesses reduced and its slack members left out."""
        situation = self.situation
        ranges = Ranges(self.model, self.overrides, numbers.arithmetic, self.clip_springs)
        data = resolve(self.model, ranges, situation)
        if situation.stiffness_factor is not None:
            factor = ranges.values(situation.stiffness_factor, None, "direct_analysis")
            own = {n: ranges.values(f, None, n) for n, f in situation.bending_factors.items()}
            data = reduced(data, factor, own)
        if situation.slack:
            data = _without(data, situation.slack, numbers)
        return data, ranges


def _without(data: FrameData, slack: frozenset[str], numbers: Numbers) -> FrameData:
    """A slack member still hangs between its nodes, which take the loads on it."""
    on_nodes = list(data.loads.on_nodes)
    for name in sorted(slack & data.loads.on_members.keys()):
        member = data.members[name]
        parts = parts_of(member, data.sections[member.section])
        flexibilities = [areas.flexibility_of(part, numbers) for part in parts]
        hanging = LoadedMember(parts, flexibilities, member.length, numbers)
        loading = hanging.loading(data.loads.on_members[name])
        for group, own in enumerate(loading.groups):
            shares = hanging.hinged_shares(loading.pieces, own)
            for node, (along, across, _) in zip(member.nodes, shares, strict=True):
                on_nodes.append(OnNode(node, (*member.in_global_axes(along, across), 0), group))

    def kept(by_member: dict[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in by_member.items() if name not in slack}

    loads = data.loads._replace(on_nodes=on_nodes, on_members=kept(data.loads.on_members))
    return data._replace(members=kept(data.members), loads=loads, bows=kept(data.bows))
