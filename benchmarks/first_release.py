"""Today's code beside the first release, on the same work and in one run.

    python benchmarks/first_release.py [WORDS IN THE NAME OF THE WORK]

It needs git, and a clone with its history. Each version runs in a process of its own, and the two
take turns.
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")

import io
import shutil
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

from timing import best_time
from work import AGAINST_THE_FIRST_RELEASE as WORK

FIRST_RELEASE = "a73878f"
_SECONDS, _FEWEST_TURNS = 2, 3


def unpack_release(folder: Path) -> None:
    """Lay the release out in the folder as an installed package."""
    clone = Path(__file__).parent.parent
    archive = subprocess.check_output(["git", "-C", clone, "archive", FIRST_RELEASE])
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder / "tree", filter="data")
    for source in "src/exactframe", "derive", "generated", "verify":
        target = "exactframe" if source.startswith("src") else f"exactframe/{source}"
        shutil.move(folder / "tree" / source, folder / target)


def serve() -> None:
    """Time each work that is named on standard input."""
    for name in sys.stdin:
        print(best_time(WORK[name.strip()]), flush=True)


def _ask(server: subprocess.Popen[str], name: str) -> float:
    assert server.stdin and server.stdout
    print(name, file=server.stdin, flush=True)
    return float(server.stdout.readline())


def main() -> None:
    """Print the table."""
    from exactframe.cli.output import print_table

    if hasattr(os, "sched_setaffinity"):
        # The cores of a virtual machine differ in speed, so both versions run on the same one.
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    rows, pipe = [], subprocess.PIPE
    with tempfile.TemporaryDirectory() as folder:
        unpack_release(Path(folder))
        command, environment = [sys.executable, __file__, "--serve"], {"PYTHONPATH": folder}
        with subprocess.Popen(
            command, stdin=pipe, stdout=pipe, text=True, env=os.environ | environment
        ) as server:
            for name in (name for name in WORK if " ".join(sys.argv[1:]) in name):
                pairs, stop = [], time.perf_counter() + _SECONDS
                while len(pairs) < _FEWEST_TURNS or time.perf_counter() < stop:
                    pairs.append((best_time(WORK[name]), _ask(server, name)))
                now, then = (1e3 * min(times) for times in zip(*pairs, strict=True))
                rows.append([name, now, then, statistics.median(b / a for a, b in pairs)])
    header = ["work", "ms", f"ms at {FIRST_RELEASE}", "times faster"]
    print_table("Model building included", header, rows, 3)


if __name__ == "__main__":
    serve() if sys.argv[1:] == ["--serve"] else main()
