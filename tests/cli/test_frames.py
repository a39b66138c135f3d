"""`buckle` and `analyze` from the command line: output, files, exit codes and what they import."""

import csv
import re
import subprocess
import sys
from pathlib import Path

import pytest
import tomli_w
from support import frames

import exactframe as ef

EXAMPLES = Path(__file__).parents[2] / "examples"
HOSTILE = '=<script>$\\frac{a$ [bold]"&'


def saved(model, folder):
    (folder / "model.toml").write_text(tomli_w.dumps(model), encoding="utf-8")
    return folder / "model.toml"


def test_buckle_prints_a_table(cli, tmp_path):
    run = cli("buckle", saved(frames.column(), tmp_path), "--modes", 2)

    assert f"{9 * frames.EULER / 4:.10g}" in run.out
    assert re.search(r"^c +\S+ +2$", run.out, re.MULTILINE)


@pytest.mark.parametrize(
    ("model", "code", "message"),
    [
        (frames.column("pinned"), 1, "mechanism"),
        (frames.column(loads=[{"node": "B", "Fy": 1}]), 1, "no compression"),
        (frames.column(I=-1), 2, "sections.s.I"),
        ({"title": "nothing"}, 2, "no frame"),
    ],
)
def test_a_refusal_has_its_exit_code_and_an_empty_standard_output(
    cli, tmp_path, model, code, message
):
    run = cli("buckle", saved(model, tmp_path), "--json")

    assert (run.code, run.out) == (code, "")
    assert message in run.err


@pytest.mark.parametrize(
    "arguments",
    [
        ["buckle", "--modes", 0],
        ["buckle", "--digits", 20, "--element", "quintic"],
        ["buckle", "--plot", "modes.docx"],
        ["buckle", "--html", "model.toml"],
        ["buckle", "--html", "no/such/folder.html"],
        ["analyze", "--order", 4],
        ["analyze", "--curve-plot", "c.png", "--node", "Z"],
    ],
)
def test_bad_options_exit_2_and_write_nothing(cli, tmp_path, monkeypatch, arguments):
    monkeypatch.chdir(tmp_path)
    before = saved(frames.column(), tmp_path).read_bytes()

    run = cli(arguments[0], "model.toml", *arguments[1:])

    assert (run.code, run.out) == (2, "")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]


@pytest.mark.parametrize(
    "arguments",
    [
        ["buckle", "--modes", "1000000000"],
        ["buckle", "--digits", "1000000000"],
        ["analyze", "--stations", "1000000000", "--json"],
        ["sweep", "--vary", "span=1:9:1000000000000"],
        ["sweep", "--vary", "span=1:9:100000", "--vary", "base=1:9:100000"],
    ],
)
def test_a_request_past_a_limit_is_refused_under_caps_on_memory_and_time(arguments):
    resource = pytest.importorskip("resource")

    def cap():
        resource.setrlimit(resource.RLIMIT_CPU, (10, 10))
        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))

    command = [
        sys.executable,
        "-m",
        "exactframe",
        arguments[0],
        "examples/portal.toml",
        *arguments[1:],
    ]
    run = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap)

    assert (run.returncode, run.stdout) == (2, "")
    assert "past the limit of" in run.stderr


@pytest.mark.parametrize("command", ["buckle", "analyze"])
def test_a_users_text_stays_text_in_sheets_and_plots(cli, tmp_path, command):
    model = frames.random_frame(0) | {"title": HOSTILE}
    model["nodes"][HOSTILE] = [14, 3]
    model["members"][HOSTILE] = frames.member("F", HOSTILE, "AB")

    run = cli(
        command, saved(model, tmp_path), "--plot", tmp_path / "p.png", "--html", tmp_path / "s.html"
    )

    page = (tmp_path / "s.html").read_text(encoding="utf-8")
    assert (run.code, run.out.splitlines()[0]) == (0, HOSTILE)
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")
    assert "<script" not in page
    # The geometry and the loads; then one mode, or the deformed shape and three diagrams.
    assert page.count("data:image/png") == {"buckle": 3, "analyze": 6}[command]
    assert all(part in page for part in ("&lt;script&gt;", "Inputs", "Assumptions", ef.__version__))


def test_a_mechanism_is_refused_with_the_command_that_draws_it(cli, tmp_path):
    file = saved(frames.column("pinned"), tmp_path)

    refused, drawn = (
        cli("analyze", file),
        cli("check", file, "--plot", tmp_path / "m.png", "--json"),
    )

    assert "exactframe check FILE --plot" in refused.err
    assert "node 'B' is free to move in x" in drawn.err
    assert drawn.json == cli("check", file, "--json").json
    assert (tmp_path / "m.png").read_bytes().startswith(b"\x89PNG")


def test_the_curve_is_written_even_if_the_load_is_refused(cli, tmp_path):
    model = frames.column(loads=[{"node": HOSTILE, "Fx": 1, "Fy": -frames.EULER}])
    model["nodes"][HOSTILE] = model["nodes"].pop("B")
    model["members"]["c"]["to"] = HOSTILE

    run = cli(
        "analyze",
        saved(model, tmp_path),
        "--curve-csv",
        tmp_path / "c.csv",
        "--curve-plot",
        tmp_path / "c.svg",
    )

    header, *rows = csv.reader((tmp_path / "c.csv").read_text(encoding="utf-8").splitlines())
    assert (run.code, header[4]) == (1, f"'{HOSTILE}.ux")
    assert "load factor of 0.25:" in run.err
    assert float(rows[-1][0]) == pytest.approx(0.25, rel=2e-4)
    assert (tmp_path / "c.svg").read_text(encoding="utf-8").count("<svg") == 1


def test_models_and_results_show_in_a_notebook():
    model = ef.load("examples/nonlinear-joints.toml")

    for shown in model, ef.buckle(model), ef.analyze(model), ef.load_deflection(model, points=5):
        assert "<img" in shown._repr_html_()
    assert "lognormal" in ef.load("examples/reliability-beam.toml")._repr_html_()


def test_a_plain_buckle_loads_no_heavy_library():
    script = """if True:
        import atexit, sys
        heavy = {"sympy", "matplotlib", "scipy", "mpmath", "pint", "flint"}
        atexit.register(lambda: print(sorted(heavy & set(sys.modules))))
        from exactframe.cli.app import main
        main(["buckle", "examples/gable.toml", "--json"])"""

    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)

    assert run.stdout.splitlines()[-1] == "[]"


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.name)
def test_every_example_frame_stands(path):
    model = ef.load(path)

    for name in () if model.limit_state else model.combinations or [None]:
        result = ef.analyze(model, combination=name)
        assert (result.alpha_cr or 2) > 1
        assert not result.warnings
