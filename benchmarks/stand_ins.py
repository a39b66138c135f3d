"""A sweep that probes each frame's lowest eigenvalue, against one that asks LAPACK for them all.

python benchmarks/stand_ins.py
"""

from pathlib import Path
from unittest import mock

from timing import paired

import exactframe as ef
from exactframe.frame.buckling import eigenvalue_zero


def main() -> None:
    model = ef.load(Path(__file__).with_name("portal.toml"))

    def probed() -> None:
        ef.sweep(model, {"span": "3:9:20000"})

    def by_lapack() -> None:
        with mock.patch.object(eigenvalue_zero, "_LARGEST_PROBED", 0):
            probed()

    seconds, ratio = paired(by_lapack, probed)
    print(f"With LAPACK, 20,000 portals take {seconds:.2f} s: {ratio:.1f} times the probe's time.")


if __name__ == "__main__":
    main()
