"""Run notebooks, and store them with their outputs.

    python scripts/run_notebooks.py                all of them
    python scripts/run_notebooks.py first-frame    some, by name or by path

The stored outputs are small, and hold no time and no path of this machine.
tests/test_notebooks.py fails if they are no longer what a notebook gives.
"""

import argparse
import base64
import hashlib
import io
import re
import sys
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from PIL import Image

from exactframe.files import write_text

ROOT = Path(__file__).resolve().parent.parent
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
EMBEDDED_PICTURE = re.compile(r"(?<=data:image/png;base64,)[A-Za-z0-9+/=]+")
_COLOURS = 64
_CELL_SECONDS = 600
# What a command prints while it is slow, such as "deriving: 3 of 20 after 5 s".
_PROGRESS = re.compile(r"^.*: (still working|[\d,]+ of [\d,]+) after \d+ s\n", re.MULTILINE)
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+")


def code_digest(notebook: NotebookNode) -> str:
    """Changes with the code of any cell, and not with the text between the cells."""
    sources = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    return hashlib.sha256("\0".join(sources).encode()).hexdigest()[:16]


def executed(path: Path) -> NotebookNode:
    """The notebook with new outputs, in the form in which it is stored."""
    notebook = nbformat.read(path, as_version=4)
    with tempfile.TemporaryDirectory() as folder:
        NotebookClient(
            notebook,
            timeout=_CELL_SECONDS,
            record_timing=False,
            coalesce_streams=True,
            resources={"metadata": {"path": folder}},
        ).execute()
    for cell in notebook.cells:
        cell.metadata.pop("execution", None)
        for output in cell.get("outputs", []):
            _tidy(output)
    notebook.metadata.language_info = {"name": "python"}
    notebook.metadata.code_digest = code_digest(notebook)
    return notebook


def _tidy(output: NotebookNode) -> None:
    if output.output_type == "stream":
        output.text = portable(output.text)
        return
    if len(output.data) > 1:
        # Every viewer shows the richer form, so the plain one only takes space.
        output.data.pop("text/plain", None)
    for kind, content in output.data.items():
        if kind == "image/png":
            output.data[kind] = _smaller(content)
        elif kind.startswith("text/"):
            output.data[kind] = EMBEDDED_PICTURE.sub(
                lambda png: _smaller(png[0]), portable(content)
            )


def portable(text: str) -> str:
    """The text without progress lines, memory addresses and this machine's folders."""
    text = _ADDRESS.sub("", _PROGRESS.sub("", text))
    for folder, name in (sys.prefix, "<python>"), (str(ROOT), "."):
        text = text.replace(f"{folder}/", f"{name}/")
    scratch = Path(tempfile.gettempdir())
    return re.sub(
        rf"({re.escape(str(scratch.resolve()))}|{re.escape(str(scratch))})/\w+", ".", text
    )


def _smaller(png: str) -> str:
    """A plot has few colours, and with a palette it takes about a third of the space."""
    picture = Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB")
    stream = io.BytesIO()
    picture.quantize(_COLOURS, Image.Quantize.MAXCOVERAGE).save(stream, "png", optimize=True)
    return base64.b64encode(stream.getvalue()).decode()


def main() -> None:
    """Refresh the chosen notebooks. One that fails is left as it was, and the exit code is 1."""
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("names", nargs="*", help="names or paths; all notebooks by default")
    by_name = {path.stem: path for path in NOTEBOOKS}
    paths = [by_name.get(name, Path(name)) for name in parser.parse_args().names] or NOTEBOOKS
    if unknown := [path for path in paths if not path.is_file()]:
        parser.error(f"there is no notebook {unknown[0]}; choose from {', '.join(by_name)}")
    failed = []
    for path in paths:
        try:
            write_text(path, nbformat.writes(executed(path)) + "\n")
            print(f"{path.name}: {path.stat().st_size / 1000:.0f} kB", flush=True)
        except CellExecutionError as error:
            print(f"{path.name}: {error}", file=sys.stderr)
            failed.append(path.name)
    if failed:
        sys.exit(f"These notebooks failed, and were left as they were: {', '.join(failed)}")


if __name__ == "__main__":
    main()
