"""How long a proof takes, with `buckle` itself, beside `--digits 30` in mpmath.

    python benchmarks/proof_times.py [MODEL.toml ...]

It exits with 1 if a frame is not proved, or if one is over its time.
"""

import math
import sys
from functools import partial
from pathlib import Path

from grids import Grid
from timing import timed

import exactframe as ef
from exactframe.cli.output import print_table
from exactframe.verify import prove_load_factors, verified_load_factors

EXAMPLES = Path(__file__).parent.parent / "examples"
SECONDS_ALLOWED = {"portal": 0.1, "10 storeys by 3 bays": 2}
"""At a width of 1e-30."""


def usual_frames() -> dict[str, ef.Model]:
    return {
        "portal": ef.load(EXAMPLES / "portal.toml"),
        "10 storeys by 3 bays": Grid(10, 3).model(),
        "gable": ef.load(EXAMPLES / "gable.toml"),
    }


def main(files: list[str]) -> int:
    rows, failures = [], []
    for name, model in (
        {Path(file).stem: ef.load(file) for file in files} or usual_frames()
    ).items():
        (coarse, _), (fine, proof) = (
            timed(partial(prove_load_factors, model, digits=digits)) for digits in (10, 30)
        )
        in_mpmath, _ = timed(partial(verified_load_factors, model, digits=30), 1)
        rows.append((name, proof.status, coarse, fine, in_mpmath, fine / in_mpmath))
        if proof.status != "proved" or fine > SECONDS_ALLOWED.get(name, math.inf):
            failures.append(name)
    header = "frame", "status", "to 1e-10", "to 1e-30", "mpmath", "1e-30 over mpmath"
    print_table("Seconds for the first mode", header, rows, 2)
    return int(bool(failures))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
