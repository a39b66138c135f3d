"""Calculation sheets and the terminal's tables, read as their reader sees them."""

import math
import re
from html import unescape
from pathlib import Path

import pint
import pytest
import tomli_w
from support import drawn_models, frames

import exactframe as ef
from exactframe.model import shown_units
from exactframe.model.schema import Units
from exactframe.model.shown_units import Kind, ShownUnits, plain_number
from exactframe.reports import sheets

ROOT = Path(__file__).parents[2]
MODELS = [ROOT / "examples/haunched-portal.toml", *sorted(ROOT.glob("tests/data/cases/[lm]*/*"))]
WITHOUT_UNIT = re.compile(
    r"alpha_\w+|m|h in m|phi in rad|tau_b|mode|.*factor|ratio.*|first yield|least|greatest"
)


@pytest.fixture(autouse=True)
def _without_pictures(monkeypatch):
    """They take most of a sheet's time, and tests/plots/ looks at them."""
    monkeypatch.setattr(sheets, "_pictures", lambda views: "")


def sheet_of(model, order=2):
    return sheets.analysis_sheet(ef.analyze(model, order), "exact")


def tables_of(page):
    """Each table's caption and rows. The summary has no caption."""
    for table in re.findall("<table.*?</table>", page):
        rows = (re.findall("<t[dh][ >].*?</t[dh]>", row) for row in table.split("<tr>")[1:])
        caption = "".join(re.findall("<caption>(.*)</caption>", table))
        yield caption, [[unescape(re.sub("<.*?>", "", cell)) for cell in row] for row in rows]


def summary_of(page):
    return {name: rest for name, *rest in next(tables_of(page))[1]}


def column(page, caption, heading):
    header, *rows = next(rows for title, rows in tables_of(page) if title.startswith(caption))
    return [row[header.index(heading)] for row in rows]


def cantilever(**more):
    return ef.Model(
        nodes={"A": [0, 0], "B": [0, "4 m"]},
        sections={"s": {"E": "200 GPa", "I": "1e4 cm^4", "A": "50 cm^2", "W": "800 cm^3"}},
        members={"post": {"from": "A", "to": "B", "section": "s"}},
        supports={"A": "fixed"},
        loads=[
            {"case": "wind", "node": "B", "Fx": "15 kN"},
            {"case": "roof", "node": "B", "Fy": "-100 kN"},
        ],
        **more,
    )


@pytest.mark.parametrize("units", [{}, {"length": "mm", "force": "N"}])
def test_the_summary_has_a_cantilevers_textbook_values(units):
    """alpha_cr = pi^2 EI/(4 P L^2), the drift is H L^3/3EI, and the stress is P/A + H L/W."""
    cases = {"windy": {"wind": 1, "roof": 1}, "heavy": {"roof": 2}}
    page = sheet_of(cantilever(units=units, combinations=cases), order=1)

    summary = summary_of(page)
    assert page.index("Summary") < page.index("Inputs") < page.index("Results")
    assert summary["alpha_cr"][0] == f"{math.pi**2 * 2e4 / (4 * 200 * 16):.4g}"
    assert summary["Governing combination"][0] == "heavy"
    assert summary["Largest storey drift"] == [
        "16 mm",
        "It is 1/250 of the height between 0 m and 4 m, under combination windy.",
    ]
    assert summary["Largest stress"][0] == "95 MPa"
    assert column(page, "Displacements", "rz (deg)") == ["0", f"{-math.degrees(0.006):.4g}"]
    assert column(page, "Sections", "I (cm⁴)") == ["10000"]


def test_a_us_model_is_shown_in_us_units():
    page = sheet_of(cantilever(units={"length": "in", "force": "lbf"}), order=1)

    # 16 mm, 95 MPa, 60 kN m and 10,000 cm^4, by the factors of NIST SP 811.
    assert summary_of(page)["Largest storey drift"][0] == "0.6299 in"
    assert summary_of(page)["Largest stress"][0] == "13.78 ksi"
    assert column(page, "Reactions", "M (kip-ft)") == ["44.25"]
    assert column(page, "Sections", "I (in⁴)") == ["240.25"]


def test_a_parameter_is_shown_in_a_unit_that_suits_its_size():
    written = {"web": "0.006 m", "fy": "3.55e8 Pa", "floor": "3 kPa", "degrees": "5 deg"}
    page = sheet_of(cantilever(parameters=written | {"share": "$degrees/$degrees"}))

    assert column(page, "Parameters", "value") == ["6 mm", "355 MPa", "3 kN/m²", "5 deg", "1"]


def test_a_failed_combination_and_the_warnings_stand_before_the_inputs():
    page = sheet_of(cantilever(combinations={"light": {"roof": 1}, "crushing": {"roof": 50}}))

    opening = page[: page.index("Inputs")]
    assert summary_of(page)["Governing combination"][0] == "crushing"
    assert "Combination crushing has no result" in opening
    assert re.search("Warning: .*wind", opening)


