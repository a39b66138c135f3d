"""Sweeps with the elimination that works across many small matrices, against LAPACK in its place.

python benchmarks/stand_ins.py
"""

from pathlib import Path
from unittest import mock

from timing import paired
from work import AGAINST_THE_FIRST_RELEASE

import exactframe as ef
from exactframe.frame.buckling import eigenvalue_zero
from exactframe.member import ritz


def main() -> None:
    """Print both ratios."""
    model = ef.load(Path(__file__).with_name("portal.toml"))

    def probed() -> None:
        ef.sweep(model, {"span": "3:9:20000"})

    def by_lapack() -> None:
        with mock.patch.object(eigenvalue_zero, "_LARGEST_PROBED", 0):
            probed()

    seconds, ratio = paired(by_lapack, probed)
    print(f"With LAPACK, 20,000 portals take {seconds:.2f} s: {ratio:.1f} times the probe's time.")

    gables = AGAINST_THE_FIRST_RELEASE["sweep of the gable's column depth, 2,000 frames"]

    def gables_by_lapack() -> None:
        with mock.patch.object(ritz, "FEWEST_MATRICES", 10**9):
            gables()

    seconds, ratio = paired(gables_by_lapack, gables)
    print(f"With LAPACK, 2,000 welded gables take {seconds:.2f} s: {ratio:.1f} times as long.")


if __name__ == "__main__":
    main()
