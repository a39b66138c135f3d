"""`exactframe equations`: its closed forms, its documents, its files and its refusals."""

import ast
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import sympy as sp
import tomli_w
from support import frames
from support.finite_elements import Mesh
from support.frames import BEAM, COLUMN, EULER, member
from support.scratch import ScratchCopy

import exactframe as ef
from exactframe.derive.member import initial_values, slope_deflection, solutions
from exactframe.frame.assembly.problem import Problem
from exactframe.symbolic import theory
from exactframe.symbolic.building import build
from exactframe.symbolic.characteristic import LOAD_FACTOR, axial_forces
from exactframe.symbolic.document import document_of
from exactframe.symbolic.end_forces import end_forces
from exactframe.symbolic.notation import latex
from exactframe.symbolic.states import boundary_matrix, general_transfer, u

HOSTILE = 'قاب \\input{x} $a$ 5% #&_^^5c~ </td><script>""" \'é\x00\u202e\n[*] \\'
HELD = {"x": "fixed"}


def roorda():
    tables = frames.column("pinned", A="rigid")
    tables["nodes"]["C"] = [5, 5]
    tables["members"]["beam"] = member("B", "C", "s")
    tables["supports"]["C"] = "pinned"
    return tables


def mixed_frame():
    """Prismatic and tapered members, in compression, in tension and without a force."""
    tables = frames.storeys(joints=(8000, {"fixity": "$r"}))
    tables["nodes"] |= {"tip": [7, 4], "hook": [7, 2], "far": [-2, 4], "1_0": [0, "$h"]}
    tables["sections"]["taper"] = COLUMN | {"I": [2e-4, 6e-5]}
    tables["members"]["c1_0"]["section"] = "taper"
    tables["members"] |= {
        "arm": member("1_1", "tip", "taper"),
        "hanger": member("tip", "hook", "beam"),
        "free": member("far", "1_0", "beam"),
    }
    tables["supports"]["0_1"] = {"x": 5e4, "y": "fixed", "angle": 0.2}
    tables["loads"].append({"node": "hook", "Fy": -0.3})
    return tables | {"parameters": {"h": 4.5, "r": 0.6}}


def document(tables):
    problem = Problem(ef.Model(**tables))
    return document_of(problem, build(problem))


def saved(tables, folder, name="frame.toml"):
    (folder / name).write_text(tomli_w.dumps(tables), encoding="utf-8")
    return folder / name


@pytest.mark.parametrize(
    ("tables", "expected"),
    [
        (frames.column("fixed", HELD), ["tan(u) = u"]),
        (frames.column("pinned", HELD), ["sin(u) = 0"]),
        (frames.column("fixed"), ["cos(u) = 0"]),
        (frames.column("fixed", HELD | {"rotation": "fixed"}), ["sin(u/2) = 0", "tan(u/2) = u/2"]),
        (roorda(), ["tan(u) = 3*u/(u**2 + 3)"]),
        (frames.storeys(2, 1), []),
    ],
)
def test_the_closed_forms_of_the_textbooks(tables, expected):
    assert list(ef.equations(ef.Model(**tables)).characteristic) == expected


def test_a_closed_form_in_the_parameters_gives_every_mode_of_a_portal():
    values = {"h": 3, "span": 7, "Ic": 9e-5, "Ib": 2e-4}
    tables = frames.storeys(base="pinned", A="rigid")
    tables["nodes"] = {f"{s}_{b}": [7 * b, 3 * s] for s in (0, 1) for b in (0, 1)}
    tables["sections"]["column"]["I"], tables["sections"]["beam"]["I"] = values["Ic"], values["Ib"]
    phases = 3 * np.sqrt(Mesh(tables).load_factors(4) / (COLUMN["E"] * values["Ic"]))

    result = ef.equations(ef.load("examples/symbolic-portal.toml"))

    for equation, phase in zip(result.characteristic * 2, phases, strict=True):
        left, right = (sp.sympify(side).subs(values | {"u": phase}) for side in equation.split("="))
        assert float(left) == pytest.approx(float(right), rel=1e-6)


def test_a_factor_without_a_wave_is_kept():
    tables = frames.column("pinned", {"x": "$k"}, E=1, I=1) | {"parameters": {"k": 0.01}}

    # The column falls over as a rigid bar at P = k L, where u^2 = k L^3/EI.
    assert ef.equations(ef.Model(**tables)).characteristic == ("125*k - u**2 = 0", "sin(u) = 0")


def test_the_axial_forces_in_symbols():
    tables = frames.column(
        loads=[{"node": "B", "Fy": "-$P"}, {"node": "B", "Fy": -7, "constant": True}]
    )
    written = document(tables | {"parameters": {"P": 2}})

    (force,) = axial_forces(written.frame, written.system, written.states)

    assert sp.expand(force) == LOAD_FACTOR * written.frame.ranges.definitions[0].symbol + 7


