"""Numbers that were probably meant as something else: as flags, fixities, or in other units.

A model in pure numbers, such as E = I = 1, has no implausible value. Nor has a member that was made
rigid with a round number, such as I = 1e9.
"""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from exactframe.generated.float64 import member_sections
from exactframe.inputs import units
from exactframe.inputs.spelling import shown
from exactframe.model.loads import DIRECTIONS
from exactframe.model.resolve import FrameData
from exactframe.model.schema import Model, Support
from exactframe.model.sections import SectionData
from exactframe.model.varying import end_values

# In pascals: from plastics to diamond; and the metals, whose sections have known sizes.
_MODULI, _METAL = (1e9, 1.5e12), 6e10
_STEEL = (1.9e11, 2.15e11)
# In metres, to the power of each: the largest metal section, and the least that no unit explains.
_LARGEST = {"I": 5.0, "A": 5.0}
_BEYOND_ANY_UNIT = {"I": 2e11, "A": 5e5}
# A member's length over the fourth root of I is about 40 for a column, and 700 for a thin rod.
_STOCKIEST, _MOST_SLENDER = 4, 1500
# A spring below this share of its member's stiffness holds next to nothing.
_NEGLIGIBLE = 1e-2
_LARGEST_BOW = 0.1


class Sizes(NamedTuple):
    """A section's numbers at its larger end, in the model's units. A rigid area is 0."""

    E: float
    I: float
    A: float


def sizes_of(section: SectionData) -> Sizes:
    """The numbers by which a section is judged."""
    if section.inertia is not None:
        area = 0.0 if section.area is None else max(end_values(section.area))
        return Sizes(section.E, max(end_values(section.inertia)), area)
    assert section.plates is not None
    area, inertia, _ = member_sections.welded(*section.plates.sizes(max(section.plates.depths)))
    return Sizes(section.E, inertia, area)


def _is_power_of_ten(value: float) -> bool:
    """Nines, as in 99999, count too."""
    return abs(math.log10(value) - round(math.log10(value))) < 5e-4


