"""Every notebook runs from top to bottom, with no warning, and gives the outputs that it stores."""

import sys
import tempfile

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output
from support.notebooks import script, stale_cells

LARGEST_BYTES = 400_000
each_notebook = pytest.mark.parametrize("path", script.NOTEBOOKS, ids=lambda path: path.stem)


def advice(path):
    return f"The outputs are stale. Run: python scripts/run_notebooks.py {path.stem}"


@each_notebook
def test_a_notebook_is_small_and_was_run_after_its_last_edit(path):
    stored = nbformat.read(path, as_version=4)

    assert stored.metadata.get("code_digest") == script.code_digest(stored), advice(path)
    assert path.stat().st_size < LARGEST_BYTES


@each_notebook
def test_a_notebook_gives_its_stored_outputs(path):
    fresh = script.executed(path)

    outputs = [output for cell in fresh.cells for output in cell.get("outputs", [])]
    assert any("<table" in output.get("data", {}).get("text/html", "") for output in outputs)
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    assert list(stale_cells(nbformat.read(path, as_version=4), fresh)) == [], advice(path)


def showing(content):
    data = content if isinstance(content, dict) else {"text/html": content}
    outputs = [new_output("display_data", data)] if content else []
    return new_notebook(cells=[new_code_cell(outputs=outputs)])


@pytest.mark.parametrize(
    ("old", "new", "is_stale"),
    [
        ("factor 34.04", "factor 20.72", True),
        ("factor 34.04", "factor -34.04", True),
        ("factor 34.0412", "factor 34.0512", True),
        ("275 agree", "276 agree", True),
        ("fixity 0.1", "fixity 0.2", True),
        ("Pf 1.2e-07", "Pf 2.4e-07", True),
        ("3 agrees", "3 differs", True),
        ("1 2", "1 2 3", True),
        ("", "factor 34.04", True),
        ({"image/png": "AAAA"}, "", True),
        ("factor 34.04000000000001", "factor 34.03999999999998", False),
        ("drift 1.25", "drift 1.26", False),
        ("M -3e-21", "M 0", False),
        ("off by +2.0e-5%", "off by 0%", False),
        ({"image/png": "AAAA"}, {"image/png": "BBBB"}, False),
        ('<img src="data:image/png;base64,AA1=">', '<img src="data:image/png;base64,B2B=">', False),
    ],
)
def test_what_counts_as_stale(old, new, is_stale):
    assert bool(list(stale_cells(showing(old), showing(new)))) is is_stale


def test_stored_text_has_no_timing_and_no_path_of_this_machine():
    text = (
        "deriving: still working after 3 s\nderiving: 2 of 30 after 6 s\n"
        f"{script.ROOT}/a.toml {tempfile.gettempdir()}/tmp_x1/b.py {sys.prefix}/c <f at 0x7f3a>"
    )

    assert script.portable(text) == "./a.toml ./b.py <python>/c <f>"
