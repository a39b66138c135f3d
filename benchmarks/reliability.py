"""Reliability and sweeps: FORM against OpenTURNS, a gable, a study, memory, and overheads.

    python benchmarks/reliability.py [form] [gable] [study] [memory] [overhead] [imports]

Exits with 1 if a target is missed. Use one thread: OPENBLAS_NUM_THREADS=1.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from timing import timed

import exactframe as ef
from exactframe.probability import Distribution
from exactframe.situations.batch import load_factors

EXAMPLES = Path(__file__).parent.parent / "examples"


def openturns_beta(strength: float, wind: float) -> float:
    """One problem, model building included, with the gradient from a symbolic function."""
    import openturns as ot

    joint = ot.JointDistribution(
        [
            ot.LogNormalMuSigma(strength, 0.1375 * strength).getDistribution(),
            ot.Normal(1.05, 0.105),
            ot.GumbelMuSigma(wind, 0.37 * wind).getDistribution(),
            ot.GammaMuSigma(0.24, 0.8 * 0.24).getDistribution(),
            ot.LogNormalMuSigma(0.09, 0.73 * 0.09).getDistribution(),
        ]
    )
    margin = ot.SymbolicFunction(list("RDWLS"), ["R - D - W - L - S"])
    event = ot.ThresholdEvent(
        ot.CompositeRandomVector(margin, ot.RandomVector(joint)), ot.Less(), 0
    )
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(joint.getMean())
    analysis = ot.FORM(solver, event)
    analysis.run()
    return analysis.getResult().getHasoferReliabilityIndex()


def form() -> bool:
    """Five variables, as in a code's wind combination, each problem with its own means."""
    random = np.random.default_rng(0)
    ratios = random.uniform(0.5, 4.5, 10_000)
    winds = 0.78 * ratios
    strengths = 1.1 * (2.4 + 1.4 * ratios) / random.uniform(0.75, 1, len(ratios))

    def ours(rows: int | slice) -> np.ndarray:
        variables = {
            "R": Distribution("lognormal", strengths[rows], 0.1375),
            "D": Distribution("normal", 1.05, 0.1),
            "W": Distribution("gumbel", winds[rows], 0.37),
            "L": Distribution("gamma", 0.24, 0.8),
            "S": Distribution("lognormal", 0.09, 0.73),
        }
        return ef.reliability("R - D - W - L - S", variables).beta

    batch, betas = timed(lambda: ours(slice(None)))
    single, _ = timed(lambda: ours(0))
    peer, theirs = timed(lambda: list(map(openturns_beta, strengths[:100], winds[:100])))
    batch, peer = batch / len(betas), peer / len(theirs)
    gap = np.abs(betas[:100] - theirs).max()
    print(
        f"FORM a problem: batched {batch * 1e6:.1f} us, alone {single * 1e3:.1f} ms, OpenTURNS "
        f"{peer * 1e3:.2f} ms; ratio {peer / batch:.0f} (target 100); betas within {gap:.0e}"
    )
    return peer / batch >= 100 and gap < 1e-4 and np.isfinite(betas).all()


def gable() -> bool:
    """Second-order results of the tapered gable: in a batch, one at a time, and in FORM."""
    model = ef.load(EXAMPLES / "reliability-gable.toml")
    vary = {"knee": "0.6:0.9:25", "snow": "2:12:20", "sway": "-0.005:0.005:20"}
    batch, result = timed(lambda: ef.sweep(model, vary, quantities="uy(C)"), repeats=1)
    batch /= len(result.modes)
    alone, _ = timed(lambda: ef.analyze(model).nodes["C"].uy, repeats=10)
    few = vary | {"sway": [-0.005, 0.005]}
    yields, result = timed(lambda: ef.sweep(model, few, quantities="first_yield_factor"), repeats=1)
    yields /= len(result.modes)
    searched, _ = timed(lambda: ef.reliability(model))
    print(
        f"the ridge's deflection in 10,000 gables: {1e3 * batch:.2f} ms each (target 1), and "
        f"analyze takes {alone / batch:.0f} times that; first yield {1e3 * yields:.1f} ms each; "
        f"FORM {searched:.2f} s (target 2)"
    )
    return batch < 1e-3 and searched < 2


def study() -> bool:
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        command = [sys.executable, EXAMPLES / "spring_study.py", "--out", folder]
        subprocess.run(command, check=True, capture_output=True)
        seconds = time.perf_counter() - start
    print(f"the study, 160 points of 100,000 samples, with plots: {seconds:.1f} s (target 120)")
    return seconds < 120


# Linux's own figure, because getrusage would report the peak of the parent that forked.
MEMORY_SCRIPT = """
import re, exactframe as ef
from exactframe.probability import Distribution
variables = {"R": Distribution("normal", 10, 0.1), "S": Distribution("normal", 5, 0.2)}
result = ef.reliability("R - S", variables, method="mc", samples=10**8)
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1], result.beta)
"""


def memory() -> bool:
    start = time.perf_counter()
    output = subprocess.check_output([sys.executable, "-c", MEMORY_SCRIPT], text=True)
    kibibytes, beta = map(float, output.split())
    megabytes = kibibytes * 1024 / 1e6
    print(
        f"1e8 samples of R - S: {megabytes:.0f} MB at the peak (target 300), "
        f"{time.perf_counter() - start:.1f} s; beta {beta:.4f} against {5 / np.sqrt(2):.4f}"
    )
    return megabytes < 300


def overhead() -> bool:
    """What a sweep and a simulation of 100,000 portals add to the solver's own time."""
    model = ef.load(EXAMPLES / "reliability-portal.toml")
    vary = {"base": "3000:5000:50", "joint": "2500:4500:50", "brace": "200:300:40"}
    swept, result = timed(lambda: ef.sweep(model, vary))
    points = dict(result.parameters)
    bare, _ = timed(lambda: load_factors(model, points))
    simulated, _ = timed(lambda: ef.reliability(model, method="mc"))
    print(
        f"100,000 portals: solver {bare:.2f} s, sweep {swept / bare:.2f} times that, "
        f"Monte Carlo {simulated / bare:.2f} times"
    )
    return True


def first_run_seconds(setup: str, statement: str) -> float:
    """The time of a statement in a new process, where its imports are not yet loaded."""
    script = f"import timeit; print(timeit.timeit({statement!r}, {setup!r}, number=1))"
    return min(float(subprocess.check_output([sys.executable, "-c", script])) for _ in range(3))


def imports() -> bool:
    """Two hand-written routines, against only loading the libraries that could replace them."""
    bisection = first_run_seconds(
        "import numpy as np; from exactframe.probability.variables import nataf; "
        "terms = 0.5 ** np.arange(0.5, 80.5, 0.5)",
        "nataf._normal_coefficient(terms, terms, np.array(0.3), '')",
    )
    finders = first_run_seconds("import exactframe.probability", "import scipy.optimize")
    setup = "from exactframe.inputs import units"
    table = first_run_seconds(setup, "units.parse_unit('kN*m/rad')")
    registry = first_run_seconds(setup, "units._pint()")
    print(f"a correlation: {1e3 * bisection:.0f} ms; loading scipy.optimize {1e3 * finders:.0f} ms")
    print(f"a unit from the table: {1e3 * table:.2f} ms; loading pint {1e3 * registry:.0f} ms")
    return bisection < finders and table < registry


if __name__ == "__main__":
    parts = {part.__name__: part for part in (form, gable, study, memory, overhead, imports)}
    met = [parts[name]() for name in sys.argv[1:] or parts]
    sys.exit(0 if all(met) else 1)
