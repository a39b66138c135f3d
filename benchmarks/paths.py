"""Lee's limit load beside OpenSeesPy, and the first critical point of 10 storeys by 3 bays.

    python benchmarks/paths.py

Model building is included. The memory is that of the whole process, and needs a Unix system.
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")

from functools import partial
from itertools import pairwise

import numpy as np
import work
from compare import importable
from scale import peak_megabytes
from timing import paired, timed

import exactframe as ef

LEE = {
    "nodes": {"A": [0, 0], "B": [0, 120], "P": [24, 120], "C": [120, 120]},
    "sections": {"s": {"E": 720, "I": 2, "A": 6}},
    "members": {a + b: {"from": a, "to": b, "section": "s"} for a, b in pairwise("ABPC")},
    "supports": {"A": "pinned", "C": "pinned"},
    "loads": [{"node": "P", "Fy": -1}],
}
TOLERANCE = 1e-6


def first_critical(frame: work.Frame) -> float:
    """With no options, so the path also goes somewhat beyond it."""
    return float(ef.path(ef.Model(**frame)).critical_points[0].load_factor)


def lee_in_opensees(per_member: int) -> float:
    """Corotational force-based elements, with the drop of the load as a well-chosen control.

    After the peak is passed, the steps go back over it, each time eight times shorter.
    """
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    up = [(0.0, 120 * i / per_member) for i in range(per_member)]
    points = [*up, *((120 * i / per_member, 120.0) for i in range(per_member + 1))]
    for number, point in enumerate(points):
        ops.node(number, *point)
    ops.fix(0, 1, 1, 0)
    ops.fix(len(points) - 1, 1, 1, 0)
    ops.geomTransf("Corotational", 1)
    ops.section("Elastic", 1, 720.0, 6.0, 2.0)
    ops.beamIntegration("Legendre", 1, 1, 3)
    for number in range(len(points) - 1):
        ops.element("forceBeamColumnCBDI", number, number, number + 1, 1, 1)
    loaded = per_member + per_member // 5
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(loaded, 0.0, -1.0, 0.0)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-6, 50)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", loaded, 2, -5.0)
    ops.analysis("Static")
    for step in -5.0, 5.0 / 8, -5.0 / 64:
        ops.integrator("DisplacementControl", loaded, 2, step)
        loads = [ops.getLoadFactor(1)]
        while len(loads) < 3 or loads[-1] > loads[-2]:
            if ops.analyze(1):
                return np.nan
            loads.append(ops.getLoadFactor(1))
    before, middle, after = loads[-3:]
    return float(middle - (after - before) ** 2 / (8 * (before - 2 * middle + after)))


def main() -> None:
    """Print the figures."""
    for wind in 0, 5:
        seconds, factor = timed(partial(first_critical, work.storeys(10, 3, 200, wind)), 2)
        print(
            f"10 by 3, wind {wind}: {factor:.6g} in {seconds:.2f} s and {peak_megabytes():.0f} MB"
        )
    exact, own = first_critical(LEE), partial(first_critical, LEE)
    if importable("OpenSeesPy", "openseespy.opensees"):
        count = next(
            n for n in range(5, 200, 5) if abs(lee_in_opensees(n) / exact - 1) <= TOLERANCE
        )
        seconds, ratio = paired(partial(lee_in_opensees, count), own)
        print(f"Lee, OpenSeesPy with {2 * count} elements: {seconds:.3f} s, {ratio:.2f} times ours")
    print(f"Lee, exactframe: {timed(own, 10)[0]:.3f} s")


if __name__ == "__main__":
    main()