class Magnitudes:
    """The checks of one model."""

    def __init__(self, model: Model, frame: FrameData) -> None:
        self._model, self._frame = model, frame
        used = {member.section for member in frame.members.values()}
        self._sizes = {name: sizes_of(one) for name, one in frame.sections.items() if name in used}
        self._metre = float(units.parse_unit(model.units.length).size)
        self._pascal = float(units.parse_unit(model.units.force).size) / self._metre**2
        self._in_units = f"a bare number is in {model.units.force} and {model.units.length}"

    def slips(self) -> dict[str, list[str]]:
        """The warnings, by their kind in the plural."""
        if all(map(self._is_in_pure_numbers, self._sizes.values())):
            return {}
        sections = [*self._moduli(), *self._sections()]
        return {
            "implausible sizes": sections or list(self._lengths()),
            "flags taken as springs": list(self._supports()),
            "fixities taken as stiffnesses": list(self._joints()),
            "implausible bows": list(self._bows()),
        }

    def _is_a_modulus(self, E: float) -> bool:
        return _MODULI[0] <= E * self._pascal <= _MODULI[1]

    def _is_in_pure_numbers(self, sizes: Sizes) -> bool:
        is_round = sizes.E <= 20 or _is_power_of_ten(sizes.E) or sizes.I == 1
        return is_round and not self._is_a_modulus(sizes.E)

    def _moduli(self) -> Iterator[str]:
        has_real_material = any(self._is_a_modulus(sizes.E) for sizes in self._sizes.values())
        for name, (E, _, _) in self._sizes.items():
            is_huge = E * self._pascal > _MODULI[1] and not _STEEL[0] <= E <= _STEEL[1]
            if not self._is_a_modulus(E) and not (is_huge and has_real_material):
                yield (
                    f"sections.{name}.E: {E:g} is {E * self._pascal / 1e9:.3g} GPa, which no "
                    f'building material has; {self._in_units}, so write its unit, as in "210 GPa"'
                )

    def _sections(self) -> Iterator[str]:
        metals = {n: one for n, one in self._sizes.items() if one.E * self._pascal >= _METAL}
        for key, power, example in ("I", 4, '"8360 cm^4"'), ("A", 2, '"53.8 cm^2"'):
            in_metres = {
                name: getattr(one, key) * self._metre**power for name, one in metals.items()
            }
            for name, size in in_metres.items():
                written = getattr(metals[name], key)
                is_welded = self._frame.sections[name].is_welded
                if not size > _LARGEST[key] or (is_welded and key == "A"):
                    continue
                if is_welded:
                    yield (
                        f"sections.{name}: its plates give I = {size:.3g} m^4, far more than a "
                        f'steel section has; {self._in_units}, so write their unit, as in "300 mm"'
                    )
                elif not (_is_power_of_ten(written) or size > _BEYOND_ANY_UNIT[key]):
                    yield (
                        f"sections.{name}.{key}: {written:g} is {size:.3g} m^{power}, far more "
                        f"than a steel section has; {self._in_units}, so write its unit, as in "
                        f"{example}"
                    )

    def _lengths(self) -> Iterator[str]:
        members = self._frame.members
        depths = [self._sizes[member.section].I ** 0.25 for member in members.values()]
        lengths = [member.length for member in members.values()]
        slenderness = np.divide(lengths, depths)
        number = int(np.argsort(slenderness)[len(members) // 4])
        extent = np.hypot(*np.ptp(np.array(list(self._frame.nodes.values()), float), axis=0))
        if slenderness[number] > _MOST_SLENDER:
            fault = "long"
        elif extent < _STOCKIEST * min(depths) and not _is_power_of_ten(min(depths) ** 4):
            fault, number = "short", int(slenderness.argmax())
        else:
            return
        yield (
            f"nodes: member {shown(list(members)[number])} is {lengths[number]:.6g} "
            f"{self._model.units.length} long, and it and most others are far too {fault} for "
            f"their sections; {self._in_units}, so check the units of the nodes and of I"
        )

    def _bows(self) -> Iterator[str]:
        for name, bow in self._frame.bows.items():
            if abs(bow) > _LARGEST_BOW * self._frame.members[name].length:
                yield (
                    f"imperfections.bows.{name}: {bow:g} is more than a tenth of the member's "
                    f'length; {self._in_units}, so write its unit, as in "16 mm"'
                )

    def _rotational_stiffness(self, member_name: str) -> float:
        member = self._frame.members[member_name]
        sizes = self._sizes[member.section]
        return sizes.E * sizes.I / member.length

    def _supports(self) -> Iterator[str]:
        members = self._model.members.items()
        member_at = {node: name for name, one in members for node in (one.from_, one.to)}
        for node, support in self._model.supports.items():
            flags = self._flags(support, member_at.get(node))
            if flags:
                written = ", ".join(f"{key} = {getattr(support, key):g}" for key in flags)
                yield (
                    f"supports.{node}: a number is a spring's stiffness, so {written} gives "
                    f'almost no restraint: to restrain a direction, write {flags[0]} = "fixed", '
                    'and to release it, write "free"'
                )

    def _flags(self, support: Support, member: str | None) -> list[str]:
        written = {key: getattr(support, key) for key in DIRECTIONS}
        ones = [key for key, value in written.items() if _is_bare(value) and value == 1]
        if len(ones) == 1 and member is not None:
            arm = 1 if ones[0] == "rotation" else self._frame.members[member].length
            if arm**2 > _NEGLIGIBLE * self._rotational_stiffness(member):
                ones = []
        # Beside the word "fixed" a zero is the usual way to write a pin or a roller.
        suspects = ("y",) if "fixed" in written.values() else DIRECTIONS
        return ones or [key for key in suspects if _is_bare(written[key]) and written[key] == 0]

    def _joints(self) -> Iterator[str]:
        for name, member in self._model.members.items():
            small = [joint for joint in member.joints if _is_bare(joint) and 0 < joint <= 1]
            if small and float(small[0]) < _NEGLIGIBLE * self._rotational_stiffness(name):
                yield (
                    f"members.{name}.joints: a number is a stiffness, so {small[0]:g} makes the "
                    f"joint almost pinned: for a fixity factor, write {{ fixity = {small[0]:g} }}"
                )


def _is_bare(written: Any) -> bool:
    """Whether a number was written with no unit and no parameter."""
    return isinstance(written, int | float)