def printed_values(written):
    """Every symbol of the document at the first factor, by the formulas that it prints."""
    values = dict(written.frame.ranges.defaults)
    for state in written.states:
        numbers = [one.xreplace(values) for one in state.properties]
        pairs = zip(state.member.symbols, numbers, strict=True)
        exprel = {"exprel": lambda x: np.expm1(x) / x}
        values |= {
            k: sp.Float(sp.lambdify([], v, [exprel, "math"])()) for k, v in pairs if k.is_Symbol
        }
        p, solution = float(state.bending.p), solutions.general_solution(state.solution)
        given = {solutions.p: p, solutions.eta: sp.exp(numbers[4]) - 1, u: abs(p) ** 0.5}
        own, coefficients = dict(given), slope_deflection.from_transfer()
        if state.is_prismatic:
            coefficients = theory.prismatic_coefficients(state.solution)
        elif state.is_loaded:
            entries = slope_deflection.transfer(solution).subs(given)
            own |= dict(zip(slope_deflection.TRANSFER, entries, strict=True))
        else:
            named, entries = (
                general_transfer(state.solution),
                initial_values.unloaded_transfer(solution),
            )
            own |= {k: v.subs(given) for k, v in zip(named, entries, strict=True) if k.is_Symbol}
            coefficients = initial_values.coefficients_of(named)
        own |= {k: v.subs(own) for k, v in zip(theory.COEFFICIENTS, coefficients, strict=True)}
        own["P"] = float(state.forces[1]) * written.built.load_factor
        values |= {state.own(symbol): sp.N(value) for symbol, value in own.items()}
    return values


def test_the_printed_matrix_and_slope_deflection_equations_hold_for_the_mode():
    tables = mixed_frame()
    written = document(tables)
    values = printed_values(written)
    transfers = [state.transfer() for state in written.states]
    matrix = boundary_matrix(written.frame, written.system.idle, transfers)
    plain = {**tables, "nodes": tables["nodes"] | {"1_0": [0, 4.5]}}
    plain["members"] = tables["members"] | {
        "b1_1": member("1_0", "1_1", "beam", (8000, {"fixity": 0.6}))
    }
    _, (mode,) = (mesh := Mesh(plain)).modes(1)

    entries = np.array(matrix.entries.xreplace(values), dtype=float)
    rest = np.linalg.lstsq(np.delete(entries, 0, 1), -entries[:, 0])[0]
    values |= dict(zip(matrix.columns, [1, *rest], strict=True))

    moves = [values[sp.Symbol(f"{name}_3")] for name in ("ux", "uy", "rz")]
    expected = mesh.node("1_0") @ mode
    assert np.divide(moves, moves[0]) == pytest.approx(expected / expected[0], rel=1e-5)
    for state, transfer in zip(written.states, transfers, strict=True):
        L, EI = (sp.sympify(one).xreplace(values) for one in state.member.symbols[:4:3])
        units, number = sp.diag(L, 1, EI / L, EI / L**2), state.member.number
        start, end = (
            [sp.Symbol(f"{n}_{number}{e}") for n in ("w", "theta", "M", "V")] for e in "ab"
        )
        ends = (units * transfer * units.inv() * sp.Matrix(start)).xreplace(values)
        values |= dict(zip(end, ends, strict=True))
        for left, unit, terms in end_forces(written.frame, state):
            right = float((unit * sum(k * f for k, f in terms.items())).xreplace(values))
            assert right == pytest.approx(float(values.setdefault(left, right)), rel=1e-6, abs=1e-6)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("776*u/10000000", r"7.76\times 10^{-5}\,u"),
        ("-u*(u + 2)/1000", r"-0.001\,u\,\left(u + 2\right)"),
        ("(123/1000)**u", r"\left(0.123\right)^{u}"),
        ("2*3**u", r"2 \cdot 3^{u}"),
        ("u/7001", r"\frac{u}{7001}"),
    ],
)
def test_numbers_are_printed_exactly(expression, expected):
    assert latex(sp.sympify(expression)) == expected


@pytest.fixture(scope="module")
def hostile(tmp_path_factory):
    tables = mixed_frame() | {"title": HOSTILE * 9, "combinations": {HOSTILE: {"a": 1}}}
    tables["parameters"] |= {HOSTILE: 1, "a_b_c": "$h^2", "x" * 200: np.inf}
    tables["nodes"][HOSTILE] = tables["nodes"].pop("far")
    tables["members"]["[" + HOSTILE] = member(HOSTILE, "1_0", "beam", ("rigid", "$a_b_c"))
    del tables["members"]["free"]
    tables["loads"][0]["case"] = "a"
    return ef.equations(ef.Model(**tables), tmp_path_factory.mktemp("out"), combination=HOSTILE)