def test_a_sheet_is_written_even_if_no_combination_has_a_result():
    page = sheet_of(cantilever(combinations={"crushing": {"roof": 50, "wind": 1}}))

    assert list(summary_of(page)) == ["Governing combination", "Warnings"]


def test_a_buckling_sheet_says_when_the_loads_are_too_large():
    result = ef.buckle(cantilever(combinations={"crushing": {"roof": 50, "wind": 1}}))

    value, words = summary_of(sheets.buckling_sheet(result, "exact", {}))["alpha_cr"]
    assert value == f"{math.pi**2 * 2e4 / (4 * 5000 * 16):.4g}"
    assert "above the buckling load" in words


def test_a_welded_section_shows_its_area_and_inertia_at_both_ends():
    page = sheet_of(drawn_models.persian())

    # In cm: a rectangle 20 wide, less the two beside a web of 0.6 between flanges of 1.2.
    areas = (20 * depth - 19.4 * (depth - 2.4) for depth in (30, 70))
    inertias = ((20 * depth**3 - 19.4 * (depth - 2.4) ** 3) / 12 for depth in (30, 70))
    assert column(page, "Sections", "A (cm²)")[0] == "{:.2f} to {:.2f}".format(*areas)
    assert column(page, "Sections", "I (cm⁴)")[0] == "{:.0f} to {:.0f}".format(*inertias)


@pytest.mark.parametrize("path", MODELS, ids=lambda path: path.stem)
def test_every_column_of_numbers_has_its_unit_and_no_exponent(path):
    _, *tables = tables_of(sheet_of(ef.load(path)))

    for caption, (header, *rows) in tables:
        for heading, cells in zip(header, zip(*rows, strict=True), strict=True):
            if all(re.fullmatch(r"[-\d.]+", cell) for cell in cells):
                is_pure = WITHOUT_UNIT.fullmatch(heading) or caption.startswith(("Fact", "Param"))
                assert is_pure or heading.endswith(")"), (caption, heading)
            if heading not in ("as written", "shape", "law"):
                assert not re.search(r"\de[-+]\d|10⁻¹", " ".join(cells)), (caption, heading)


def tilted(area, loads):
    model = frames.column(A=area, loads=loads)
    model["nodes"]["B"] = [3.3, 4.4]
    return model


@pytest.mark.parametrize(
    "model",
    [
        pytest.param(tilted("rigid", [{"node": "B", "Fx": -3, "Fy": -4}]), id="nothing moves"),
        pytest.param(tilted(0.01, [{"member": "c", "temperature": 30}]), id="no force acts"),
        pytest.param(tilted(0.01, [{"node": "B", "M": 30}]), id="only a moment acts"),
    ],
)
@pytest.mark.parametrize("combined", [False, True])
def test_the_terminal_shows_rounding_errors_as_zero(cli, tmp_path, model, combined):
    if combined:
        loads = [load | {"case": "a"} for load in model["loads"]]
        model = model | {"loads": loads, "combinations": {"one": {"a": 1.3}}}
    (tmp_path / "m.toml").write_text(tomli_w.dumps(model), encoding="utf-8")

    shown, exact = (cli("analyze", tmp_path / "m.toml", *flag).out for flag in ([], ["--json"]))

    noise = r"\de-(1[2-9]|[2-9]\d)"
    assert re.search(noise, exact)
    assert not re.search(noise, shown)


def test_a_small_force_beside_a_large_one_is_not_taken_for_a_rounding_error():
    model = ef.Model(**frames.column(loads=[{"node": "B", "Fx": 2e-5, "Fy": -100}]))

    assert column(sheet_of(model), "Reactions", "Fx (kN)") == ["-0.00002"]


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (-0.0, "0"),
        (2.1e8, "210000000"),
        (48197.9, "48198"),
        (9999.7, "10000"),
        (-0.000481979, "-0.000482"),
        (1.5e-7, "1.5\N{MULTIPLICATION SIGN}10⁻⁷"),
    ],
)
def test_numbers_are_written_plainly(value, text):
    assert plain_number(value) == text


def test_each_shown_unit_agrees_with_pint():
    registry = pint.UnitRegistry()
    kinds = [one for one in vars(shown_units).values() if isinstance(one, Kind)]

    for length, force in ("mm", "N"), ("cm", "kgf"), ("ft", "lbf"), ("inch", "kip"):
        units = ShownUnits(Units(length=length, force=force))
        for kind in kinds:
            one = (
                registry(length) ** kind.dimension.length * registry(force) ** kind.dimension.force
            )
            expected = one.m_as(units.name(kind).replace("-", "*"))
            assert units.value(1.0, kind) == pytest.approx(expected, rel=1e-12)
