"""A model's numbers as the tables of a calculation sheet."""

import re
from typing import Any

from exactframe.frame.second_order.noise import NOISE
from exactframe.inputs.units import NUMBER, Dimension
from exactframe.model import shown_units as kinds
from exactframe.model.coefficients import COEFFICIENTS
from exactframe.model.load_schema import EUROCODE, Load
from exactframe.model.members import JointData
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import FrameData, resolve
from exactframe.model.schema import Model
from exactframe.model.shown_units import (
    ANGLE,
    LENGTH,
    ROTATIONAL_SPRING,
    SIZE,
    STRESS,
    Kind,
    ShownUnits,
    plain_number,
)
from exactframe.model.situation import Situation
from exactframe.reports.listing import Listing
from exactframe.reports.sections import at_ends, laws_in_words, section_tables
from exactframe.reports.tabulator import Column, Tabulator

_LOAD_COLUMNS: dict[str, Column] = {
    **{key: (key, kinds.FORCE) for key in ("Fx", "Fy")},
    "M": ("M", kinds.MOMENT),
    **{key: (key, kinds.LINE_LOAD) for key in ("qx", "qy", "qn")},
    **{key: (key, LENGTH) for key in ("at", "over")},
    "temperature": "temperature (K)",
    **{key: (key, SIZE) for key in ("ux", "uy")},
    "rz": ("rz", ANGLE),
}
_FLAGS = {"tension_only": "tension only", "flip": "flipped"}


def input_tables(model: Model) -> list[Listing]:
    """The model's numbers, in the units that engineers use."""
    ranges = Ranges(model)
    frame = resolve(model, ranges, Situation(sway=0))
    noise = {LENGTH: NOISE * min(member.length for member in frame.members.values())}
    tabulator = Tabulator(model.units, for_sheet=True, noise=noise, digits=kinds.INPUT_DIGITS)
    nodes = ([name, *map(float, point)] for name, point in frame.nodes.items())
    listings = [
        _parameter_table(model, ranges, tabulator),
        tabulator.table("Nodes", ["node", ("x", LENGTH), ("y", LENGTH)], nodes),
        _support_table(model, frame, tabulator),
        *section_tables(model, frame, ranges, tabulator),
        _member_table(model, frame, tabulator),
        _coefficient_table(model, frame, tabulator),
        _load_table(model, ranges, tabulator),
        _combination_table(model, ranges, tabulator),
        _imperfection_table(model, frame, ranges, tabulator),
    ]
    return [_without_empty_columns(listing) for listing in listings if listing.rows]


def _without_empty_columns(listing: Listing) -> Listing:
    kept = [n for n in range(len(listing.header)) if any(row[n] for row in listing.rows)]
    header, *rows = ([row[n] for n in kept] for row in (listing.header, *listing.rows))
    return listing._replace(header=header, rows=rows)


def _parameter_table(model: Model, ranges: Ranges, tabulator: Tabulator) -> Listing:
    """The value of each parameter, and the text that it came from."""
    rows = []
    for name, given in model.parameters.items():
        value, dimension = float(ranges.values.parameter(name)), ranges.values.dimension(name)
        is_random = hasattr(given, "distribution")
        written = f"{given.distribution}, taken at its mean" if is_random else str(given)
        if dimension == NUMBER and re.search(r"[\d.] ?(deg|°)", written):
            shown = tabulator.text(value, ANGLE)
        elif dimension is None or dimension == NUMBER:
            shown = plain_number(value, kinds.INPUT_DIGITS)
        else:
            shown = tabulator.text(value, _parameter_kind(value, dimension, tabulator.units))
        says_more = (isinstance(given, str) or is_random) and written != shown
        rows.append([name, shown, written if says_more else ""])
    title = f"Parameters (bare numbers are in {model.units.force} and {model.units.length})"
    return Listing(title, ["name", "value", "as written"], rows)


def _parameter_kind(value: float, dimension: Dimension, units: ShownUnits) -> Kind:
    """Its size tells a flange from a span, and a stress from a load on a floor."""
    if dimension == SIZE.dimension and abs(units.value(value, LENGTH)) < 1:
        return SIZE
    if dimension == STRESS.dimension and abs(units.value(value, STRESS)) >= 1:
        return STRESS
    return kinds.kind_of(dimension)