def test_names_stay_text_in_python_and_html(hostile):
    assert hostile.python.isascii() and hostile.latex.isascii()
    assert ast.parse(hostile.python) and hostile.module().TITLE == HOSTILE * 9
    assert "\\input" not in hostile.latex and "<script" not in hostile.html
    page = ElementTree.fromstring(hostile._repr_html_().replace("\0", ""))
    formulas = ["".join(one.itertext()) for one in page.findall(".//{*}math")]
    assert len(formulas) > 100
    assert [text for text in formulas if "\\" in text or "$" in text] == []


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles(hostile, tmp_path):
    for result in hostile, ef.equations(ef.Model(**roorda()), tmp_path):
        source = Path(result.files[1])
        arguments = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", source.name]
        run = subprocess.run(arguments, cwd=source.parent, capture_output=True, text=True)
        assert run.returncode == 0, run.stdout
        assert source.with_suffix(".pdf").stat().st_size > 10_000


def test_the_command_writes_three_files_with_the_values_that_are_set(cli, tmp_path):
    tables = frames.column("pinned", HELD, I="$I") | {"parameters": {"I": 1}}
    folder = tmp_path / "new" / "folder"

    found = cli("equations", saved(tables, tmp_path, "my-column.v2.toml"), "--output", folder,
                "--set", "I=7760 cm^4", "--json").json  # fmt: skip

    assert found["files"] == [str(folder / f"my-column.v2.{end}") for end in ("py", "tex", "html")]
    assert sorted(map(str, folder.iterdir())) == sorted(found["files"])
    assert found["load_factor"] == pytest.approx(EULER, rel=1e-11)
    assert found["warnings"] == []


def test_each_combination_gets_its_files(cli, tmp_path):
    tables = frames.column("pinned", HELD, [{"node": "B", "Fy": -1, "case": "dead"}])
    tables["combinations"] = {"../up": {"dead": -1}, "ULS": {"dead": 2}}
    arguments = "equations", saved(tables, tmp_path), "--output", tmp_path / "out"

    found = cli(*arguments, "--json").json
    one = cli(*arguments, "--combination", "ULS")

    assert [Path(path).name for path in found["files"][::3]] == ["frame_up.py", "frame_ULS.py"]
    assert found["combinations"]["ULS"]["load_factor"] == pytest.approx(EULER / 2, rel=1e-11)
    assert found["combinations"]["../up"]["load_factor"] is None
    assert "sin(u) = 0" in one.out and (tmp_path / "out/frame.py").exists()


def test_the_input_is_never_replaced(cli, tmp_path):
    path = saved(frames.column(), tmp_path, "frame.tex")

    assert "it is the input file" in cli("equations", path, "--output", tmp_path).err
    assert "is not a folder" in cli("equations", path, "--output", path).err
    assert list(tmp_path.iterdir()) == [path]


def with_member(**keys):
    tables = frames.column("fixed", HELD)
    tables["members"]["c"] |= keys
    return tables


WELDED = {"E": 2e8, "flange_width": 0.2, "flange_thickness": 0.01, "web_thickness": 0.006}
POWER_LAW = {"law": "power", "initial": 9e4, "moment": 90, "shape": 1.5}


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        (frames.storeys(3, 2), "more than 12 members, and there are 15"),
        (frames.column(shear_area=1e-3), "sections.s.shear_area: "),
        (frames.column(I={"along": "1e-4*(1 + s)"}), "sections.s.I.along: "),
        (frames.column(loads=[{"member": "c", "qy": -1}]), "makes its axial force vary"),
        (frames.column(loads=[{"member": "c", "Fy": -1, "at": 2}]), "makes its axial force vary"),
        (frames.column(loads=[{"member": "c", "self_weight": True}]), "self_weight"),
        (frames.column() | {"sections": {"s": WELDED | {"depth": [0.3, 0.5]}}}, "s.depth: "),
        (frames.column() | {"imperfections": {"bows": {"c": 0.01}}}, "imperfections.bows: "),
        (frames.column() | {"imperfections": {"sway": "EN 1993-1-1"}}, "imperfections.sway: "),
        (frames.column() | {"direct_analysis": "AISC 360"}, "direct_analysis: "),
        (with_member(foundation=100), "members.c.foundation: "),
        (with_member(tension_only=True), "members.c.tension_only: "),
        (with_member(joints=[POWER_LAW, "rigid"]), "nonlinear joint"),
        (frames.column(E="2e8 + 0.9^1e12"), "too large to be kept exact"),
    ],
)
def test_all_else_is_refused_by_name_and_nothing_is_written(cli, tmp_path, tables, message):
    run = cli("equations", saved(tables, tmp_path), "--output", tmp_path / "out")

    assert (run.code, run.out) == (2, "")
    assert message in run.err
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_an_edit_of_the_energy_that_ends_the_closed_forms_is_named(tmp_path):
    copy = ScratchCopy(tmp_path)
    copy.add_term("EI * w**2 / L**4")

    run = copy.run("equations", saved(frames.column(**BEAM), tmp_path), "--output", "out")

    assert run.returncode == 1
    assert "would leave out" in run.stderr and "derive/member/energy.py" in run.stderr
