"""A quantity that may vary along a member: one value, a pair for its ends, or a written law."""

from dataclasses import replace
from typing import Any, NamedTuple

from exactframe.inputs.units import Dimension
from exactframe.model.coefficients import COEFFICIENTS
from exactframe.model.ranges import Ranges
from exactframe.model.section_schema import Along
from exactframe.model.written_laws import Written, survey


class Ends(NamedTuple):
    """Values at `from` and at `to`. A quantity that does not vary has one object for both."""

    start: Any
    end: Any

    @property
    def varies(self) -> bool:
        """Whether two values were given, even if they happen to be equal."""
        return self.start is not self.end


Varying = Ends | Written


def resolve_ends(
    written: Any, dimension: Dimension, place: str, ranges: Ranges, sign: str = "positive"
) -> Ends:
    """One value or a pair. `sign` is "positive", "not negative" or "any"."""
    read = ranges.positive
    if sign != "positive":
        read = ranges.not_negative if sign == "not negative" else ranges.finite
    if isinstance(written, tuple):
        return Ends(*(read(one, dimension, place) for one in written))
    value = read(written, dimension, place)
    return Ends(value, value)


def resolve_varying(
    written: Any, dimension: Dimension, place: str, ranges: Ranges, sign: str = "positive"
) -> Varying:
    """The same, or a law, which must be smooth along the whole member."""
    if not isinstance(written, Along):
        return resolve_ends(written, dimension, place, ranges, sign)
    law = ranges.values.law(written.along, dimension, f"{place}.along")
    is_sound, found = survey(law, sign)
    ranges.require(is_sound, f"{place}.along", found.fault)
    return replace(law, cells=found.cells)


def resolve_coefficients(
    written: tuple[Any, ...], place: str, ranges: Ranges
) -> tuple[Varying, ...]:
    """The energy's coefficients in the kernels' order; or none, if all are written as 0."""
    if all(isinstance(value, int | float) and value == 0 for value in written):
        return ()
    return tuple(
        resolve_varying(value, one.dimension, f"{place}.{one.name}", ranges, one.sign)
        for one, value in zip(COEFFICIENTS, written, strict=True)
    )


def end_values(quantity: Varying) -> Ends:
    """The values at both ends, in float64."""
    return Ends(quantity.at(0.0), quantity.at(1.0)) if isinstance(quantity, Written) else quantity