def _support_table(model: Model, frame: FrameData, tabulator: Tabulator) -> Listing:
    numbers, rows = {name: number for number, name in enumerate(frame.nodes)}, []
    for name in model.supports:
        row: list[Any] = [name]
        for axis, kind in enumerate((kinds.SPRING, kinds.SPRING, ROTATIONAL_SPRING)):
            spring = frame.supports.get((numbers[name], axis), 0)
            row.append(
                "fixed" if spring is None else tabulator.text(spring, kind) if spring else "free"
            )
        rows.append([*row, frame.support_angles.get(numbers[name])])
    return tabulator.table("Supports", ["node", "x", "y", "rotation", ("turned by", ANGLE)], rows)


def _member_table(model: Model, frame: FrameData, tabulator: Tabulator) -> Listing:
    rows = [
        [
            name,
            written.from_,
            written.to,
            float(member.length),
            member.section,
            *(_joint(joint, tabulator) for joint in member.joints),
            ", ".join(words for key, words in _FLAGS.items() if getattr(written, key)),
        ]
        for (name, member), written in zip(
            frame.members.items(), model.members.values(), strict=True
        )
    ]
    columns: list[Column] = ["member", "start", "end", ("length", LENGTH), "section"]
    return tabulator.table("Members", [*columns, "joint at start", "joint at end", "notes"], rows)


def _joint(joint: JointData | None, tabulator: Tabulator) -> str:
    if joint is None:
        return "rigid"
    if (law := joint.law) is not None:
        return (
            f"nonlinear: initial {tabulator.text(law.initial, ROTATIONAL_SPRING)}, "
            f"plastic {tabulator.text(law.plastic, ROTATIONAL_SPRING)}, "
            f"moment {tabulator.text(law.moment, kinds.MOMENT)}, shape {law.shape:.6g}"
        )
    if joint.fixity is not None:
        return f"fixity {joint.fixity:.6g}"
    return tabulator.text(joint.stiffness, ROTATIONAL_SPRING) if joint.stiffness else "pinned"


def _coefficient_table(model: Model, frame: FrameData, tabulator: Tabulator) -> Listing:
    names = [one.name for one in COEFFICIENTS]
    rows = [
        [
            name,
            *map(at_ends, member.coefficients),
            "; ".join(laws_in_words(dict(zip(names, member.coefficients, strict=True)), model)),
        ]
        for name, member in frame.members.items()
        if member.coefficients
    ]
    columns: list[Column] = [
        one.name if one.dimension == NUMBER else (one.name, kinds.kind_of(one.dimension))
        for one in COEFFICIENTS
    ]
    return tabulator.table("Along the members", ["member", *columns, "law"], rows)


def _value(written: Any, ranges: Ranges) -> Any:
    if isinstance(written, tuple):
        return tuple(_value(one, ranges) for one in written)
    return None if written is None else float(ranges.values(written, None, "loads"))


def _load_table(model: Model, ranges: Ranges, tabulator: Tabulator) -> Listing:
    rows = [
        [
            load.case,
            f"{'node' if load.member is None else 'member'} {', '.join(load.targets)}",
            *(_value(getattr(load, key), ranges) for key in _LOAD_COLUMNS),
            _load_notes(load),
        ]
        for load in model.loads
    ]
    return tabulator.table("Loads", ["case", "on", *_LOAD_COLUMNS.values(), "notes"], rows)


def _load_notes(load: Load) -> str:
    notes = {
        "self-weight": load.self_weight,
        "per projected length": load.projected,
        "held constant": load.constant,
    }
    return ", ".join(note for note, holds in notes.items() if holds)


def _combination_table(model: Model, ranges: Ranges, tabulator: Tabulator) -> Listing:
    cases = list(dict.fromkeys(case for one in model.combinations.values() for case in one))
    rows = [
        [name, *(_value(factors.get(case), ranges) for case in cases)]
        for name, factors in model.combinations.items()
    ]
    return tabulator.table("Factors on the load cases", ["combination", *cases], rows)


def _imperfection_table(
    model: Model, frame: FrameData, ranges: Ranges, tabulator: Tabulator
) -> Listing:
    rows: list[list[Any]] = []
    if (sway := model.imperfections.sway) == EUROCODE:
        rows.append(["sway", sway])
    elif sway is not None and (slope := _value(sway, ranges)):
        rows.append(["sway", f"{'-' if slope < 0 else ''}1/{plain_number(1 / abs(slope))}"])
    rows += [[f"bow of {name}", tabulator.text(size, SIZE)] for name, size in frame.bows.items()]
    if frame.mode is not None:
        number, amplitude = frame.mode
        rows.append([f"mode {number}", tabulator.text(amplitude, SIZE)])
    if model.direct_analysis is not None:
        rows.append(["direct analysis", model.direct_analysis])
    return Listing("Imperfections", ["kind", "value"], rows)
