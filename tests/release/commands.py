"""A user's shell script, written against release 0.1.0. Add to it, but do not change it."""

import csv
import json
import re
import shutil
from contextlib import chdir, redirect_stderr, redirect_stdout, suppress
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory

from release.program import STORED
from release.snapshot import snapshot

from exactframe.cli.app import main

INPUTS = {
    "portal.toml": "models/example-portal.toml",
    "joints.toml": "models/example-nonlinear-joints.toml",
    "random.toml": "models/example-reliability-portal.toml",
    "beam.toml": "models/example-reliability-beam.toml",
    "code.toml": "codes/example-dead-and-live.toml",
}
SCRIPT = {
    "version": "--version",
    "new": "new multistorey tower.toml --storeys 2 --bays 1 --force --json",
    "new, refused": "new portal",
    "buckle": "buckle portal.toml --modes 2 --digits 16 --plot a.svg --html a.html --json",
    "buckle, quintic": "buckle random.toml --element quintic",
    "buckle, refused": "buckle beam.toml",
    "analyze": "analyze joints.toml --order 2 --stations 3 --element quintic --plot a.svg "
    "--html a.html --curve --curve-csv a.csv --curve-plot b.svg --node B --json",
    "sweep": "sweep random.toml --vary base=10:8000:3:log --vary joint=0:8000:2 --modes 2 "
    "--csv a.csv --plot a.svg --workers 1 --json",
    "two-bar": "two-bar --n 2 --alpha 2 --r 1.2 --rho 0.8 --lambda1 70 --lambda2 90 --e -0.002 "
    "--cr 1 --ct inf --joint 5 --sensitivity -0.007:-0.005:2 --digits 16 --plot a.svg "
    "--csv a.csv --json",
    "charts": "charts --base 0.8 --sway --pitch 15 --taper 2 --rafter-taper 1 --rafter-force 1.5 "
    "--span-over-height 5 --gt 2.5 --json",
    "charts, braced": "charts --braced --taper 1 --gt-max 4 --points 3 --plot a.svg --csv a.csv",
    "reliability": "reliability beam.toml --nominal live=12 --clip-springs --plot a.svg --json",
    "reliability, inverse": "reliability beam.toml --target-beta 3 --solve-for span --json",
    "reliability, sampled": "reliability beam.toml --method importance --samples 1000 --seed 2 "
    "--confidence 0.9 --no-clip-springs --workers 1 --json",
    "assess": "assess code.toml --objective usual --set live=1.8 --plot a.svg --scatter b.svg "
    "--csv a.csv --write a.toml --json",
    "assess, compared": "assess code.toml --before code.toml",
    "assess, varied": "assess code.toml --vary loads.L.cov=0.1:0.4:2 --json",
    "calibrate": "calibrate code.toml --objective usual --grid --seed 1 --write a.toml "
    "--plot a.svg --scatter b.svg --json",
    "derive": "derive --only member_joints --output kernels --json",
    "derive, stale": "derive --check --only member_joints --output kernels",
    "verify": "verify tapered-gable --digits 15 --html a.html --json",
}
# It needs a Dask cluster, which takes seconds to start. The tests of parallel runs use it.
ONLY_IN_HELP = {"--scheduler"}


def _run(line):
    """The exit code and the output of `exactframe LINE`, run in this process."""
    with redirect_stdout(StringIO()) as output, redirect_stderr(StringIO()):
        try:
            main(line.split())
        except SystemExit as stop:
            return stop.code or 0, output.getvalue()
    return 0, output.getvalue()


def command_names():
    _, text = _run("--help")
    return re.findall(r"^  (\S+)", text.partition("Commands:")[2], re.MULTILINE)


def flags(command):
    """The options that a command's help lists."""
    _, text = _run(f"{command} --help")
    listed = re.findall(r"^  (--[\w-]+)(?: / (--[\w-]+))?", text, re.MULTILINE)
    return [flag for pair in listed for flag in pair if flag]


def _number_or_text(cell):
    with suppress(ValueError):
        return float(cell)
    return cell


def _content(path):
    """A table by its columns. Of any other file, only that something was written."""
    if path.suffix != ".csv":
        return path.stat().st_size > 0
    rows = list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))
    return {name: [_number_or_text(row[name]) for row in rows] for name in rows[0]}


def outcome(label):
    """A line's exit code, its JSON, and the files that it writes into an empty folder."""
    with TemporaryDirectory() as folder, chdir(folder):
        for name, source in INPUTS.items():
            shutil.copy(STORED / source, name)
        code, text = _run(SCRIPT[label])
        written = [path for path in sorted(Path().rglob("*.*")) if path.name not in INPUTS]
        found = {"exit code": code, "files": {one.as_posix(): _content(one) for one in written}}
    if "--json" in SCRIPT[label]:
        found["json"] = json.loads(text)
    if label == "derive":
        # The kernels in ball arithmetic are an addition, and the released ones must all remain.
        listed = found["json"]["files"]
        found["json"]["files"] = [name for name in listed if not name.startswith("ball/")]
    return snapshot(found)
